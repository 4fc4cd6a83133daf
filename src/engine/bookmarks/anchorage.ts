// Ties a bookmark to the bytes it was set on. A file's identity would not do: a copy or a restore changes it
// while the bookmark still holds, and a rewrite in place keeps it while the bookmark does not.
import { crypto } from '../lazy';
import type { OpenFile } from '../scan/open-file';
import type { ByteSource } from '../source/byte-source';

/** A line or two of a log, and so a timestamp, on each side and at the head of the file. */
const WINDOW_BYTES = 256;

export interface Anchorage {
  readonly offset: number;
  /** How many bytes from `offset` on went into the digest. An append does not change them. */
  readonly length: number;
  readonly digest: string;
}

function digestAt(source: ByteSource, offset: number, length: number): string {
  const before = Math.min(WINDOW_BYTES, offset);
  const head = new Uint8Array(before);
  const around = new Uint8Array(before + length);
  source.read(head, 0);
  source.read(around, offset - before);
  return crypto().createHash('sha256').update(head).update(around).digest('hex').slice(0, 24);
}

export function anchorAt({ source }: Pick<OpenFile, 'source'>, { offset }: { offset: number }): Anchorage {
  const length = Math.max(0, Math.min(WINDOW_BYTES, source.size - offset));
  return { offset, length, digest: digestAt(source, offset, length) };
}

function stillHolds(source: ByteSource, { offset, length, digest }: Anchorage): boolean {
  return (
    length <= WINDOW_BYTES && offset + length <= source.size && digestAt(source, offset, length) === digest
  );
}

/** For each, whether the file still has the bytes that it was set on. */
export function checkAnchorages(
  { source }: Pick<OpenFile, 'source'>,
  { anchorages }: { anchorages: readonly Anchorage[] },
): boolean[] {
  return anchorages.map((anchorage) => stillHolds(source, anchorage));
}
