// The line count and line numbers: terminators per block. A line's number is one more than the terminators
// before it.
import type { CachedPart, DocumentCache } from '../cache/document-cache';
import type { Section } from '../cache/entry';
import type { BlockRange } from './block-table';
import { BlockScan, type ScanResult } from './block-scan';
import type { LineCounts } from './line-tasks';
import type { RunOptions } from './pool';
import type { ScanHost } from './scan-host';

/** Counts from block `first` on, negative where unknown, made when the document had `size` bytes. */
export interface CountedBlocks {
  readonly first: number;
  readonly counts: ArrayLike<number>;
  readonly size: number;
  readonly endsOpen: boolean;
}

export class LineIndex extends BlockScan<LineCounts & ScanResult> implements CachedPart {
  private endsOpen = false;
  private offered: CountedBlocks | null = null;
  /** What the table is of. */
  private counted = { basis: '', edition: 0, size: 0 };

  constructor(
    host: ScanHost,
    private readonly cache: DocumentCache,
  ) {
    super(host);
  }

  start(): void {
    this.resume();
  }

  /** The exact count when the scan is done, and until then what the counted part suggests. */
  estimate(): number {
    const { state, count, scannedBytes, totalBytes } = this.status();
    if (state === 'done' || scannedBytes === 0) return count;
    return Math.round((count * totalBytes) / scannedBytes);
  }

  /** Takes counts that another pass made on its way. The last block is left to the index's own task. */
  adopt(first: number, counts: ArrayLike<number>): void {
    this.table.setAll(first, counts, this.table.blocks - 1);
    this.pump();
  }

  /** Takes counts of bytes that the document is about to have, before any task is started for them. */
  offer(blocks: CountedBlocks): void {
    this.offered = blocks;
    this.pace.credit(Math.max(0, blocks.size - this.host.size));
  }

  basis(): string {
    const { encoding, terminator, bom } = this.host.format;
    return `${encoding} ${terminator} ${bom}`;
  }

  save(): Section {
    return { meta: this.endsOpen, data: [new Uint8Array(this.table.copy().buffer)] };
  }

  override restart(): void {
    const { basis, edition, size } = this.counted;
    const kept = this.cache.keep('lines', this);
    if (basis === this.basis() && edition === this.host.edition) {
      // Only the layout has changed.
      this.offered = { first: 0, counts: this.table.copy(), size, endsOpen: this.endsOpen };
    } else {
      const counts = kept && new Int32Array(kept.data[0].buffer);
      this.offered = counts && { first: 0, counts, size: kept.size, endsOpen: kept.meta === true };
    }
    super.restart();
  }

  /** Where line `line` starts, or the last line if there are fewer. Waits for the count to get that far. */
  async offsetOfLine(line: number, signal?: AbortSignal): Promise<number> {
    return (await this.findLine(line, signal)) ?? this.offsetFromEnd(1, signal);
  }

  /** Where line `line` starts; null if there are fewer. Waits for the count to get that far. */
  async findLine(line: number, signal?: AbortSignal): Promise<number | null> {
    if (line <= 1) return this.host.run('skipLines', { from: 0, count: 0 }, { signal });
    const locate = (): { block: number; before: number } => this.table.locate(line - 2);
    // A terminator in the last block of what is unpacked may be followed by nothing yet.
    const reached = (): boolean =>
      this.complete || (this.table.count(locate().block) >= 0 && this.host.size >= settledBy(locate().block));
    const settledBy = (block: number): number =>
      this.host.growing ? (block + 1) * this.host.tuning.blockSize + 1 : 0;
    if (!reached()) this.resume();
    await this.until(reached, signal);
    const { block, before } = locate();
    if (block >= this.table.blocks) return null;
    const from = block * this.host.tuning.blockSize;
    return this.host.run('skipLines', { from, count: line - 1 - before }, { signal });
  }

  /** The number of the line that holds `offset`; null while the count has not got that far. */
  lineAt(offset: number, signal?: AbortSignal): Promise<number | null> {
    return this.host.run('lineAt', { offset, budget: this.host.pageBudget }, { signal });
  }

  /** Where the last `count` lines start. Needs no index. */
  async offsetFromEnd(count: number, signal?: AbortSignal): Promise<number> {
    await this.host.reach(Infinity, { signal });
    return this.host.run('lastLines', { count }, { signal });
  }

  protected override pump(): void {
    const { offered, table } = this;
    const { size, edition, tuning } = this.host;
    this.counted = { basis: this.basis(), edition, size };
    if (offered && offered.size <= size) {
      this.offered = null;
      const end = (offered.size === size ? Math.ceil : Math.floor)(offered.size / tuning.blockSize);
      table.setAll(offered.first, offered.counts, end);
      if (end === table.blocks && offered.counts[end - 1 - offered.first] >= 0)
        this.endsOpen = offered.endsOpen;
    }
    super.pump();
  }

  protected override count(): number {
    const { blocks, total } = this.table;
    return total + (this.endsOpen && this.table.count(blocks - 1) >= 0 ? 1 : 0);
  }

  protected async scan(range: BlockRange, options: RunOptions): Promise<LineCounts & ScanResult> {
    return this.host.run('countLines', range, options);
  }

  protected commit({ first }: BlockRange, { counts, endsOpen }: LineCounts): void {
    counts.forEach((count, index) => this.table.set(first + index, count));
    this.endsOpen = endsOpen ?? this.endsOpen;
  }
}
