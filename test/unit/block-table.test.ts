import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockTable } from '../../src/engine/scan/block-table';

/** The table sums runs of 4,096 blocks, so the stretches end on, before and after those edges. */
const places = fc
  .tuple(fc.nat(3), fc.integer({ min: -2, max: 2 }))
  .map(([run, d]) => Math.max(0, run * 4096 + d));
const stretches = fc.array(fc.tuple(places, places, fc.constantFrom(-1, 0, 0, 1, 7)), { maxLength: 6 });

test('sums, seeks and ranks are those of a plain array', () => {
  fc.assert(
    fc.property(places, stretches, places, places, (blocks, writes, a, b) => {
      const table = BlockTable.create(blocks);
      const counts = new Array<number>(blocks).fill(-1);
      for (const [from, to, count] of writes) {
        if (to > counts.length) table.grow(to);
        while (counts.length < to) counts.push(-1);
        counts.fill(count, from, to);
        if (count >= 0 && from % 2 === 0) table.setAll(from, counts.slice(from), to);
        else for (let block = from; block < to; block++) table.set(block, count);
      }
      const sum = (first: number, end: number) =>
        counts.slice(first, end).reduce((s, n) => s + Math.max(0, n), 0);
      const after = (holds: (count: number) => boolean) => {
        const index = counts.findIndex((count, block) => block >= a && holds(count));
        return index < 0 ? counts.length : index;
      };
      const copy = table.copy();
      expect(counts.map((_, block) => copy[block] ?? -1).join()).toBe(counts.join());
      expect(table.knownBlocks).toBe(counts.filter((count) => count >= 0).length);
      expect(table.total).toBe(sum(0, Infinity));
      expect(table.sum({ first: a, end: b })).toBe(sum(a, b));
      expect(table.nextUnknown(a, 1)).toBe(after((count) => count < 0));
      expect(table.nextOccupied(a, 1)).toBe(after((count) => count !== 0));
      if (a < counts.length) {
        expect(table.nextUnknown(a, -1)).toBe(
          counts.findLastIndex((count, block) => block <= a && count < 0),
        );
        expect(table.nextOccupied(a, -1)).toBe(
          counts.findLastIndex((count, block) => block <= a && count !== 0),
        );
      }
      const expected = { block: 0, before: 0 };
      while (counts[expected.block] >= 0 && expected.before + counts[expected.block] <= b)
        expected.before += counts[expected.block++];
      expect(table.locate(b)).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

test('counts go past 2^32', () => {
  const table = BlockTable.create(20_000);
  for (let block = 0; block < table.blocks; block++) table.set(block, 2 ** 18);
  expect(table.total).toBe(20_000 * 2 ** 18);
  expect(table.locate(2 ** 32 + 5)).toEqual({ block: 2 ** 14, before: 2 ** 32 });
});
