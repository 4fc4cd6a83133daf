// The line count and line numbers: terminators per block. A line's number is one more than the terminators
// before it.
import type { BlockRange } from './block-table';
import { BlockScan, type ScanResult } from './block-scan';
import type { LineCounts } from './line-tasks';
import type { RunOptions } from './pool';

export class LineIndex extends BlockScan<LineCounts & ScanResult> {
  private endsOpen = false;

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
    for (let index = 0; index < counts.length && first + index < this.table.blocks - 1; index++) {
      this.table.set(first + index, counts[index]);
    }
    this.pump();
  }

  /** Where line `line` starts, or the last line if there are fewer. Waits for the count to get that far. */
  async offsetOfLine(line: number, signal?: AbortSignal): Promise<number> {
    return (await this.findLine(line, signal)) ?? this.offsetFromEnd(1, signal);
  }

  /** Where line `line` starts; null if there are fewer. Waits for the count to get that far. */
  async findLine(line: number, signal?: AbortSignal): Promise<number | null> {
    if (line <= 1) return this.host.run('skipLines', { from: 0, count: 0 }, { signal });
    const locate = (): { block: number; before: number } => this.table.locate(line - 2);
    const reached = (): boolean => this.complete || this.table.count(locate().block) >= 0;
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
  offsetFromEnd(count: number, signal?: AbortSignal): Promise<number> {
    return this.host.run('lastLines', { count }, { signal });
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
