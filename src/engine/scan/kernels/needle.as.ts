// Finding a needle: a run of positions, each a value under a mask. The layout is in `query/needle.ts`.
//
// Two positions are probed, and only where both fit is the rest compared. When that fails, the position that
// failed replaces the older probe. A pair that seldom raises a false alarm is therefore kept for long, and the
// probes settle on what is rare in the file itself.

const OLDER: usize = 4;
const NEWER: usize = 8;
const ALARMS: usize = 12;
const VALUES: usize = 16;

/** Zero in each lane where both probes fit. */
function misfit(a: v128, b: v128, maskA: v128, maskB: v128, valueA: v128, valueB: v128): v128 {
  return v128.or(v128.xor(v128.and(a, maskA), valueA), v128.xor(v128.and(b, maskB), valueB));
}

function zeros(lanes: v128): u64 {
  return i8x16.bitmask(i8x16.eq(lanes, i8x16.splat(0))) as u64;
}

/** The first position of the needle that does not fit at `at`, or -1. */
function firstMisfit(at: usize, values: usize, masks: usize, length: usize): i32 {
  for (let index: usize = 0; index < length; index += 16) {
    const masked = v128.and(v128.load(at + index), v128.load(masks + index));
    const wrong = i8x16.bitmask(i8x16.eq(masked, v128.load(values + index))) ^ 0xffff;
    if (wrong != 0) return (index as i32) + ctz(wrong);
  }
  return -1;
}

/** The address of the first occurrence that lies wholly in `[start, end)`, or 0. */
export function findNeedle(start: usize, end: usize, needle: usize): usize {
  const length: usize = load<u32>(needle);
  const values = needle + VALUES;
  const masks = values + ((length + 15) & ~15);
  const last = end - length;
  for (let at = start; at <= last; at += 64) {
    const first: usize = load<u32>(needle, OLDER);
    const second: usize = load<u32>(needle, NEWER);
    const valueA = v128.load8_splat(values + first);
    const valueB = v128.load8_splat(values + second);
    const maskA = v128.load8_splat(masks + first);
    const maskB = v128.load8_splat(masks + second);
    let found: u64 = 0;
    for (; at <= last; at += 64) {
      const a = at + first;
      const b = at + second;
      const w = misfit(v128.load(a), v128.load(b), maskA, maskB, valueA, valueB);
      const x = misfit(v128.load(a, 16), v128.load(b, 16), maskA, maskB, valueA, valueB);
      const y = misfit(v128.load(a, 32), v128.load(b, 32), maskA, maskB, valueA, valueB);
      const z = misfit(v128.load(a, 48), v128.load(b, 48), maskA, maskB, valueA, valueB);
      if (zeros(i8x16.min_u(i8x16.min_u(w, x), i8x16.min_u(y, z))) == 0) continue;
      found = zeros(w) | (zeros(x) << 16) | (zeros(y) << 32) | (zeros(z) << 48);
      break;
    }
    for (; found != 0; found &= found - 1) {
      const candidate = at + (ctz(found) as usize);
      if (candidate > last) return 0;
      const position = inline.always(firstMisfit(candidate, values, masks, length));
      if (position < 0) return candidate;
      store<u32>(needle, second, OLDER);
      store<u32>(needle, position, NEWER);
      store<u32>(needle, load<u32>(needle, ALARMS) + 1, ALARMS);
    }
  }
  return 0;
}

/** Sets `marks[i]` to 1 for each of the `count` lines in the table `starts` in which the needle begins. */
export function markNeedle(starts: usize, count: usize, needle: usize, marks: usize): void {
  const end: usize = load<u32>(starts + (count << 2));
  let line: usize = 0;
  while (line < count) {
    const found = inline.always(findNeedle(load<u32>(starts + (line << 2)), end, needle));
    if (found == 0) return;
    while (load<u32>(starts + (line << 2), 4) <= found) line++;
    store<u8>(marks + line, 1);
    line++;
  }
}

function terminatorsAt(at: usize, terminator: v128): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), terminator));
}

/**
 * Counts the lines that hold the needle, without a table of lines. `[start, end)` is whole lines, terminators
 * included, and a terminator comes just before it. The word at `slices` gets a bit for each stretch of
 * `sliceSize` bytes from `base` in which such a line starts.
 */
export function countNeedleLines(
  start: usize,
  end: usize,
  terminator: u32,
  needle: usize,
  base: usize,
  sliceSize: usize,
  slices: usize,
): u32 {
  const ending = i8x16.splat(terminator as i8);
  let count: u32 = 0;
  let bits: u32 = 0;
  let sliceEnd = base;
  for (let at = start; ; count++) {
    const found = inline.always(findNeedle(at, end, needle));
    if (found == 0) break;
    if (found >= sliceEnd) {
      for (at = found - 16; terminatorsAt(at, ending) == 0;) at -= 16;
      const slice = (at + 32 - clz(terminatorsAt(at, ending)) - base) / sliceSize;
      bits |= 1 << (slice as u32);
      sliceEnd = base + (slice + 1) * sliceSize;
    }
    let ends: i32;
    for (at = found; (ends = terminatorsAt(at, ending) | (terminatorsAt(at + 16, ending) << 16)) == 0;)
      at += 32;
    at += ctz(ends) + 1;
  }
  store<u32>(slices, bits);
  return count;
}
