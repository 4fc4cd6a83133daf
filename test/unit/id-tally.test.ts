import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listIds } from '../../src/engine/ids/listing';
import { sortedWindow } from '../../src/engine/ids/rank';
import { regionSizeFor } from '../../src/engine/ids/regions';
import { IdTally, type PackedTally } from '../../src/engine/ids/tally';
import type { IdQuery } from '../../src/model/ids';

interface Line {
  id: string;
  offset: number;
  error: boolean;
}

const ALL: IdQuery = {
  field: 'pid',
  search: '',
  order: 'first',
  descending: false,
  start: 0,
  count: 1e6,
  activityParts: 0,
};

function part(lines: Line[]): PackedTally {
  const tally = new IdTally(regionSizeFor((lines.at(-1)?.offset ?? 0) + 1));
  for (const { id, offset, error } of lines) {
    const isNew = tally.ids.findText(id) < 0;
    const key = tally.admit(Buffer.from(id), 0, Buffer.byteLength(id));
    tally.countLine(key, offset, error);
    if (isNew) tally.describeFirst(key, offset, Buffer.from(`at${offset}`));
    tally.describeLast(key, offset);
  }
  return tally.pack();
}

function naive(lines: Line[]) {
  return [...new Set(lines.map(({ id }) => id))].map((id) => {
    const own = lines.filter((line) => line.id === id);
    const [first, last] = [own[0].offset, own[own.length - 1].offset];
    return {
      id,
      name: `at${first}`,
      lines: own.length,
      errors: own.filter(({ error }) => error).length,
      firstOffset: first,
      lastOffset: last,
      firstTime: first,
      lastTime: last,
      activity: [],
    };
  });
}

const tallyOf = (ids: string[]) => {
  const tally = new IdTally(1);
  tally.merge(part(ids.map((id, offset) => ({ id, offset, error: false }))));
  return tally;
};

const logs = fc
  .array(
    fc.record({
      id: fc.oneof(fc.nat(150).map(String), fc.constantFrom('1', '12', 'é', 'main thread')),
      length: fc.oneof(fc.integer({ min: 1, max: 90 }), fc.constant(2 ** 33)),
      error: fc.boolean(),
    }),
    { maxLength: 300, size: 'max' },
  )
  .map((lines) => {
    let offset = 0;
    return lines.map(({ id, length, error }): Line => ({ id, error, offset: (offset += length) - length }));
  });

const cutLogs = fc.tuple(logs, fc.integer({ min: 1, max: 100 })).chain(([lines, size]) => {
  const parts = Array.from({ length: Math.ceil(lines.length / size) }, (_, n) =>
    lines.slice(n * size, (n + 1) * size),
  );
  return fc.tuple(fc.constant(lines), fc.shuffledSubarray(parts, { minLength: parts.length }));
});

describe('a tally of ids', () => {
  it('is the same whatever order its parts are merged in', () => {
    fc.assert(
      fc.property(cutLogs, ([lines, parts]) => {
        const tally = new IdTally(1);
        for (const piece of parts) tally.merge(part(piece));
        expect(listIds(tally, ALL, 1).ids).toEqual(naive(lines));
        expect(lines.filter(({ id, offset }) => !tally.mayHold(id, offset, offset + 1))).toEqual([]);
      }),
    );
  });

  it('keeps no trace of parts that were only included for a reading', () => {
    fc.assert(
      fc.property(cutLogs, ([lines, parts]) => {
        const tally = new IdTally(2 ** 40);
        for (const piece of parts.slice(2)) tally.merge(part(piece));
        const before = tally.pack();
        const included = parts.slice(0, 2).map(part);
        expect(tally.including(included, () => listIds(tally, ALL, 1).ids)).toEqual(naive(lines));
        expect(tally.pack()).toEqual(before);
        for (const piece of included) tally.merge(piece);
        expect(listIds(tally, ALL, 1).ids).toEqual(naive(lines));
      }),
    );
  });

  it('stays exact for the ids it lists once it is full, and counts the lines of the others', () => {
    fc.assert(
      fc.property(cutLogs, ([lines, parts]) => {
        const tally = new IdTally(1, 10);
        for (const piece of parts) tally.merge(part(piece));
        const { ids } = listIds(tally, ALL, 1);
        expect(ids).toHaveLength(Math.min(10, naive(lines).length));
        expect(naive(lines)).toEqual(expect.arrayContaining(ids));
        expect(ids.reduce((sum, id) => sum + id.lines, tally.unlistedLines)).toBe(lines.length);
        expect(lines.every(({ id, offset }) => tally.mayHold(id, offset, offset + 1))).toBe(true);
      }),
    );
  });

  it('rules out the stretch between two lives of a reused id, and shows it as idle', () => {
    const tally = new IdTally(1);
    for (const offset of [100, 2 ** 34 - 100]) tally.merge(part([{ id: '7', offset, error: false }]));
    expect(tally.mayHold('7', 0, 100)).toBe(false);
    expect(tally.mayHold('7', 2 ** 30, 2 ** 33)).toBe(false);
    expect(tally.mayHold('70', 0, 2 ** 34)).toBe(false);
    expect(tally.summary(0, 2 ** 34, 4).activity).toEqual([1 / 128, 0, 0, 1 / 128]);
  });
});

describe('a list of ids', () => {
  it('sorts numbers by value and letters without regard to case', () => {
    const sorted = ['9', '10', '100', 'Main', 'pool-2-thread-9', 'Pool-2-thread-10', 'pool-10-thread-1'];
    const { ids } = listIds(tallyOf(sorted.toReversed()), { ...ALL, order: 'id' }, 1);
    expect(ids.map(({ id }) => id)).toEqual(sorted);
  });

  it('searches ids and names', () => {
    const found = (search: string) => listIds(tallyOf(['Main', 'gc', 'remain']), { ...ALL, search }, 1).ids;
    expect(found('mAIN').map(({ id }) => id)).toEqual(['Main', 'remain']);
    expect(found('AT1').map(({ id }) => id)).toEqual(['gc']);
  });

  it('gives any window as a full sort would', () => {
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.nat(999), { size: 'medium' }),
        fc.nat(100),
        fc.nat(30),
        (items, start, count) => {
          const compare = (a: number, b: number) => a - b;
          expect(sortedWindow(Uint32Array.from(items), start, count, compare)).toEqual(
            items.toSorted(compare).slice(start, start + count),
          );
        },
      ),
    );
  });
});
