// Asks before work that would download much of a remote file. One yes holds for as long as the file is open.
import { formatSize } from '../../model/format';
import { cancelled, ViewerError } from '../errors';
import type { Download, Origin } from './origin';

export interface DownloadPolicy {
  /** Work that downloads no more than this many bytes starts unasked. */
  limit(): number;
  confirm(download: Download): Promise<boolean>;
}

export class Downloads {
  /** Null where there is nobody to ask. */
  policy: DownloadPolicy | null = null;
  private granted = false;
  private asking: Promise<boolean> | null = null;

  constructor(private readonly origin: Origin) {}

  /** Whether reading this many bytes of the document, by default all, needs a yes that was not given yet. */
  wouldAsk(bytes = Infinity): boolean {
    return this.question(bytes) !== null;
  }

  /** Resolves when that much may be read. Work that asks at the same time shares one question. */
  async admit(bytes: number, signal?: AbortSignal): Promise<void> {
    const download = this.question(bytes);
    if (!download || !this.policy) return;
    this.asking ??= this.policy.confirm(download).finally(() => (this.asking = null));
    if (await this.asking) this.granted = true;
    if (signal?.aborted) throw cancelled();
    if (this.granted) return;
    const { bytes: size, host } = download;
    throw new ViewerError('input', `Downloading ${formatSize(size)} from ${host} was declined.`);
  }

  private question(bytes: number): Download | null {
    const { download, estimatedSize, size } = this.origin;
    if (!download || !this.policy || this.granted) return null;
    const share = download.bytes * Math.min(1, bytes / Math.max(1, estimatedSize ?? size));
    return share > this.policy.limit() ? { host: download.host, bytes: Math.round(share) } : null;
  }
}
