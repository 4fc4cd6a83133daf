// Drives the first pass over a gzip stream, a step at a time, for as long as a scan is running or someone waits
// for bytes that it has not reached. So pausing the line count pauses it, and a first page costs one short step.
import { cancelled, hasCode, messageOf, ViewerError } from '../../errors';
import type { Job } from '../../export/job';
import { BlockScan } from '../../scan/block-scan';
import type { LineIndex } from '../../scan/line-index';
import type { Follower } from '../../scan/scan-host';
import type { Tracker } from '../../tracker';
import type { GzipOrigin } from './gzip-origin';

/** A passing fault, such as a worker that died, is tried again this often before the pass fails. */
const RETRIES = 2;
const STEP_GROWTH = 8;

interface Waiter {
  readonly offset: number;
  error?: ViewerError;
}

export class Unpacking implements Follower {
  private readonly waiters = new Set<Waiter>();
  private stepping: AbortController | null = null;
  private failures = 0;

  constructor(
    private readonly doc: Tracker,
    private readonly origin: GzipOrigin,
    private readonly index: LineIndex,
  ) {
    doc.followers.add(this);
    doc.onStatus(() => this.pump());
  }

  async reach(offset: number, { signal, onProgress }: Job): Promise<void> {
    const { doc } = this;
    const waiter: Waiter = { offset };
    this.waiters.add(waiter);
    try {
      this.pump();
      while (doc.growing && doc.size < offset) {
        if (!doc.followers.has(this)) throw cancelled();
        if (waiter.error) throw waiter.error;
        onProgress?.(doc.size, Math.min(offset, doc.expectedSize));
        await doc.progress.next(signal);
      }
    } finally {
      this.waiters.delete(waiter);
      this.pump();
    }
  }

  extend(): void {
    this.failures = 0;
  }

  restart(): void {
    this.failures = 0;
  }

  close(): void {
    this.stepping?.abort();
    this.doc.followers.delete(this);
    this.doc.progress.fire();
  }

  private get scans(): BlockScan<object>[] {
    return [...this.doc.followers].filter(
      (follower): follower is BlockScan<object> => follower instanceof BlockScan && follower.working,
    );
  }

  private pump(): void {
    const { doc } = this;
    if (!doc.growing || !doc.followers.has(this)) return;
    const awaited = [...this.waiters].map(({ offset, error }) => (error ? 0 : offset));
    const target = this.scans.length > 0 ? Infinity : Math.max(0, ...awaited);
    if (target <= doc.size) return this.stepping?.abort();
    if (this.stepping) return;
    const { signal } = (this.stepping = new AbortController());
    void this.step(target, signal)
      .catch((error: unknown) => (signal.aborted ? undefined : this.fail(error)))
      .then(() => {
        this.stepping = null;
        doc.progress.fire();
      });
  }

  private async step(target: number, signal: AbortSignal): Promise<void> {
    const { doc, origin } = this;
    if (doc.unavailable !== null) await doc.refresh();
    if (doc.unavailable !== null) throw new ViewerError('unavailable', doc.unavailable);
    const { size, generation, tuning } = doc;
    // Steps start short, so that what is near the top arrives soon.
    const longest = Math.min(tuning.gzipStepBytes, STEP_GROWTH * size);
    const until = size + Math.max(tuning.gzipHeadBytes, Math.min(target - size, longest));
    const sweep = Math.min(target, doc.expectedSize) - size;
    const far = target > size + tuning.gzipStepBytes;
    if (!far) await doc.downloads.admit(sweep, signal);
    const counted = await origin.step(doc, until, { lane: 'scan', signal, sweep: far ? sweep : undefined });
    if (counted && generation === doc.generation) this.index.offer(counted);
    await doc.refresh();
  }

  private async fail(cause: unknown): Promise<void> {
    const { doc } = this;
    if (!hasCode(cause, 'input')) {
      await doc.refresh();
      if (doc.unavailable === null && !hasCode(cause, 'unavailable') && ++this.failures <= RETRIES) return;
    }
    this.failures = 0;
    const error = cause instanceof ViewerError ? cause : new ViewerError('failed', messageOf(cause));
    for (const waiter of this.waiters) waiter.error = error;
    for (const scan of this.scans) scan.fail(error);
  }
}
