// Holds back work that would download much of a remote file until the user agrees. One yes lasts for as long as
// the file is open.
import { formatSize } from '../../model/format';
import type { Emitter } from '../emitter';
import { ViewerError } from '../errors';
import type { Download, Origin } from './origin';

export class Downloads {
  /** Work that downloads no more than this many bytes starts unasked. */
  limit = Infinity;
  private granted = false;
  private readonly held = new Set<{ readonly download: Download; declined: boolean }>();

  /** `changes` fires whenever `question` changes. */
  constructor(
    private readonly origin: Origin,
    private readonly changes: Emitter,
  ) {}

  /** What the work that is being held back would download. Null when none is. */
  get question(): Download | null {
    const open = [...this.held].filter(({ declined }) => !declined && !this.granted);
    return open.map(({ download }) => download).sort((a, b) => b.bytes - a.bytes)[0] ?? null;
  }

  /** A no fails the work that is being held back. Later work asks again. */
  answer(yes: boolean): void {
    this.granted ||= yes;
    for (const work of this.held) work.declined = !yes;
    this.changes.fire();
  }

  /** Whether reading this many bytes of the document, by default all, would be held back. */
  wouldAsk(bytes = Infinity): boolean {
    return this.excess(bytes) !== null;
  }

  /** Resolves when that many bytes of the document may be read. */
  async admit(bytes: number, signal?: AbortSignal): Promise<void> {
    const download = this.excess(bytes);
    if (!download) return;
    const work = { download, declined: false };
    this.held.add(work);
    try {
      // Listeners must not run in the middle of whatever started the work.
      await Promise.resolve();
      this.changes.fire();
      while (!this.granted && !work.declined) await this.changes.next(signal);
    } finally {
      this.held.delete(work);
      this.changes.fire();
    }
    if (this.granted) return;
    throw new ViewerError(
      'input',
      `Downloading ${formatSize(download.bytes)} from ${download.host} was declined.`,
    );
  }

  private excess(bytes: number): Download | null {
    const { download, estimatedSize, size } = this.origin;
    if (!download || this.granted) return null;
    const share = Math.round(download.bytes * Math.min(1, bytes / Math.max(1, estimatedSize ?? size)));
    return share > this.limit ? { host: download.host, bytes: share } : null;
  }
}
