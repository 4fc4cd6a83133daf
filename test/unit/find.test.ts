import { describe, expect, test, vi } from 'vitest';
import { ViewerError } from '../../src/engine/errors';
import { nearestHit } from '../../src/extension/find/nearest';
import { queryArgument } from '../../src/extension/find/query-argument';
import { SeekQueue } from '../../src/extension/find/seek-queue';
import type { Hit } from '../../src/model/query';
import type { ScanStatus } from '../../src/model/status';
import type { FindStatus } from '../../src/protocol/search';
import { countText } from '../../src/webview/find/count-text';
import { HistoryCursor } from '../../src/webview/find/history-cursor';

const never = new Promise<never>(() => {});

describe('a query as an argument', () => {
  test("takes a string or the fields of VS Code's search", () => {
    expect(queryArgument('a(')).toEqual({ pattern: 'a(', kind: 'text', matchCase: false, wholeWord: false });
    expect(
      queryArgument({ query: 'a|b', isRegex: true, isCaseSensitive: true, matchWholeWord: true }),
    ).toEqual({
      pattern: 'a|b',
      kind: 'regex',
      matchCase: true,
      wholeWord: true,
    });
  });

  test.each([
    ['', 'Give the text'],
    [42, 'Give the text'],
    [{ query: 'a', isRegex: 'yes' }, 'Give the text'],
    [{ query: 'a(', isRegex: true }, 'Unterminated group'],
    [{ query: '1G', isBytes: true }, '"G" is not a hex digit'],
  ])('refuses %j', (argument, message) => {
    expect(() => queryArgument(argument)).toThrow(message);
  });
});

describe('the hit for a query just typed', () => {
  const [above, below] = [
    { offset: 1, end: 2 },
    { offset: 8, end: 9 },
  ];
  const nearest = (up: Promise<Hit | null>, down: Promise<Hit | null>) =>
    nearestHit({ from: (_caret, goesUp) => (goesUp ? up : down) }, 5);

  test('is the one below, or else the one above', async () => {
    expect(await nearest(Promise.resolve(above), Promise.resolve(below))).toBe(below);
    expect(await nearest(Promise.resolve(above), Promise.resolve(null))).toBe(above);
    expect(await nearest(Promise.resolve(null), Promise.resolve(null))).toBeNull();
  });

  test('does not wait for a long search below', async () => {
    expect(await nearest(Promise.resolve(above), never)).toBe(above);
  });
});

describe('steps between hits', () => {
  test('run one after another, and a change of the file is no failure', async () => {
    const queue = new SeekQueue(
      () => {},
      () => true,
    );
    const log: string[] = [];
    const step = (name: string) => async () => {
      log.push(`start ${name}`);
      await new Promise(setImmediate);
      log.push(`end ${name}`);
    };
    const changed = () => Promise.reject(new ViewerError('changed', 'Rotated.'));
    await Promise.all([queue.add(step('a')), queue.add(changed), queue.add(step('b'))]);
    expect(log).toEqual(['start a', 'end a', 'start b', 'end b']);
    expect(queue.busy).toBe(false);
    await expect(queue.add(() => Promise.reject(new Error('Broken.')))).rejects.toThrow('Broken.');
  });

  test('a key pressed during a long wait for a scan replaces the steps that wait', async () => {
    const now = vi.spyOn(performance, 'now').mockReturnValue(0);
    const queue = new SeekQueue(
      () => {},
      () => true,
    );
    const [queued, later] = [vi.fn(async () => {}), vi.fn(async () => {})];
    const waiting = [
      queue.add((signal) => new Promise((_, reject) => signal.addEventListener('abort', reject))),
      queue.add(queued),
    ];
    await new Promise(setImmediate);
    now.mockReturnValue(5000);
    await Promise.all([...waiting, queue.add(later)]);
    now.mockRestore();
    expect([queued.mock.calls.length, later.mock.calls.length]).toEqual([0, 1]);
  });
});

test('the history is walked as in a shell, and keeps what was being typed', () => {
  const cursor = new HistoryCursor();
  let text = 'draft';
  const seen = [true, true, true, false, false, false].map(
    (older) => (text = cursor.step(['old', 'new'], text, older)),
  );
  expect(seen).toEqual(['new', 'old', 'old', 'new', 'draft', 'draft']);
  expect(cursor.step(['old', 'new'], 'new', true)).toBe('old');
});

test.each<[Partial<ScanStatus>, Partial<FindStatus>, boolean, string]>([
  [{}, { rank: 3 }, false, '3 of 26,484'],
  [{}, { rank: 3 }, true, '3 of 26,484 in file'],
  [{}, { allHidden: true }, true, '26,484 hidden'],
  [{ count: 0 }, {}, true, 'No results'],
  [{ state: 'running' }, {}, false, '? of 26,484+ (35%)'],
  [{ state: 'running', count: 0 }, {}, false, 'Searching (35%)'],
  [{ state: 'running', stalled: true }, {}, false, 'Stalled (35%)'],
  [{ state: 'failed' }, {}, false, 'Failed'],
])('the count beside the box, case %#', (scan, status, partial, text) => {
  const done = {
    state: 'done',
    count: 26_484,
    scannedBytes: 35,
    totalBytes: 100,
    secondsLeft: null,
    stalled: false,
    error: null,
  } as const;
  const plain = { problem: null, rank: null, seeking: false, allHidden: false };
  expect(countText({ ...plain, ...status, scan: { ...done, ...scan } }, partial).text).toBe(text);
});
