/** Tasks between these lengths cost the host next to nothing, and still show progress and obey a new focus. */
const SHORT_TASK_MS = 60;
const LONG_TASK_MS = 400;
const MAX_BATCH = 512;
const LAST_BATCH = 32;
/** An estimate from less than this is noise. */
const MIN_MEASURED_MS = 200;

/** How fast a scan is going, and so how many blocks to give each task. */
export class Pace {
  /** Small at first, so that the nearest results come at once. */
  private batch = 2;
  private startedAt = 0;
  private bytes = 0;

  /** Tasks shrink as a worker's `share` of the blocks runs out, so that all workers finish together. */
  batchFor(share: number): number {
    return Math.min(this.batch, Math.max(LAST_BATCH, Math.ceil(share / 3)));
  }

  restart(): void {
    this.startedAt = performance.now();
    this.bytes = 0;
  }

  /** Counts bytes that another pass went over. */
  credit(bytes: number): void {
    this.bytes += bytes;
  }

  record(blocks: number, blockSize: number, elapsedMs: number): void {
    this.bytes += blocks * blockSize;
    if (elapsedMs < SHORT_TASK_MS) this.batch = Math.min(MAX_BATCH, this.batch * 2);
    else if (elapsedMs > LONG_TASK_MS) this.batch = Math.max(2, this.batch / 2);
  }

  secondsFor(bytes: number): number | null {
    const elapsedMs = performance.now() - this.startedAt;
    return this.bytes > 0 && elapsedMs > MIN_MEASURED_MS ? ((bytes / this.bytes) * elapsedMs) / 1000 : null;
  }
}
