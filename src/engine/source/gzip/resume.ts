// Deflate blocks start at any bit, and neither inflater can be told to. Shifting the input would misalign
// later stored blocks, so the inflater is first fed empty blocks that end on the very bit where the real one
// begins (RFC 1951, 3.2.3 to 3.2.7).
import type { Inflater } from './inflater';

/** How far back deflate data can refer. */
export const WINDOW_BYTES = 32 * 1024;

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

/** The header of a stored block of this length, which is not the last. */
function storedHeader(length: number): Uint8Array {
  return Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8);
}

/** Takes the window as it comes out again. A block's first byte cannot yield any output. */
const discarded = new Uint8Array(WINDOW_BYTES + 1);

/**
 * Has the inflater start afresh as if it had put out `window` and then read `firstByte`, from `bit` on, as the
 * start of a block. It then awaits the next byte.
 */
export function resumeAt(inflater: Inflater, bit: number, firstByte: number, window: Uint8Array): void {
  inflater.reset();
  // The window goes in as a stored block. A dictionary would need a new inflater each time, and Node frees its
  // copy of one only when it collects that.
  for (let rest of [storedHeader(window.length), window, preface(bit, firstByte)]) {
    while (rest.length > 0) {
      const { consumed, fault } = inflater.inflate(rest, discarded);
      if (fault !== null || consumed === 0) return;
      rest = rest.subarray(consumed);
    }
  }
}
