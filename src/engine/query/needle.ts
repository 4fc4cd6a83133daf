// A needle is a run of bytes, each given as a value under a mask. That one form covers a literal, a letter in
// either case, a class such as [0-9], and a wildcard in a byte pattern.

export interface NeedleByte {
  readonly value: number;
  readonly mask: number;
}

export type Needle = readonly NeedleByte[];

export const MAX_NEEDLE_BYTES = 1024;
/** Of a needle in the heap. */
export const NEEDLE_SIZE = 16 + 2 * MAX_NEEDLE_BYTES;
/** Enough to tell rare bytes from common ones. */
const SAMPLE_BYTES = 16 * 1024;

/** The tightest value and mask that all of these bytes fit. */
export function covering(bytes: readonly number[]): NeedleByte {
  const mask = bytes.reduce((common, byte) => common & ~(byte ^ bytes[0]), 0xff);
  return { value: bytes[0] & mask, mask };
}

/** How many byte values fit. */
export function breadth({ mask }: NeedleByte): number {
  let values = 1;
  for (let bit = 1; bit < 256; bit *= 2) if (!(mask & bit)) values *= 2;
  return values;
}

export function byteCounts(bytes: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  for (let at = Math.min(bytes.length, SAMPLE_BYTES) - 1; at >= 0; at--) counts[bytes[at]]++;
  return counts;
}

/**
 * Lays a needle out for the kernels: its length and three positions to probe, as words; then its values and
 * its masks, each padded with zeros to a multiple of 16. The probes are the positions that are rarest in the
 * file itself, going by `counts`.
 */
export function writeNeedle(target: Buffer, needle: Needle, counts: Uint32Array): void {
  const frequency = needle.map(({ value, mask }) =>
    mask === 0xff
      ? counts[value]
      : counts.reduce((sum, count, byte) => sum + ((byte & mask) === value ? count : 0), 0),
  );
  const rarest = needle.map((_, index) => index).sort((a, b) => frequency[a] - frequency[b]);
  const padded = (needle.length + 15) & ~15;
  target.fill(0, 0, 16 + 2 * padded);
  [needle.length, ...[0, 1, 2].map((rank) => rarest[rank % rarest.length])].forEach((word, index) =>
    target.writeUInt32LE(word, 4 * index),
  );
  needle.forEach(({ value, mask }, index) => {
    target[16 + index] = value;
    target[16 + padded + index] = mask;
  });
}
