// Find: the number of hits in each block. The hits themselves are looked up again when they are wanted.
import type { Hit } from '../../model/query';
import type { BlockRange } from '../scan/block-table';
import type { RunOptions } from '../scan/pool';
import type { ScanHost } from '../scan/scan-host';
import { ENTRY_NOTE, entryOf, EXIT_NOTE } from './hit-notes';
import type { HitCounts, Lookup } from './hit-tasks';
import type { Search } from './hits';
import { SharedScan } from './shared-scan';

/** How many blocks are scanned again at once when a seam is wrong. */
const REDO_BLOCKS = 16;

export class HitScan extends SharedScan<HitCounts> {
  /** Every block before this one began where the block before it left off. */
  private reviewed = 0;

  constructor(
    host: ScanHost,
    private readonly search: Search,
  ) {
    super(host, 2);
  }

  spreadFrom(offset: number): void {
    this.aim(offset, 'outward');
  }

  /** The first hit at or after `offset`, or the last one before it. It does not wrap around. */
  next(offset: number, backward: boolean, signal?: AbortSignal): Promise<Hit | null> {
    const ask = (from: number): Promise<Lookup<Hit>> => {
      const question = { search: this.search, table: this.table.data, offset: from };
      return this.host.run('nearestHit', { ...question, backward, budget: this.host.pageBudget }, { signal });
    };
    return this.lookUp(offset, backward, ask, signal);
  }

  /** How many hits start before `offset`; null until the scan has covered all that lies before it. */
  async rank(offset: number, signal?: AbortSignal): Promise<number | null> {
    const block = Math.min(this.blockAt(offset), this.table.blocks - 1);
    if (block < 0) return 0;
    if (this.table.nextUnknown(0, 1) < block) return null;
    const before = this.table.sum({ first: 0, end: block });
    const question = { search: this.search, table: this.table.data, offset, block };
    return before + (await this.host.run('hitsInBlockBefore', question, { signal }));
  }

  protected scan(range: BlockRange, options: RunOptions): Promise<HitCounts> {
    return this.host.run(
      'countHits',
      { search: this.search, range, entry: entryOf(this.table, range.first) },
      options,
    );
  }

  protected commit({ first }: BlockRange, { counts, entries }: HitCounts): void {
    const { notes } = this.table.data;
    counts.forEach((count, index) => {
      notes[ENTRY_NOTE][first + index] = entries[index];
      notes[EXIT_NOTE][first + index] = entries[index + 1];
      this.table.set(first + index, count);
    });
    this.reviewed = Math.min(this.reviewed, first);
  }

  /**
   * Blocks are scanned out of order, each assuming that no hit runs into it. Where one does, as `aa` may in a
   * long run of `a`, the blocks after that seam are scanned again, from left to right.
   */
  protected override review(): void {
    const { table } = this;
    const entries = table.data.notes[ENTRY_NOTE];
    while (this.reviewed < table.blocks && entries[this.reviewed] === entryOf(table, this.reviewed))
      this.reviewed++;
    if (this.reviewed >= table.blocks) return;
    table.forget({ first: this.reviewed, end: this.reviewed + REDO_BLOCKS });
    this.aim(0, 'forward');
  }
}
