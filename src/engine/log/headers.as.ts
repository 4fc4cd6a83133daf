// Recognising headers that are made of pieces seen before. It knows nothing of what a piece means: the layout's
// reader has read each one once. The memory's layout is in `header-memo.ts`.

const STEP_SIZE: usize = 128;
const ENTRY_SHIFT = 6;
const ENTRY_BITS = 13;
/** From the table's start. */
const MASKS: usize = (1 << (ENTRY_BITS + ENTRY_SHIFT)) + 64;
const MAX_KEY: usize = 48;
const MAX_HEADER: usize = 512;
const SPACE: u8 = 32;

/** `masks` points between 64 bytes of ones and 16 of zeros. The vector at `at`, with zeros past `length` bytes. */
function prefix(masks: usize, at: usize, length: usize): v128 {
  return v128.and(v128.load(at), v128.load(masks - length));
}

/** One of the two entries that may hold a key that starts with `head`. The other is its neighbour. */
function entryFor(table: usize, head: v128, at: usize, length: usize, tag: u32): usize {
  let word = i64x2.extract_lane(head, 0) + rotl<u64>(i64x2.extract_lane(head, 1), 29) + tag;
  for (let end = length; end > 16; end -= 8) word = word * 0xc2b2ae3d27d4eb4f + load<u64>(at + end - 8);
  word = (word ^ (word >>> 32)) * 0x9e3779b97f4a7c15;
  return table + (((word >>> (64 - ENTRY_BITS)) as usize) << ENTRY_SHIFT);
}

function neighbour(table: usize, entry: usize): usize {
  return table + ((entry - table) ^ (1 << ENTRY_SHIFT));
}

function holds(table: usize, entry: usize, head: v128, at: usize, length: usize, tag: u32): bool {
  if (load<u32>(entry) != tag + length || v128.any_true(v128.xor(head, v128.load(entry, 16)))) return false;
  for (let index: usize = 16; index < length; index += 16) {
    const part = inline.always(prefix(table + MASKS, at + index, length - index));
    if (v128.any_true(v128.xor(part, v128.load(entry + index, 16)))) return false;
  }
  return true;
}

/** Keeps `value` for the `length` bytes at `at`. An entry whose tag is below `firstTag` is vacant. */
export function rememberPiece(
  table: usize,
  at: usize,
  length: usize,
  tag: u32,
  firstTag: u32,
  value: i32,
): void {
  const head = prefix(table + MASKS, at, length);
  let entry = entryFor(table, head, at, length, tag);
  const other = neighbour(table, entry);
  if (holds(table, entry, head, at, length, tag) || holds(table, other, head, at, length, tag)) return;
  if (load<u32>(entry) >= firstTag && (load<u32>(other) < firstTag || (at & 1) != 0)) entry = other;
  store<u32>(entry, tag + length);
  store<i32>(entry, value, 4);
  for (let index: usize = 0; index < length; index += 16) {
    v128.store(entry + index, prefix(table + MASKS, at + index, length - index), 16);
  }
}

/** Lanes that are not zero where a byte is outside the range that the step allows there. */
function strays(at: usize, step: usize): v128 {
  return i8x16.sub_sat_u(i8x16.sub(v128.load(at), v128.load(step, 32)), v128.load(step, 80));
}

/**
 * Goes through the lines `[line, count)` of the table `starts` while each of the `stepCount` steps finds a piece
 * that it knows. Sets their `kinds` to 1, writes the pieces' values, and returns the line it stopped at.
 */
export function recallHeaders(
  starts: usize,
  line: usize,
  count: usize,
  steps: usize,
  stepCount: usize,
  table: usize,
  kinds: usize,
): usize {
  const stepsEnd = steps + stepCount * STEP_SIZE;
  for (; line < count; line++) {
    const start: usize = load<u32>(starts + (line << 2));
    let at = start;
    for (let step = steps; step < stepsEnd; step += STEP_SIZE) {
      if (load<u32>(step) != 0) while (load<u8>(at) == SPACE) at++;
      const timeLength: usize = load<u32>(step, 4);
      if (timeLength != 0) {
        let strayed = v128.or(inline.always(strays(at, step)), inline.always(strays(at + 16, step + 16)));
        strayed = v128.or(strayed, inline.always(strays(at + 32, step + 32)));
        if (v128.any_true(strayed)) return line;
        at += timeLength;
        continue;
      }
      const delimiter = v128.load8_splat(step, 8);
      let length: usize = 1;
      let found = i8x16.bitmask(i8x16.eq(v128.load(at, 1), delimiter));
      while (found == 0) {
        if ((length += 16) > MAX_KEY) return line;
        found = i8x16.bitmask(i8x16.eq(v128.load(at + length), delimiter));
      }
      length += ctz(found) + load<u32>(step, 12);
      const tag = load<u32>(step, 16);
      if (length > MAX_KEY) return line;
      const head = inline.always(prefix(table + MASKS, at, length));
      let entry = inline.always(entryFor(table, head, at, length, tag));
      if (!inline.always(holds(table, entry, head, at, length, tag))) {
        entry = neighbour(table, entry);
        if (!inline.always(holds(table, entry, head, at, length, tag))) return line;
      }
      const values: usize = load<u32>(step, 20);
      if (values != 0) store<i32>(values + (line << 2), load<i32>(entry, 4));
      at += length - 1;
    }
    if (at + MAX_KEY > start + MAX_HEADER) return line;
    store<u8>(kinds + line, 1);
  }
  return count;
}
