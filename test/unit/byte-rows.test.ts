import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ByteSource } from '../../src/engine/source/byte-source';
import { bytePage } from '../../src/engine/view/byte-rows';
import { PLAIN_VIEW } from '../../src/model/view';

const counting = (size: number): ByteSource => ({
  size,
  read(target, offset) {
    const length = Math.min(target.length, size - offset);
    for (let index = 0; index < length; index++) target[index] = (offset + index) % 256;
    return length;
  },
  verify: () => undefined,
  close: () => undefined,
});

test('a page is the slice of all rows around its anchor', () => {
  const request = fc.record({
    size: fc.nat(60),
    width: fc.integer({ min: 1, max: 9 }),
    floor: fc.oneof(fc.constant(0), fc.nat(70)),
    anchor: fc.oneof(fc.nat(70), fc.constantFrom('top' as const, 'bottom' as const)),
    above: fc.nat(8),
    below: fc.nat(8),
  });
  fc.assert(
    fc.property(request, ({ size, width, floor, anchor, above, below }) => {
      const all = [];
      for (let offset = 0; offset < size; offset += width) {
        const end = Math.min(offset + width, size);
        if (end > floor) all.push({ offset, end });
      }
      const byte = anchor === 'top' ? 0 : anchor === 'bottom' ? size : anchor;
      const index = all.filter((row) => row.end <= byte).length;
      const first = Math.max(index - above, 0);
      const view = { ...PLAIN_VIEW, mode: 'hex' as const, floor, bytesPerRow: width };
      expect(bytePage(counting(size), { view, anchor, above, below })).toMatchObject({
        rows: all.slice(first, index + below),
        anchorIndex: index - first,
        top: first === 0 ? 'end' : 'more',
        bottom: index + below >= all.length ? 'end' : 'more',
      });
    }),
    { seed: 6, numRuns: 500 },
  );
});

test('the last row of a terabyte is short', () => {
  const view = { ...PLAIN_VIEW, mode: 'hex' as const };
  const { rows } = bytePage(counting(2 ** 40 + 3), { view, anchor: 'bottom', above: 1, below: 0 });
  expect(rows).toMatchObject([{ text: `10000000000: 0001 02${' '.repeat(34)}...`, bytes: [0, 1, 2] }]);
});
