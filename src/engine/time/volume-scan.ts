// Lines per step of time. Only the totals are kept, and the few blocks at the end that an append has counted again.
import type { FilterScan } from '../query/filter-scan';
import { BlockScan } from '../scan/block-scan';
import type { BlockRange } from '../scan/block-table';
import type { RunOptions } from '../scan/pool';
import type { ScanHost } from '../scan/scan-host';
import { cellsOf, type Grid, type VolumeCounts } from './volume-tasks';

/** The table counts each block's error lines, so the scrollbar's marks need no scan of their own. */
export class VolumeScan extends BlockScan<VolumeCounts> {
  /** By cell of the grid. */
  readonly lines: Float64Array;
  readonly errors: Float64Array;
  private readonly tail = new Map<number, readonly number[]>();

  /** With a `filter`, only the lines that pass it are counted, and the blocks it found empty are not read. */
  constructor(
    host: ScanHost,
    private readonly grid: Grid,
    readonly filter: FilterScan | null,
  ) {
    super(host);
    this.lines = new Float64Array(cellsOf(grid));
    this.errors = new Float64Array(cellsOf(grid));
  }

  override restart(): void {
    this.lines.fill(0);
    this.errors.fill(0);
    this.tail.clear();
    super.restart();
  }

  protected override ruledOut(block: number): boolean {
    return !this.tail.has(block) && (this.filter?.excludes(block) ?? false);
  }

  protected async scan(range: BlockRange, options: RunOptions): Promise<VolumeCounts> {
    const args = { range, grid: this.grid, criteria: this.filter?.criteria ?? null };
    const { unsettledFrom, ...counts } = await this.host.run('countVolume', args, options);
    // A block before the tail could not be taken out of the totals again.
    return {
      ...counts,
      unsettledFrom: unsettledFrom === undefined ? undefined : Math.max(unsettledFrom, this.tailStart),
    };
  }

  protected commit({ first }: BlockRange, { blocks }: VolumeCounts): void {
    for (const [index, triples] of blocks.entries()) {
      this.add(this.tail.get(first + index) ?? [], -1);
      this.add(triples, 1);
      this.tail.set(first + index, triples);
      let errors = 0;
      for (let at = 2; at < triples.length; at += 3) errors += triples[at];
      this.table.set(first + index, errors);
    }
    const settled = Math.min(this.blockAt(this.tailStart), this.unsettledBlock);
    for (const block of this.tail.keys())
      if (block < settled && this.table.count(block) >= 0) this.tail.delete(block);
  }

  /** An unfinished line, and the record that it may still join. */
  private get tailStart(): number {
    const { size, tuning } = this.host;
    return size - tuning.lineLimit - tuning.recordReach;
  }

  private add(triples: readonly number[], sign: number): void {
    for (let at = 0; at < triples.length; at += 3) {
      this.lines[triples[at]] += sign * triples[at + 1];
      this.errors[triples[at]] += sign * triples[at + 2];
    }
  }
}
