// What the state of a pass means for the user: how large the stream will turn out, and what is wrong with it.
import { formatCount } from '../../../model/format';
import { parseTrailer, TRAILER_BYTES } from './framing';
import type { PassState } from './pass-step';

const WRAP = 2 ** 32;
/** The trailer is believed when the ratio so far leads to within this factor of it. */
const PLAUSIBLE_FACTOR = 4;

/** `start` and `end` are those of the compressed bytes, and `tail` their last few. Always above what is reached. */
export function estimateSize(state: PassState, start: number, end: number, tail: Uint8Array | null): number {
  const byRatio = (state.size * (end - start)) / Math.max(1, state.input - start);
  // The trailer holds the size of the last member only, and that modulo 2^32.
  const trailer = tail && state.memberInput === start ? parseTrailer(tail.subarray(-TRAILER_BYTES)) : null;
  const hint = trailer
    ? trailer.length + WRAP * Math.max(0, Math.round((byRatio - trailer.length) / WRAP))
    : 0;
  const plausible =
    hint > state.size && hint < byRatio * PLAUSIBLE_FACTOR && byRatio < hint * PLAUSIBLE_FACTOR;
  return Math.max(state.size + 1, Math.round(plausible ? hint : byRatio));
}

function stopWarning({ stop, size }: PassState): string | null {
  if (!stop) return null;
  const at = `compressed byte ${formatCount(stop.input)}`;
  const shown = `Showing the ${formatCount(size)} bytes unpacked before it.`;
  switch (stop.kind) {
    case 'end':
      return null;
    case 'cut':
      return `The gzip data is truncated at ${at}. ${shown}`;
    case 'damaged':
      return `The gzip data is corrupt at ${at} (${stop.fault}). ${shown} The last of them may be wrong.`;
    case 'foreign':
      return `What follows from ${at} on is not gzip data, and is not shown.`;
  }
}

function mismatchWarning({ firstMismatch, mismatches }: PassState): string | null {
  if (!firstMismatch) return null;
  const { trailer, from, to } = firstMismatch;
  return (
    `The gzip checksum (CRC and length) at compressed byte ${formatCount(trailer)} does not match, ` +
    `so some of bytes ${formatCount(from)} to ${formatCount(to)} may be wrong.` +
    (mismatches > 1 ? ' Later members fail their check too.' : '')
  );
}

export function describeFaults(state: PassState): string[] {
  return [mismatchWarning(state), stopWarning(state)].filter((warning) => warning !== null);
}
