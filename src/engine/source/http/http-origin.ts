import { setMaxListeners } from 'node:events';
import type { Section } from '../../cache/entry';
import { cancelled, messageOf, ViewerError } from '../../errors';
import type { Patience } from '../../tuning';
import { archiveWarnings } from '../archives';
import { digest, MIN_EXTENDED_BYTES } from '../fingerprint';
import type { Download, Ends, OriginChange, StoredOrigin, WatchMode } from '../origin';
import { parseAddress } from './address';
import { HttpClient } from './client';
import type { HttpSpec, RangeQuestion } from './http-source';
import { hasValidator, sameVersion, type Version } from './ranges';
import { RemoteFile } from './remote-file';

/** Each look is a request, which an object store charges for. */
const POLL_MS = 1000;

interface Stamp {
  readonly version: Version;
  readonly ends: string;
}

/** A file behind a URL. It is looked at again only while it is watched actively, or when a read finds it changed. */
export class HttpOrigin implements StoredOrigin {
  readonly estimatedSize = null;
  readonly costly = true;
  readonly localPaths = [];
  readonly seekBytes = 0;
  readonly packed = null;
  unavailable: string | null = null;
  private current: HttpSpec;
  private poll: NodeJS.Timeout | undefined;

  private constructor(
    readonly key: string,
    private readonly client: HttpClient,
    private readonly life: AbortController,
    private file: RemoteFile,
  ) {
    this.current = { kind: 'http', size: file.version.size, edition: 0 };
  }

  static async open(url: string, patience: Patience, signal?: AbortSignal): Promise<HttpOrigin> {
    const address = parseAddress(url);
    const client = new HttpClient(address, patience);
    const life = new AbortController();
    // Every request under way listens to it.
    setMaxListeners(0, life.signal);
    const abort = (): void => life.abort();
    signal?.addEventListener('abort', abort);
    try {
      return new HttpOrigin(address.display, client, life, await RemoteFile.open(client, life.signal));
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  get size(): number {
    return this.current.size;
  }

  get download(): Download {
    return { host: this.client.host, bytes: this.size };
  }

  get ends(): Ends {
    return this.file.ends;
  }

  get warnings(): string[] {
    return archiveWarnings(this.ends.head);
  }

  spec(): HttpSpec {
    return this.current;
  }

  async refresh(): Promise<OriginChange | null> {
    const wasMissing = this.unavailable !== null;
    try {
      const kind = await this.file.refresh();
      const intact = kind === null || kind === 'appended';
      if (!intact) this.file = await RemoteFile.open(this.client, this.life.signal);
      const edition = this.current.edition + (intact ? 0 : 1);
      if (kind) this.current = { kind: 'http', size: this.file.version.size, edition };
      this.unavailable = null;
      return wasMissing ? { kind: 'returned', intact } : kind && { kind, intact };
    } catch (error) {
      this.unavailable = messageOf(error);
      return wasMissing ? null : { kind: 'missing', intact: true };
    }
  }

  watch(mode: WatchMode, suspect: () => void): void {
    clearInterval(this.poll);
    if (mode === 'active') this.poll = setInterval(suspect, POLL_MS);
  }

  /** An aborted read stops waiting, but its request goes on, as another task may be waiting for it too. */
  answer(question: unknown, signal: AbortSignal, sweeping: boolean): Promise<void> {
    const { edition, from, into } = question as RangeQuestion;
    const to = from + into.length;
    const place = (): Uint8Array => {
      // The worker may be using the buffer for another task by now.
      if (signal.aborted) throw cancelled();
      return into;
    };
    return new Promise((resolve, reject) => {
      if (edition !== this.current.edition) throw new ViewerError('changed', 'The file has been replaced.');
      signal.addEventListener('abort', () => reject(cancelled()), { once: true });
      if (sweeping) this.file.readAround(from, to);
      this.file.read(from, to, place).then(() => resolve(), reject);
    });
  }

  stamp(): Section {
    const { head, tail } = this.ends;
    return { meta: { version: this.file.version, ends: digest(head, tail) } satisfies Stamp, data: [] };
  }

  async resume({ meta }: Section): Promise<boolean> {
    const { version, ends } = meta as Stamp;
    const now = this.file.version;
    // Without a validator, a change in the middle would go unnoticed.
    if (!hasValidator(now)) return false;
    const extended = version.size > MIN_EXTENDED_BYTES && version.size < now.size;
    if (!extended && !sameVersion(version, now)) return false;
    const { head, tail } = await this.file.endsAt(version.size);
    return digest(head, tail) === ends;
  }

  dispose(): void {
    clearInterval(this.poll);
    this.life.abort();
  }
}
