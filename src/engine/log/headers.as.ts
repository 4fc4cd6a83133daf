// Recognising headers that are made of pieces seen before. It knows nothing of what a piece means: the layout's
// reader has read each one once. The memory's layout is in `header-memo.ts`.

const STEP_SIZE: usize = 128;
const ENTRY_SHIFT = 6;
const ENTRY_BITS = 13;
const MAX_KEY: usize = 48;
const MAX_HEADER: usize = 512;
const SPACE: u8 = 32;

/** The vector at `at`, with zeros past `length` bytes. */
function prefix(at: usize, length: usize): v128 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(at), i8x16.lt_s(lanes, i8x16.splat(length as i8)));
}

/** One of the two entries that may hold this key. The other is its neighbour. */
function entryFor(table: usize, at: usize, length: usize, tag: u32): usize {
  let hash: u64 = tag;
  for (let index: usize = 0; index < length; index += 16) {
    const part = inline.always(prefix(at + index, length - index));
    hash = (hash + i64x2.extract_lane(part, 0)) * 0x9e3779b97f4a7c15;
    hash = (rotl<u64>(hash, 29) + i64x2.extract_lane(part, 1)) * 0xc2b2ae3d27d4eb4f;
  }
  return table + (((hash >> (64 - ENTRY_BITS)) as usize) << ENTRY_SHIFT);
}

function neighbour(table: usize, entry: usize): usize {
  return table + ((entry - table) ^ (1 << ENTRY_SHIFT));
}

function holds(entry: usize, at: usize, length: usize, tag: u32): bool {
  if (load<u32>(entry) != tag || load<u32>(entry, 4) != length) return false;
  for (let index: usize = 0; index < length; index += 16) {
    const part = inline.always(prefix(at + index, length - index));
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
  let entry = entryFor(table, at, length, tag);
  const other = neighbour(table, entry);
  if (holds(entry, at, length, tag) || holds(other, at, length, tag)) return;
  if (load<u32>(entry) >= firstTag && (load<u32>(other) < firstTag || (at & 1) != 0)) entry = other;
  store<u32>(entry, tag);
  store<u32>(entry, length as u32, 4);
  store<i32>(entry, value, 8);
  for (let index: usize = 0; index < length; index += 16) {
    v128.store(entry + index, prefix(at + index, length - index), 16);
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
        const first = v128.or(inline.always(strays(at, step)), inline.always(strays(at + 16, step + 16)));
        if (v128.any_true(v128.or(first, inline.always(strays(at + 32, step + 32))))) return line;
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
      let entry = inline.always(entryFor(table, at, length, tag));
      if (!inline.always(holds(entry, at, length, tag))) {
        entry = neighbour(table, entry);
        if (!holds(entry, at, length, tag)) return line;
      }
      const values: usize = load<u32>(step, 20);
      if (values != 0) store<i32>(values + (line << 2), load<i32>(entry, 8));
      at += length - 1;
    }
    if (at + MAX_KEY > start + MAX_HEADER) return line;
    store<u8>(kinds + line, 1);
  }
  return count;
}
