// Base64 sixteen characters at a time, with table look-ups by swizzle. Both kernels may read and write up to
// 16 bytes past their ranges. Their twins are in base64-scalar.ts.

const LF = 0x0a;
const CR = 0x0d;

// The optimiser would rebuild a vector constant at each use inside a loop. One that is combined with an
// argument stays in a register, so the kernels add this, which is always zero.
function opaqueZero(address: usize): v128 {
  return i8x16.splat(<i8>(address >>> 31));
}

/**
 * Encodes `rows` rows of `rowBytes` bytes, a multiple of 3, and ends each with LF if `wrap`. Returns the end of
 * the output.
 */
export function encodeBase64Rows(
  input: usize,
  rows: i32,
  rowBytes: i32,
  output: usize,
  wrap: bool,
  urlSafe: bool,
): usize {
  const zero = opaqueZero(input);
  const standard = i8x16(65, 71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -19, -16, 0, 0);
  const url = i8x16(65, 71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -17, 32, 0, 0);
  const shifts = urlSafe ? url : standard;
  const spread = v128.or(zero, i8x16(2, 1, 0, -1, 5, 4, 3, -1, 8, 7, 6, -1, 11, 10, 9, -1));
  const twelveBits = v128.or(zero, i32x4.splat(0x0fff0000));
  const sixBits = v128.or(zero, i16x8.splat(0x3f00));
  const lastUpper = v128.or(zero, i8x16.splat(25));
  const lastLower = v128.or(zero, i8x16.splat(51));
  for (let row = 0; row < rows; row++) {
    for (let from = 0, to = output; from < rowBytes; from += 12, to += 16) {
      const groups = i8x16.swizzle(v128.load(input + from), spread);
      const pairs = v128.or(i32x4.shr_u(groups, 12), v128.and(i32x4.shl(groups, 16), twelveBits));
      const sextets = v128.or(i16x8.shr_u(pairs, 6), v128.and(i16x8.shl(pairs, 8), sixBits));
      const range = i8x16.sub(i8x16.sub_sat_u(sextets, lastLower), i8x16.gt_s(sextets, lastUpper));
      v128.store(to, i8x16.add(sextets, i8x16.swizzle(shifts, range)));
    }
    input += rowBytes;
    output += (rowBytes / 3) * 4;
    if (wrap) store<u8>(output++, LF);
  }
  return output;
}

function sextetOf(code: u32): i32 {
  if (code - 0x41 < 26) return code - 0x41;
  if (code - 0x61 < 26) return code - 0x61 + 26;
  if (code - 0x30 < 10) return code - 0x30 + 52;
  if (code == 0x2b || code == 0x2d) return 62;
  return code == 0x2f || code == 0x5f ? 63 : -1;
}

/**
 * Decodes groups of four characters of either alphabet, skipping CR and LF, up to the first group that holds
 * anything else or is cut short. Returns where it stopped, and stores the end of the output at `result`.
 */
export function decodeBase64Groups(input: usize, end: usize, output: usize, result: usize): usize {
  const zero = opaqueZero(input);
  const nibble = v128.or(zero, i8x16.splat(0x0f));
  // One bit for each set of low nibbles that some high nibble allows.
  const setOfHigh = v128.or(zero, i8x16(0, 0, 1, 2, 4, 8, 4, 16, 0, 0, 0, 0, 0, 0, 0, 0));
  const setsOfLow = v128.or(zero, i8x16(26, 30, 30, 30, 30, 30, 30, 30, 30, 30, 28, 5, 4, 5, 4, 13));
  const shifts = v128.or(zero, i8x16(0, 0, 19, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0));
  const gather = v128.or(zero, i8x16(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, -1, -1, -1, -1));
  while (input < end) {
    if (input + 16 <= end) {
      const codes = v128.load(input);
      const high = v128.and(i16x8.shr_u(codes, 4), nibble);
      const sets = v128.and(
        i8x16.swizzle(setOfHigh, high),
        i8x16.swizzle(setsOfLow, v128.and(codes, nibble)),
      );
      const others = i8x16.bitmask(i8x16.eq(sets, zero));
      // The shift suits `+`. It leaves `-` at 64, `/` at 66 and `_` at 30, which are put right here.
      let sextets = i8x16.add(codes, i8x16.swizzle(shifts, high));
      sextets = v128.or(sextets, i8x16.eq(codes, i8x16.splat(0x5f)));
      sextets = i8x16.add(i8x16.min_u(sextets, i8x16.splat(63)), i8x16.eq(codes, i8x16.splat(0x2d)));
      const pairs = v128.or(i16x8.shr_u(i16x8.shl(sextets, 8), 2), i16x8.shr_u(sextets, 8));
      v128.store(output, i8x16.swizzle(i32x4.dot_i16x8_s(pairs, i32x4.splat(0x00011000)), gather));
      if (others == 0) {
        input += 16;
        output += 12;
        continue;
      }
      // A loop, not arithmetic: a predicted branch lets the next line start before this one is checked.
      for (let rest = others; (rest & 15) == 0; rest >>= 4) {
        input += 4;
        output += 3;
      }
    }
    const first = load<u8>(input);
    if (first == LF || first == CR) {
      input++;
      continue;
    }
    let group = 1;
    let next = input;
    while (group < 1 << 24 && next < end) {
      const code = load<u8>(next++);
      if (code == LF || code == CR) continue;
      const sextet = sextetOf(code);
      if (sextet < 0) break;
      group = (group << 6) | sextet;
    }
    if (group < 1 << 24) break;
    store<u32>(output, bswap<u32>(group << 8));
    output += 3;
    input = next;
  }
  store<u32>(result, output);
  return input;
}
