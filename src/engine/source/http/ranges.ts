// One byte range of a resource, with the version that it came from (RFC 9110, sections 8.8, 13 and 14).
import type { OutgoingHttpHeaders } from 'node:http';
import { ViewerError } from '../../errors';
import type { HttpClient, Reply } from './client';
import { NoRangesError, TransientError } from './failures';

export interface Version {
  readonly size: number;
  readonly etag: string | null;
  readonly modified: string | null;
}

export interface Part {
  /** From the offset asked for. A server may send less than was asked, and sends nothing past the end. */
  readonly bytes: Uint8Array;
  readonly version: Version;
}

export interface ContentRange {
  /** Null in the answer to a range past the end. */
  readonly range: { readonly from: number; readonly to: number } | null;
  readonly size: number | null;
}

export function parseContentRange(value: string | undefined): ContentRange | null {
  const match = /^bytes +(?:(\d{1,15})-(\d{1,15})|\*)\/(?:(\d{1,15})|\*)$/i.exec(value ?? '');
  if (!match) return null;
  const [first, last, size] = match.slice(1).map((digits?: string) => (digits ? Number(digits) : null));
  if (first === null || last === null) return size === null ? null : { range: null, size };
  return last < first || (size !== null && last >= size)
    ? null
    : { range: { from: first, to: last + 1 }, size };
}

export function hasValidator({ etag, modified }: Version): boolean {
  return etag !== null || modified !== null;
}

/** Tags are compared weakly: Apache marks one as weak for the first second after a write. */
export function sameVersion(a: Version, b: Version): boolean {
  const opaque = ({ etag }: Version): string | undefined => etag?.replace(/^W\//, '');
  return a.size === b.size && opaque(a) === opaque(b) && a.modified === b.modified;
}

/** `If-Range` would bring the whole of a changed resource; these bring an empty 412. A weak tag cannot match. */
function precondition({ etag, modified }: Version): OutgoingHttpHeaders {
  if (etag?.startsWith('"')) return { 'if-match': etag };
  return modified === null ? {} : { 'if-unmodified-since': modified };
}

async function readBody(host: string, { body, headers }: Reply, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let received = 0;
  for await (const chunk of body) {
    received += chunk.length;
    if (received > length) break;
    bytes.set(chunk, received - chunk.length);
  }
  if (received === length) return bytes;
  if (headers['content-encoding'])
    throw new NoRangesError(host, 'compresses its answers although asked not to');
  throw new TransientError(`${host} sent an answer whose length is not that of its range.`);
}

async function readPart(host: string, reply: Reply, from: number, to: number): Promise<Part> {
  const { status, headers } = reply;
  const versionOf = (size: number): Version => ({
    size,
    etag: headers.etag ?? null,
    modified: headers['last-modified'] ?? null,
  });
  if (status === 200) {
    // A server that does know ranges may still answer with the whole when the range covers it.
    const size = Number(headers['content-length']);
    const covered = size === 0 || (from === 0 && size <= to && headers['accept-ranges'] === 'bytes');
    if (!covered) throw new NoRangesError(host, 'does not support range requests');
    return { bytes: await readBody(host, reply, size), version: versionOf(size) };
  }
  const stated = parseContentRange(headers['content-range']);
  if (status === 416 && (stated?.size ?? 0) <= from) {
    return { bytes: new Uint8Array(0), version: versionOf(stated?.size ?? from) };
  }
  if (status !== 206 || stated?.range?.from !== from || stated.range.to > to) {
    throw new NoRangesError(host, 'does not answer with the range that was asked for');
  }
  if (stated.size === null) throw new NoRangesError(host, 'does not tell the size of the file');
  // An object that is stored gzipped is often labelled so. Its ranges are those of the stored bytes.
  if (!/^(identity|(x-)?gzip)?$/i.test(headers['content-encoding'] ?? '')) {
    throw new NoRangesError(host, 'compresses its answers although asked not to');
  }
  return { bytes: await readBody(host, reply, stated.range.to - from), version: versionOf(stated.size) };
}

/** Asks for `[from, to)` of the version `expected`, and failing that, of whichever version there is now. */
export async function fetchPart(
  client: HttpClient,
  range: { readonly from: number; readonly to: number },
  expected: Version | null,
  signal?: AbortSignal,
): Promise<Part> {
  const { from, to } = range;
  const headers = { range: `bytes=${from}-${to - 1}`, ...(expected && precondition(expected)) };
  const part = await client.get(
    headers,
    async (reply) => (reply.status === 412 ? null : readPart(client.host, reply, from, to)),
    signal,
  );
  if (part) return part;
  if (expected) return fetchPart(client, range, null, signal);
  throw new ViewerError('unavailable', `${client.host} answered 412 Precondition Failed.`);
}
