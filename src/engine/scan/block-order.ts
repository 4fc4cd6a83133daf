import type { BlockRange, BlockTable } from './block-table';

/** `forward` and `backward` go on from the other end of the file; `outward` takes turns. */
export type ScanDirection = 'forward' | 'backward' | 'outward';

/** Chooses which unknown blocks a scan takes next: those nearest to where the user is looking. */
export class BlockOrder {
  private origin = 0;
  private direction: ScanDirection = 'forward';
  private turn = 0;

  focus(block: number, direction: ScanDirection): void {
    this.origin = block;
    this.direction = direction;
    this.turn = 0;
  }

  /** Up to `most` adjacent unknown blocks outside `taken`, all on one side of the block `seam`. */
  next(table: BlockTable, taken: readonly BlockRange[], most: number, seam: number): BlockRange | null {
    const last = table.blocks - 1;
    const origin = Math.max(0, Math.min(this.origin, last));
    const holder = (block: number): BlockRange | undefined =>
      taken.find(({ first, end }) => first <= block && block < end);

    const take = (from: number, step: 1 | -1): BlockRange | null => {
      let start = table.nextUnknown(from, step);
      for (let range = holder(start); range; range = holder(start)) {
        start = table.nextUnknown(step > 0 ? range.end : range.first - 1, step);
      }
      if (start < 0 || start > last) return null;
      let edge = start;
      for (let block = start + step; Math.abs(block - start) < most; block += step) {
        if (block < 0 || block > last || table.count(block) >= 0 || holder(block)) break;
        if (block < seam !== start < seam) break;
        edge = block;
      }
      return { first: Math.min(start, edge), end: Math.max(start, edge) + 1 };
    };

    if (this.direction === 'forward') return take(origin, 1) ?? take(0, 1);
    if (this.direction === 'backward') return take(origin, -1) ?? take(last, -1);
    const step = this.turn++ % 2 === 0 ? 1 : -1;
    return take(origin, step) ?? take(origin, step > 0 ? -1 : 1);
  }
}
