// A few stretches of a file, kept as they were. If a later file still has them it is the same file, perhaps
// longer; if not, it was truncated or rewritten, whatever its size says.
import type { ByteRange } from '../../model/view';
import { crypto } from '../lazy';
import type { Ends } from './origin';

/** Long enough to hold many timestamps even when lines share a long prefix. */
const EDGE_BYTES = 4096;
const PROBE_BYTES = 512;
const PROBES = 4;

/**
 * A fingerprint cannot tell an append from one that came with an edit of equal length. A file that was no larger
 * than this is read again in a moment, so its cache entry is not extended on that trust.
 */
export const MIN_EXTENDED_BYTES = 4 * 1024 * 1024;

/** The head, the tail and some probes between. A fingerprint is these ranges' bytes, joined. */
export function fingerprintRanges(size: number): ByteRange[] {
  if (size <= 2 * EDGE_BYTES + PROBES * PROBE_BYTES) return [{ from: 0, to: size }];
  const probes = Array.from({ length: PROBES }, (_, index) => {
    const from = Math.floor((size / (PROBES + 1)) * (index + 1));
    return { from, to: from + PROBE_BYTES };
  });
  return [{ from: 0, to: EDGE_BYTES }, ...probes, { from: size - EDGE_BYTES, to: size }];
}

export function endsOf(fingerprint: Uint8Array): Ends {
  return { head: fingerprint.subarray(0, EDGE_BYTES), tail: fingerprint.subarray(-EDGE_BYTES) };
}

/** What the index cache keeps of a fingerprint. */
export function digest(...parts: Uint8Array[]): string {
  return crypto().createHash('sha256').update(Buffer.concat(parts)).digest('base64url');
}
