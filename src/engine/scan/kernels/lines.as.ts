// Finding line ends. Addresses are into the worker's heap, and kernels may read 64 bytes past a range.

/** How many of the bytes in `[start, end)` equal `byte`. */
export function countBytes(start: usize, end: usize, byte: u32): u32 {
  const needle = i8x16.splat(byte as i8);
  let total: u32 = 0;
  let at = start;
  while (at + 128 <= end) {
    // A lane gains at most 8 a round, so 31 rounds cannot overflow its byte.
    const stop = min<usize>(end - 127, at + 31 * 128);
    let sums = i8x16.splat(0);
    for (; at < stop; at += 128) {
      const a = i8x16.add(i8x16.eq(v128.load(at), needle), i8x16.eq(v128.load(at, 16), needle));
      const b = i8x16.add(i8x16.eq(v128.load(at, 32), needle), i8x16.eq(v128.load(at, 48), needle));
      const c = i8x16.add(i8x16.eq(v128.load(at, 64), needle), i8x16.eq(v128.load(at, 80), needle));
      const d = i8x16.add(i8x16.eq(v128.load(at, 96), needle), i8x16.eq(v128.load(at, 112), needle));
      sums = i8x16.sub(sums, i8x16.add(i8x16.add(a, b), i8x16.add(c, d)));
    }
    const wide = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(sums));
    total += i32x4.extract_lane(wide, 0) + i32x4.extract_lane(wide, 1);
    total += i32x4.extract_lane(wide, 2) + i32x4.extract_lane(wide, 3);
  }
  for (; at < end; at++) total += u32(load<u8>(at) == byte);
  return total;
}

/** Writes one byte for each of `units` UTF-16 code units: the unit itself if below 255, otherwise 255. */
export function narrowUnits(source: usize, units: usize, target: usize, bigEndian: bool): void {
  const order = bigEndian
    ? i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)
    : i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const most = i16x8.splat(255);
  let index: usize = 0;
  for (; index + 16 <= units; index += 16) {
    const low = i16x8.min_u(i8x16.swizzle(v128.load(source + 2 * index), order), most);
    const high = i16x8.min_u(i8x16.swizzle(v128.load(source + 2 * index, 16), order), most);
    v128.store(target + index, i8x16.narrow_i16x8_u(low, high));
  }
  for (; index < units; index++) {
    const unit = load<u16>(source + 2 * index);
    store<u8>(target + index, min<u16>(bigEndian ? bswap<u16>(unit) : unit, 255));
  }
}

/**
 * Writes the address after each `terminator` in `[start, end)` to the table at `out`, and returns how many.
 * The word at `traits` gets bit 0 if the range holds a byte above 127, and bit 1 if it holds an escape.
 */
export function splitLines(start: usize, end: usize, terminator: u32, out: usize, traits: usize): u32 {
  const needle = i8x16.splat(terminator as i8);
  const escape = i8x16.splat(27);
  let highs = i8x16.splat(0);
  let escapes = i8x16.splat(0);
  let next = out;
  let at = start;
  for (; at + 64 <= end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    highs = v128.or(highs, v128.or(v128.or(a, b), v128.or(c, d)));
    escapes = v128.or(escapes, v128.or(i8x16.eq(a, escape), i8x16.eq(b, escape)));
    escapes = v128.or(escapes, v128.or(i8x16.eq(c, escape), i8x16.eq(d, escape)));
    const low: u32 = i8x16.bitmask(i8x16.eq(a, needle)) | (i8x16.bitmask(i8x16.eq(b, needle)) << 16);
    const high: u32 = i8x16.bitmask(i8x16.eq(c, needle)) | (i8x16.bitmask(i8x16.eq(d, needle)) << 16);
    let found: u64 = (low as u64) | ((high as u64) << 32);
    // The first entry is written whether or not there is one: a branch here would be mispredicted each line.
    store<u32>(next, at + (ctz(found) as u32) + 1);
    next += usize(found != 0) << 2;
    for (found &= found - 1; found != 0; found &= found - 1) {
      store<u32>(next, at + (ctz(found) as u32) + 1);
      next += 4;
    }
  }
  let seen = u32(i8x16.bitmask(highs) != 0) | (u32(v128.any_true(escapes)) << 1);
  for (; at < end; at++) {
    const byte: u32 = load<u8>(at);
    seen |= (byte >> 7) | (u32(byte == 27) << 1);
    if (byte == terminator) {
      store<u32>(next, at + 1);
      next += 4;
    }
  }
  store<u32>(traits, seen);
  return ((next - out) >> 2) as u32;
}

/** Copies a line or a few, and returns where they end at `target`. It may write up to 63 bytes past that. */
export function copyRun(source: usize, length: usize, target: usize): usize {
  for (let at: usize = 0; at < length; at += 64) {
    v128.store(target + at, v128.load(source + at));
    v128.store(target + at, v128.load(source + at, 16), 16);
    v128.store(target + at, v128.load(source + at, 32), 32);
    v128.store(target + at, v128.load(source + at, 48), 48);
  }
  return target + length;
}
