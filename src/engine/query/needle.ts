// A needle is a run of bytes, each given as a value under a mask. That one form covers a literal, a letter in
// either case, a class such as [0-9], and a wildcard in a byte pattern.

export interface NeedleByte {
  readonly value: number;
  readonly mask: number;
}

export type Needle = readonly NeedleByte[];

export const MAX_NEEDLE_BYTES = 1024;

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
