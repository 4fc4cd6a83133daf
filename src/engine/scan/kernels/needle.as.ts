// Finding a needle: a run of positions, each a value under a mask. The layout is in `query/needle.ts`.

function probe(at: usize, mask: v128, value: v128): v128 {
  return i8x16.eq(v128.and(v128.load(at), mask), value);
}

function holds(at: usize, values: usize, masks: usize, length: usize): bool {
  for (let index: usize = 0; index < length; index += 16) {
    const masked = v128.and(v128.load(at + index), v128.load(masks + index));
    if (v128.any_true(v128.xor(masked, v128.load(values + index)))) return false;
  }
  return true;
}

/** The address of the first occurrence that lies wholly in `[start, end)`, or 0. */
export function findNeedle(start: usize, end: usize, needle: usize): usize {
  const length: usize = load<u32>(needle);
  const values = needle + 16;
  const masks = values + ((length + 15) & ~15);
  const first: usize = load<u32>(needle, 4);
  const second: usize = load<u32>(needle, 8);
  const third: usize = load<u32>(needle, 12);
  const mask1 = v128.load8_splat(masks + first);
  const mask2 = v128.load8_splat(masks + second);
  const mask3 = v128.load8_splat(masks + third);
  const value1 = v128.load8_splat(values + first);
  const value2 = v128.load8_splat(values + second);
  const value3 = v128.load8_splat(values + third);
  for (let at = start; at + length <= end; at += 32) {
    let low = v128.and(probe(at + first, mask1, value1), probe(at + second, mask2, value2));
    let high = v128.and(probe(at + first + 16, mask1, value1), probe(at + second + 16, mask2, value2));
    low = v128.and(low, probe(at + third, mask3, value3));
    high = v128.and(high, probe(at + third + 16, mask3, value3));
    if (!v128.any_true(v128.or(low, high))) continue;
    for (let found = i8x16.bitmask(low) | (i8x16.bitmask(high) << 16); found != 0; found &= found - 1) {
      const candidate = at + ctz(found);
      if (candidate + length > end) return 0;
      if (inline.always(holds(candidate, values, masks, length))) return candidate;
    }
  }
  return 0;
}

/** Sets `marks[i]` to 1 for each of the `count` lines in the table `starts` in which the needle begins. */
export function markNeedle(starts: usize, count: usize, needle: usize, marks: usize): void {
  const end: usize = load<u32>(starts + (count << 2));
  let line: usize = 0;
  while (line < count) {
    const found = findNeedle(load<u32>(starts + (line << 2)), end, needle);
    if (found == 0) return;
    while (load<u32>(starts + (line << 2), 4) <= found) line++;
    store<u8>(marks + line, 1);
    line++;
  }
}
