// A resource as one consistent file. Every answer carries a validator, and one that differs from the last is
// either an append or another file. As with local files, the first and last bytes of what is known tell which.
import type { ChangeKind } from '../../../model/status';
import { ViewerError } from '../../errors';
import type { Ends } from '../origin';
import type { HttpClient } from './client';
import { fresh, PAGE_BYTES, PageCache } from './page-cache';
import { fetchPart, hasValidator, sameVersion, type Part, type Version } from './ranges';

/** Enough for many screens and for what parallel workers read ahead. */
const CACHE_BYTES = 32 * 1024 * 1024;
/** What a scan asks for at a time: enough that the round trip is a small part of a request's time. */
const STRETCH_BYTES = 2 * 1024 * 1024;
/** Some dozens of log lines, which no other file will repeat at the same offset. */
const MARK_BYTES = 4096;

/** What the resource was known to be at one moment. */
interface Snapshot extends Ends {
  readonly version: Version;
}

type Change = Extract<ChangeKind, 'appended' | 'truncated' | 'rewritten'>;

const equal = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** One version of a resource and its appends. After any other change it is replaced by a new one. */
export class RemoteFile {
  private readonly cache = new PageCache(CACHE_BYTES, (from, to) => this.fetch(from, to));
  /** The newest version found to start with the snapshot. */
  private accepted: Version;
  /** A growing resource would fail most preconditions, each at the cost of a round trip. */
  private growing = false;

  private constructor(
    private readonly client: HttpClient,
    private snapshot: Snapshot,
    private readonly signal: AbortSignal,
  ) {
    this.accepted = snapshot.version;
  }

  /** `signal` ends this and every later request. */
  static async open(client: HttpClient, signal: AbortSignal): Promise<RemoteFile> {
    const first = await fetchPart(client, { from: 0, to: PAGE_BYTES }, null, signal);
    const { bytes, version } = first;
    const whole = bytes.length === version.size;
    const last = whole ? first : await fetchWhole(client, tailOf(version.size), version, signal);
    const snapshot = { version, head: bytes.slice(0, MARK_BYTES), tail: last.bytes.slice(-MARK_BYTES) };
    const file = new RemoteFile(client, snapshot, signal);
    if (!sameVersion(last.version, version)) await file.accept(last.version, snapshot);
    file.cache.seed(bytes);
    return file;
  }

  get version(): Version {
    return this.snapshot.version;
  }

  get ends(): Ends {
    return this.snapshot;
  }

  /** What `ends` was when the file had only `size` bytes. */
  async endsAt(size: number): Promise<Ends> {
    const tail = await this.read(Math.max(0, size - MARK_BYTES), size);
    return { head: this.snapshot.head.subarray(0, size), tail };
  }

  /** Throws a `changed` error rather than return bytes of another version. */
  async read(from: number, to: number, place = fresh): Promise<Uint8Array> {
    const { version, tail } = this.snapshot;
    const tailStart = version.size - tail.length;
    if (from < tailStart) return this.cache.read(from, to, version.size, place);
    const result = place(to - from);
    result.set(tail.subarray(from - tailStart, to - tailStart));
    return result;
  }

  /** Starts fetching the whole stretches that hold a range, and the next, which a scan will want too. */
  readAround(from: number, to: number): void {
    const { size } = this.snapshot.version;
    const end = Math.min(size, to + STRETCH_BYTES);
    for (let start = from - (from % STRETCH_BYTES); start < end; start += STRETCH_BYTES) {
      this.cache.prefetch(start, Math.min(size, start + STRETCH_BYTES), size);
    }
  }

  /** Takes in an append. Calls must not overlap. */
  async refresh(): Promise<Change | null> {
    const { snapshot, client, signal } = this;
    const { size } = snapshot.version;
    const { bytes, version } = await fetchWhole(client, tailOf(size), null, signal);
    if (version.size < size) return 'truncated';
    if (!equal(bytes.subarray(0, size), snapshot.tail)) return 'rewritten';
    if (version.size === size) return sameVersion(version, snapshot.version) ? null : 'rewritten';
    const last = await fetchWhole(client, tailOf(version.size), null, signal);
    const first = await fetchWhole(client, { from: 0, to: Math.min(version.size, MARK_BYTES) }, null, signal);
    if (Math.min(first.version.size, last.version.size) < version.size) return 'truncated';
    if (!equal(first.bytes.subarray(0, snapshot.head.length), snapshot.head)) return 'rewritten';
    this.snapshot = { version, head: first.bytes, tail: last.bytes };
    this.accepted = version;
    this.growing = true;
    return 'appended';
  }

  private async fetch(from: number, to: number): Promise<Uint8Array> {
    const { snapshot } = this;
    const part = await fetchWhole(
      this.client,
      { from, to },
      this.growing ? null : this.accepted,
      this.signal,
    );
    if (part.bytes.length < to - from) throw changed(this.client);
    await this.accept(part.version, snapshot);
    return part.bytes;
  }

  private async accept(version: Version, snapshot: Snapshot): Promise<void> {
    const known = sameVersion(version, this.accepted) || sameVersion(version, snapshot.version);
    if (known && hasValidator(version)) return;
    const { size } = snapshot.version;
    if (!known && (version.size <= size || version.size === this.accepted.size)) throw changed(this.client);
    const [head, tail] = await Promise.all([
      fetchWhole(this.client, { from: 0, to: snapshot.head.length }, null, this.signal),
      fetchWhole(this.client, tailOf(size), null, this.signal),
    ]);
    if (!equal(head.bytes, snapshot.head) || !equal(tail.bytes, snapshot.tail)) throw changed(this.client);
    this.accepted = version;
    this.growing ||= !known;
  }
}

/** An empty resource has no tail, but a range cannot be empty. */
function tailOf(size: number): { from: number; to: number } {
  return { from: Math.max(0, size - MARK_BYTES), to: Math.max(1, size) };
}

function changed({ host }: HttpClient): ViewerError {
  return new ViewerError('changed', `The file has changed on ${host}.`);
}

/** Asks again for what a server that limits its answers left out. Short only where the resource ends. */
async function fetchWhole(
  client: HttpClient,
  { from, to }: { from: number; to: number },
  expected: Version | null,
  signal: AbortSignal,
): Promise<Part> {
  let part = await fetchPart(client, { from, to }, expected, signal);
  const pieces = [part.bytes];
  for (let at = from + part.bytes.length; at < Math.min(to, part.version.size); at += part.bytes.length) {
    const before = part.version;
    part = await fetchPart(client, { from: at, to }, expected, signal);
    if (part.version.size <= before.size && !sameVersion(part.version, before)) throw changed(client);
    pieces.push(part.bytes);
  }
  return pieces.length === 1 ? part : { bytes: new Uint8Array(Buffer.concat(pieces)), version: part.version };
}
