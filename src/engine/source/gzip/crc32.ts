import { zlib } from '../../lazy';

/** Four tables of 256 entries, so that four bytes are folded in at a time. */
let tables: Int32Array | undefined;

function buildTables(): Int32Array {
  const built = new Int32Array(4 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    built[byte] = value;
  }
  for (let i = 256; i < built.length; i++) built[i] = built[built[i - 256] & 0xff] ^ (built[i - 256] >>> 8);
  return built;
}

/** For Node before 20.15, whose zlib does not offer its own. */
export function portableCrc32(bytes: Uint8Array, previous: number): number {
  const table = (tables ??= buildTables());
  let crc = ~previous;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    crc =
      table[768 + (crc & 0xff)] ^
      table[512 + ((crc >>> 8) & 0xff)] ^
      table[256 + ((crc >>> 16) & 0xff)] ^
      table[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const crc32: typeof portableCrc32 = (bytes, previous) =>
  ((zlib() as { crc32?: typeof portableCrc32 }).crc32 ?? portableCrc32)(bytes, previous);
