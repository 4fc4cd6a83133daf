import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { History } from '../../src/extension/editor/history';
import { Lifetime } from '../../src/extension/services/lifetime';
import { Memory, type Store } from '../../src/extension/services/memory';
import { plainText } from '../../src/extension/services/plain-text';
import { throttle } from '../../src/extension/services/throttle';
import { isNumber, isString } from '../../src/protocol/shape';

afterEach(() => vi.useRealTimers());

describe('plain text', () => {
  test('no text can spell a link, an icon or a second line', () => {
    const piece = fc.constantFrom('[a]', '(command:x)', '$', '(zap)', '\\', '\n', '\u202e', ']', '(');
    fc.assert(
      fc.property(fc.string({ unit: piece }), (text) => !/\]\(|\$\(|\n|\u202e/.test(plainText(text))),
    );
  });

  test('what is visible stays as it was', () => {
    const text = 'see [this](command:x) for $(cost) 日本語';
    expect(plainText(text).replaceAll('\u200b', '')).toBe(text);
  });
});

describe('memory', () => {
  function setUp() {
    const values = new Map<string, unknown>();
    const store: Store = {
      keys: () => [...values.keys()],
      get: (key) => values.get(key),
      update: async (key, value) => void (value === undefined ? values.delete(key) : values.set(key, value)),
    };
    return { values, memory: new Memory(store) };
  }
  const kind = { name: 'count', version: 1, accepts: isNumber };

  test('each file has its own value, and its name is not stored', async () => {
    const { memory, values } = setUp();
    await memory.remember(kind, 'file:///secret', 1);
    await memory.remember(kind, null, 2);
    expect(['file:///secret', null, 'file:///other'].map((file) => memory.recall(kind, file))).toEqual([
      1,
      2,
      undefined,
    ]);
    expect(JSON.stringify([...values])).not.toContain('secret');
  });

  test("a newer version's value is neither read nor destroyed", async () => {
    const { memory } = setUp();
    const newer = { name: 'count', version: 10, accepts: isString };
    await memory.remember(newer, 'a', 'many');
    expect(memory.recall(kind, 'a')).toBeUndefined();
    await memory.remember({ ...kind, maxFiles: 1 }, 'b', 1);
    await memory.remember(kind, 'a', undefined);
    expect(memory.recall(newer, 'a')).toBe('many');
  });

  test('a damaged value reads as absent', async () => {
    const { memory } = setUp();
    await memory.remember({ ...kind, accepts: isString }, 'a', 'many');
    expect(memory.recall(kind, 'a')).toBeUndefined();
  });

  test('past its limit a kind forgets the file written longest ago', async () => {
    vi.useFakeTimers();
    const { memory } = setUp();
    for (const file of ['a', 'b', 'a', 'c']) {
      vi.advanceTimersByTime(1);
      await memory.remember({ ...kind, maxFiles: 2 }, file, 1);
    }
    expect(['a', 'b', 'c'].map((file) => memory.recall(kind, file))).toEqual([1, undefined, 1]);
  });
});

describe('lifetimes', () => {
  test('what is owned ends once, last first, and at once if it comes too late', () => {
    const ended: number[] = [];
    const lifetime = new Lifetime();
    lifetime.own(() => ended.push(1));
    lifetime.own({ dispose: () => ended.push(2) });
    lifetime.dispose();
    lifetime.dispose();
    lifetime.own(() => ended.push(3));
    expect([ended, lifetime.signal.aborted]).toEqual([[2, 1, 3], true]);
  });

  test('a throttle runs first and last, and leaves no timer behind', () => {
    vi.useFakeTimers();
    const lifetime = new Lifetime();
    const action = vi.fn();
    const call = throttle(action, 100, lifetime.signal);
    for (let time = 0; time < 250; time += 10) {
      call();
      vi.advanceTimersByTime(10);
    }
    vi.runAllTimers();
    expect(action).toHaveBeenCalledTimes(4);
    call();
    lifetime.dispose();
    call();
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('history', () => {
  const at = (offset: number) => ({ top: offset, selection: { anchor: offset, head: offset } });

  test('back and forward retrace jumps, and a new jump drops what lay ahead', () => {
    const history = new History();
    history.leave(at(1));
    history.leave(at(2));
    history.leave(at(2));
    expect([history.back(at(3)), history.back(at(2)), history.back(at(1))]).toEqual([
      at(2),
      at(1),
      undefined,
    ]);
    expect([history.forward(at(1)), history.canGoForward]).toEqual([at(2), true]);
    history.leave(at(2));
    expect(history.forward(at(9))).toBeUndefined();
  });
});
