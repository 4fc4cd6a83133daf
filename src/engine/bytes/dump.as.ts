// The rows of `xxd`, one vector a row. Its twin is in dump-scalar.ts.

function storeGroups(output: usize, digits: v128): void {
  v128.store32_lane(output, digits, 0);
  v128.store32_lane(output + 5, digits, 1);
  v128.store32_lane(output + 10, digits, 2);
  v128.store32_lane(output + 15, digits, 3);
}

/** Writes `rows` whole rows of 16 bytes, the first labelled `offset`. Returns the end of the output. */
export function dumpHexRows(input: usize, rows: i32, offset: f64, output: usize): usize {
  const alphabet = i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102);
  const nibble = i8x16.splat(0x0f);
  const spaces = i8x16.splat(0x20);
  let position = <u64>offset;
  for (let row = 0; row < rows; row++, input += 16, position += 16) {
    const width = max<u64>((67 - clz(position)) >> 2, 8);
    const label = i64x2.splat(bswap<u64>(position << (64 - width * 4)));
    const shifted = i16x8.shr_u(label, 4);
    const nibbles = i8x16.shuffle(shifted, label, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    v128.store(output, i8x16.swizzle(alphabet, v128.and(nibbles, nibble)));
    output += <usize>width;

    v128.store(output, spaces);
    v128.store(output + 16, spaces);
    v128.store(output + 32, spaces);
    store<u8>(output, 0x3a);
    const bytes = v128.load(input);
    const high = i8x16.swizzle(alphabet, v128.and(i16x8.shr_u(bytes, 4), nibble));
    const low = i8x16.swizzle(alphabet, v128.and(bytes, nibble));
    const left = i8x16.shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const right = i8x16.shuffle(high, low, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    storeGroups(output + 2, left);
    storeGroups(output + 22, right);

    // Adding 1 wraps DEL round to the negative numbers.
    const printable = i8x16.gt_s(i8x16.add(bytes, i8x16.splat(1)), spaces);
    v128.store(output + 43, v128.bitselect(bytes, i8x16.splat(0x2e), printable));
    store<u8>(output + 59, 0x0a);
    output += 60;
  }
  return output;
}
