// In a file of few blocks, a count per block would paint the whole scrollbar for one hit. So a scan of such a
// file also keeps where in each block it found something, at about the resolution of a screen.
import type { BlockRange, BlockTable } from './block-table';
import type { OpenFile } from './open-file';

/** From this many blocks on, a block is a pixel or two of the scrollbar. */
const MAX_BLOCKS = 512;
const SPOTS_PER_FILE = 2048;

export function keepsSpots({ source, tuning }: OpenFile): boolean {
  return source.size < MAX_BLOCKS * tuning.blockSize;
}

/** The worker's side. Give it offsets in rising order. */
export class SpotTaker {
  /** The first offset given in each small stretch of the file. */
  readonly spots: number[] = [];
  /** Offsets before this one are of no interest. */
  next: number;
  private readonly gap: number;
  private readonly blockSize: number;

  constructor(file: OpenFile) {
    this.gap = file.source.size / SPOTS_PER_FILE;
    this.blockSize = file.tuning.blockSize;
    this.next = keepsSpots(file) ? 0 : Infinity;
  }

  take(offset: number): void {
    if (offset < this.next) return;
    this.spots.push(offset);
    const endOf = (length: number): number => Math.ceil((Math.floor(offset / length) + 1) * length);
    this.next = Math.max(offset + 1, Math.min(endOf(this.gap), endOf(this.blockSize)));
  }
}

/** The host's side. */
export class Spots {
  private readonly byBlock = new Map<number, number[]>();

  constructor(private readonly blockSize: number) {}

  replace({ first, end }: BlockRange, spots: readonly number[]): void {
    for (let block = first; block < Math.min(end, MAX_BLOCKS); block++) this.byBlock.delete(block);
    for (const spot of spots) {
      const block = Math.floor(spot / this.blockSize);
      if (!this.byBlock.get(block)?.push(spot)) this.byBlock.set(block, [spot]);
    }
  }

  /** Each block's count, shared among its spots. Null for a file that has outgrown them. */
  density(table: BlockTable, size: number, buckets: number): number[] | null {
    if (size >= MAX_BLOCKS * this.blockSize) return null;
    const density = new Array<number>(buckets).fill(0);
    for (let block = 0; block < table.blocks; block++) {
      const count = table.count(block);
      const spots = count > 0 ? this.byBlock.get(block) : [];
      // A count that was cached, or made in bulk, has none.
      if (!spots) return null;
      for (const spot of spots) density[Math.floor((spot / size) * buckets)] += count / spots.length;
    }
    return density;
  }
}
