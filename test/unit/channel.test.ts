import { setImmediate as settle } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cancelled, ViewerError } from '../../src/engine/errors';
import { Channel } from '../../src/extension/editor/channel';
import { NO_CHIPS } from '../../src/model/chips';
import { REQUESTS, type HostMessage } from '../../src/protocol';
import { INITIAL_STATE, isStatePatch, usableFields } from '../../src/protocol/state';

function setUp() {
  const posted: HostMessage[] = [];
  const channel = new Channel({ post: (message) => posted.push(message), onError: () => {} });
  channel.handle('ready', () => {});
  const ask = async (id: unknown, name: unknown, params: unknown) => {
    channel.receive({ type: 'request', id, name, params });
    await settle();
  };
  return { channel, posted, ask };
}

const event = (name: string, value: unknown) => ({ type: 'event', name, value });
const refusal = (id: number, code: string) => ({
  type: 'error',
  id,
  error: { code, message: expect.any(String) },
});

describe('the channel to the webview', () => {
  test('published events are replayed on every load, and one-off events only once', async () => {
    const { channel, posted, ask } = setUp();
    channel.publish('failure', { message: 'old', actions: [] });
    channel.publish('failure', null);
    channel.send('action', 'selectAll');
    expect(posted).toEqual([]);
    await ask(1, 'ready', {});
    await ask(1, 'ready', {});
    const reply = { type: 'reply', id: 1 };
    expect(posted).toEqual([
      event('failure', null),
      event('action', 'selectAll'),
      reply,
      event('failure', null),
      reply,
    ]);
  });

  test("a handler's failure is the reply", async () => {
    const { channel, posted, ask } = setUp();
    channel.handle('command', ({ id }) => {
      throw id === 'a' ? new ViewerError('changed', 'It changed.') : new TypeError('Oops');
    });
    await ask(1, 'command', { id: 'a' });
    await ask(2, 'command', { id: 'b' });
    await ask(3, 'update', {});
    expect(posted).toEqual([refusal(1, 'changed'), refusal(2, 'failed'), refusal(3, 'unavailable')]);
  });

  test('cancelling aborts that request and no other', async () => {
    const { channel, posted, ask } = setUp();
    channel.handle(
      'update',
      (_, signal) => new Promise((_, reject) => (signal.onabort = () => reject(cancelled()))),
    );
    await ask(1, 'update', {});
    await ask(2, 'update', {});
    channel.receive({ type: 'cancel', id: 2 });
    await settle();
    expect(posted).toEqual([refusal(2, 'cancelled')]);
  });

  test("a reloaded webview never gets the answer to its predecessor's request of the same id", async () => {
    const { channel, posted, ask } = setUp();
    const calls: { signal: AbortSignal; finish: () => void }[] = [];
    channel.handle('update', (_, signal) => new Promise((finish) => calls.push({ signal, finish })));
    await ask(2, 'update', {});
    await ask(1, 'ready', {});
    await ask(2, 'update', {});
    posted.length = 0;
    calls[0].finish();
    await settle();
    expect([calls[0].signal.aborted, posted]).toEqual([true, []]);
    calls[1].finish();
    await settle();
    expect(posted).toEqual([{ type: 'reply', id: 2 }]);
  });

  test.each([
    ['page', null],
    ['page', { anchor: -1, above: 0, below: 1 }],
    ['page', { anchor: 0.5, above: 0, below: 1 }],
    ['page', { anchor: 'middle', above: 0, below: 1 }],
    ['page', { anchor: 0, above: 0, below: 1e9 }],
    ['position', { top: 0, selection: { anchor: 0, head: '1' } }],
    ['update', { wrap: 'yes' }],
    ['update', { wrap: true, mode: 'octal' }],
    ['update', { filter: { ...NO_CHIPS, chips: [{ enabled: true, term: { type: 'text' } }] } }],
    ['update', JSON.parse('{"__proto__": {"wrap": true}}')],
    ['constructor', {}],
    [7, {}],
  ])('%j with %j is refused and reaches no handler', async (name, params) => {
    const { channel, posted, ask } = setUp();
    let calls = 0;
    for (const known of ['page', 'position', 'update'] as const)
      channel.handle(known, () => calls++ as never);
    await ask(1, name, params);
    expect([calls, posted]).toEqual([0, [refusal(1, 'input')]]);
  });

  test('any message with an id gets exactly one answer, and none throws', async () => {
    const name = fc.oneof(fc.constantFrom(...Object.keys(REQUESTS)), fc.jsonValue());
    const request = fc.record({
      type: fc.constantFrom('request', 'reply', 1),
      id: fc.nat(),
      name,
      params: fc.jsonValue(),
    });
    await fc.assert(
      fc.asyncProperty(request, fc.jsonValue(), async (request, noise) => {
        const { channel, posted } = setUp();
        channel.receive(noise);
        channel.receive(request);
        await settle();
        expect(posted).toMatchObject([{ id: request.id }]);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('saved state', () => {
  test('the initial state survives being saved', () => {
    const saved = JSON.parse(JSON.stringify(INITIAL_STATE));
    expect([isStatePatch(saved), usableFields(saved)]).toEqual([true, INITIAL_STATE]);
  });

  test('a damaged or unknown field does not cost the others', () => {
    expect(usableFields({ wrap: true, mode: 'octal', later: 1 })).toEqual({ wrap: true });
  });
});
