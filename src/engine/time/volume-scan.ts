// Lines per step of time. Only the totals are kept, and the few blocks at the end that an append has counted again.
import type { Term } from '../../model/filter';
import { isError } from '../../model/log';
import type { FilterScan } from '../query/filter-scan';
import { BlockScan } from '../scan/block-scan';
import type { BlockRange } from '../scan/block-table';
import type { RunOptions } from '../scan/pool';
import type { ScanHost } from '../scan/scan-host';
import { cellsOf, type Grid, type VolumeCounts } from './volume-tasks';

/** A block's note is its lowest cell, and its highest times this. */
const CELLS = 2 ** 16;

/**
 * The table counts each block's error lines and notes its times, so the scrollbar's marks need no scan of their
 * own, and later filters can skip blocks.
 */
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
    super(host, 1);
    this.lines = new Float64Array(cellsOf(grid));
    this.errors = new Float64Array(cellsOf(grid));
  }

  override restart(): void {
    this.lines.fill(0);
    this.errors.fill(0);
    this.tail.clear();
    super.restart();
  }

  /** True only if it is certain, now and after any append, that no line of the block passes the term. */
  lacks(term: Term, block: number): boolean {
    const errors = this.table.count(block);
    if (errors < 0 || this.tail.has(block)) return false;
    if (term.type === 'level') return errors === 0 && !term.exclude && term.levels.every(isError);
    if (term.type !== 'time') return false;
    const { start, step, size } = this.grid;
    const note = this.table.data.notes[0][block];
    const [lowest, highest] = [note % CELLS, Math.floor(note / CELLS)];
    if (highest === size) return false;
    return (
      start + (highest + 1) * step <= (term.since ?? -Infinity) ||
      start + lowest * step > (term.until ?? Infinity)
    );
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
      this.summarise(first + index, triples);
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

  private summarise(block: number, triples: readonly number[]): void {
    let [errors, lowest, highest] = [0, this.grid.size, 0];
    for (let at = 0; at < triples.length; at += 3) {
      errors += triples[at + 2];
      if (triples[at] > this.grid.size) continue;
      lowest = Math.min(lowest, triples[at]);
      highest = Math.max(highest, triples[at]);
    }
    this.table.data.notes[0][block] = highest * CELLS + lowest;
    this.table.set(block, errors);
  }

  private add(triples: readonly number[], sign: number): void {
    for (let at = 0; at < triples.length; at += 3) {
      this.lines[triples[at]] += sign * triples[at + 1];
      this.errors[triples[at]] += sign * triples[at + 2];
    }
  }
}
