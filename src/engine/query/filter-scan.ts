// A filter: the number of passing lines in each block.
import type { BlockRange } from '../scan/block-table';
import type { LineIndex } from '../scan/line-index';
import type { RunOptions } from '../scan/pool';
import type { ScanHost } from '../scan/scan-host';
import type { FilterCounts } from './filter-tasks';
import type { Lookup } from './hit-tasks';
import { SharedScan } from './shared-scan';
import type { Criteria } from './criteria';

/** True only if it is certain, now and after any append, that no line starting in the block passes. */
export type BlockHint = (criteria: Criteria, block: number) => boolean;

export class FilterScan extends SharedScan<FilterCounts> {
  constructor(
    host: ScanHost,
    private readonly index: LineIndex,
    readonly criteria: Criteria,
    private readonly rulesOut: (block: number) => boolean,
  ) {
    super(host, 1);
  }

  /** The start of the first passing line at or after `offset`, or of the last one before it. No wrap-around. */
  next(offset: number, backward: boolean, signal?: AbortSignal): Promise<number | null> {
    const ask = (from: number): Promise<Lookup<number>> => {
      const guidance = {
        table: this.table.data,
        budget: this.host.pageBudget,
        readsLongLines: !this.working,
      };
      return this.host.run(
        'nearestPassing',
        { criteria: this.criteria, offset: from, backward, ...guidance },
        { signal },
      );
    };
    return this.lookUp(offset, backward, ask, signal);
  }

  /** Whether this block is known to have no passing line, for good. */
  excludes(block: number): boolean {
    return this.table.count(block) === 0 && block < this.unsettledBlock;
  }

  protected override ruledOut(block: number): boolean {
    return this.rulesOut(block);
  }

  protected scan(range: BlockRange, options: RunOptions): Promise<FilterCounts> {
    return this.host.run('countPassing', { criteria: this.criteria, range }, options);
  }

  protected commit({ first }: BlockRange, { counts, notes, terminators }: FilterCounts): void {
    counts.forEach((count, index) => {
      this.table.data.notes[0][first + index] = notes[index];
      this.table.set(first + index, count);
    });
    this.index.adopt(first, terminators);
  }
}
