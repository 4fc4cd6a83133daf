import { BlockScan, type ScanResult } from '../scan/block-scan';
import type { Lookup } from './hit-tasks';

/** A scan for a query or filter: shared by whoever asks for the same one, and steered by what they look at. */
export abstract class SharedScan<Result extends ScanResult> extends BlockScan<Result> {
  private users = 0;

  get inUse(): boolean {
    return this.users > 0;
  }

  /** Has the blocks from `offset` on, in this direction, scanned next. */
  focus(offset: number, backward: boolean): void {
    this.aim(offset, backward ? 'backward' : 'forward');
  }

  retain(): void {
    this.users++;
    this.resume();
  }

  /** The last release stops the work. The counts are kept for a while, in case the scan is wanted again. */
  release(): void {
    if (--this.users === 0) this.pause();
  }

  /** Repeats a lookup from where it had to stop, as soon as the scan has got there. */
  protected async lookUp<T extends number | { readonly offset: number }>(
    offset: number,
    backward: boolean,
    ask: (offset: number) => Promise<Lookup<T>>,
    signal?: AbortSignal,
  ): Promise<T | null> {
    if (backward && this.host.growing && offset >= this.host.size) {
      // From the end, which is not known yet.
      const beyond = offset - this.host.size;
      await this.host.reach(Infinity, { signal });
      offset = this.host.size + beyond;
    }
    for (const start = offset; ;) {
      const { growing, size, tuning } = this.host;
      const lookup = await ask(offset);
      if ('found' in lookup) {
        const { found } = lookup;
        const at = typeof found === 'number' ? found : (found?.offset ?? size);
        const settled = size - tuning.lineLimit - tuning.recordReach;
        if (backward || !growing || at < settled) return found;
        // There is none in what is unpacked so far, or only in a line or record that may go on.
        await this.host.reach(size + tuning.blockSize, { signal });
        offset = Math.max(start, Math.min(offset, settled));
        continue;
      }
      offset = lookup.pendingAt;
      const block = this.blockAt(backward ? offset - 1 : offset);
      this.focus(block * this.host.tuning.blockSize, backward);
      const step = backward ? -1 : 1;
      const waits = (): boolean => {
        const next = this.table.nextOccupied(block, step);
        return next >= 0 && next < this.table.blocks && this.table.count(next) < 0 && this.working;
      };
      await this.until(() => !waits(), signal);
    }
  }
}
