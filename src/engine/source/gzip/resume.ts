// Deflate blocks start at any bit, and neither inflater can be told to. Shifting the input would misalign
// later stored blocks, so the inflater is first fed empty blocks that end on the very bit where the real one
// begins (RFC 1951, 3.2.3 to 3.2.7).
import { createInflater, type Inflater } from './inflater';

/** A value and its width in bits. */
type BitField = readonly [value: number, width: number];

/** Ten bits: not final, fixed codes, end of block. */
const EMPTY_FIXED_BLOCK: readonly BitField[] = [
  [0, 1],
  [1, 2],
  [0, 7],
];

/** Where the header of a dynamic block lists the code-length symbols "run of zeros" and "length 1". */
const USED_LENGTH_SYMBOLS = [2, 17];

/** Ninety-three bits, for when an odd number is needed. Its only literal code is "end of block". */
const EMPTY_DYNAMIC_BLOCK: readonly BitField[] = [
  [0, 1], // not final
  [2, 2], // dynamic codes
  [0, 10], // 257 literal codes and 1 distance code
  [15, 4], // 19 code-length codes
  ...Array.from({ length: 19 }, (_, index): BitField => [USED_LENGTH_SYMBOLS.includes(index) ? 1 : 0, 3]),
  [1 + 2 * (138 - 11), 8], // 138 unused literals
  [1 + 2 * (118 - 11), 8], // 118 more
  [0, 2], // one bit each for "end of block" and the distance
  [0, 1], // end of block
];

function preface(bit: number, firstByte: number): Uint8Array {
  const bits: number[] = [];
  const write = (fields: readonly BitField[]): void => {
    for (const [value, width] of fields) for (let i = 0; i < width; i++) bits.push((value >> i) & 1);
  };
  if (bit % 2 === 1) write(EMPTY_DYNAMIC_BLOCK);
  while (bits.length % 8 !== bit) write(EMPTY_FIXED_BLOCK);
  write([[firstByte >> bit, 8 - bit]]);
  const bytes = new Uint8Array(bits.length / 8);
  bits.forEach((value, index) => (bytes[index >> 3] |= value << (index & 7)));
  return bytes;
}

/** An inflater that has read `firstByte` from `bit` on, as the start of a block, and awaits the next byte. */
export function resumeInflater(bit: number, firstByte: number, window: Uint8Array, exact: boolean): Inflater {
  const inflater = createInflater(window, exact);
  // A block's first byte cannot yield any output.
  const unused = new Uint8Array(1);
  for (let rest = preface(bit, firstByte); rest.length > 0;) {
    const { consumed, fault } = inflater.inflate(rest, unused);
    if (fault !== null || consumed === 0) break;
    rest = rest.subarray(consumed);
  }
  return inflater;
}
