/** How much has arrived since Follow was paused. */
import { countOf, formatSize } from '../../model/format';
import type { ScanStatus } from '../../model/status';

/** The view's size in bytes, and the scan that counts its lines. The byte modes have none. */
export interface Extent {
  readonly size: number;
  readonly lines: ScanStatus | null;
}

export class NewLines {
  /** A scan that has once finished is at most a moment behind the file from then on. */
  private caughtUp = false;
  private latest: Extent = { size: 0, lines: null };
  private atPause: { readonly size: number; readonly count: number | null } | null = null;

  observe(extent: Extent): void {
    this.latest = extent;
    const done = extent.lines?.state === 'done';
    this.caughtUp ||= done;
    if (done && this.atPause?.size === extent.size) this.pause();
  }

  /** What was counted before does not compare with this: the filter or the file is another. */
  restart(extent: Extent): void {
    this.caughtUp = false;
    this.observe(extent);
    if (this.atPause) this.pause();
  }

  pause(): void {
    const { size, lines } = this.latest;
    this.atPause = { size, count: this.caughtUp && lines ? lines.count : null };
  }

  resume(): void {
    this.atPause = null;
  }

  /** `12 new lines`, or bytes if the lines were still being counted at the pause. Null if nothing is new. */
  describe(): string | null {
    const { atPause, latest } = this;
    if (!atPause || latest.size <= atPause.size) return null;
    if (atPause.count === null || !latest.lines) return `${formatSize(latest.size - atPause.size)} new`;
    const count = latest.lines.count - atPause.count;
    return count > 0 ? countOf(count, 'new line') : null;
  }
}
