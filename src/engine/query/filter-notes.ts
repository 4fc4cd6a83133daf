// Beside its count, a filter keeps one word per block: which sixteenths of the block have a passing line
// starting in them, so that a sparse page reads little; and whether a long line starting there passes, so that
// no page has to read gigabytes to find out.

const SLICES = 16;

export const LONG_LINE_PASSES = 1 << SLICES;

/** Even, so that a slice holds whole code units. */
export function sliceSize(blockSize: number): number {
  return 2 * Math.ceil(blockSize / SLICES / 2);
}
