// The header and trailer around each member of a gzip file (RFC 1952).
import type { ByteSource } from '../byte-source';
import type { Input } from './input';

const MAGIC = [0x1f, 0x8b, 0x08];
const FIXED_HEADER_BYTES = 10;
export const TRAILER_BYTES = 8;

const HAS_HEADER_CRC = 0x02;
const HAS_EXTRA = 0x04;
const HAS_NAME = 0x08;
const HAS_COMMENT = 0x10;
const RESERVED_FLAGS = 0xe0;

export interface Trailer {
  readonly crc: number;
  /** The member's unpacked length modulo 2^32. */
  readonly length: number;
}

/** Whether the bytes agree with a gzip header as far as they go. */
function couldBeHeader(bytes: Uint8Array): boolean {
  const flagsValid = bytes.length <= MAGIC.length || (bytes[MAGIC.length] & RESERVED_FLAGS) === 0;
  return flagsValid && MAGIC.every((byte, index) => index >= bytes.length || bytes[index] === byte);
}

export function startsWithGzip(bytes: Uint8Array): boolean {
  return bytes.length >= MAGIC.length && couldBeHeader(bytes);
}

/** Returns where the deflate data of the member at `offset` starts. */
export function skipHeader(source: ByteSource, input: Input, offset: number): number | 'foreign' | 'cut' {
  const header = input.at(source, offset, FIXED_HEADER_BYTES + 2);
  if (!couldBeHeader(header)) return 'foreign';
  if (header.length <= FIXED_HEADER_BYTES + 1) return 'cut';
  const flags = header[MAGIC.length];
  let next = offset + FIXED_HEADER_BYTES;
  if (flags & HAS_EXTRA) next += 2 + header[FIXED_HEADER_BYTES] + 256 * header[FIXED_HEADER_BYTES + 1];
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    if (flags & text) next = input.find(source, next, (byte) => byte === 0) + 1;
  }
  if (flags & HAS_HEADER_CRC) next += 2;
  return next > source.size ? 'cut' : next;
}

export function parseTrailer(bytes: Uint8Array): Trailer | null {
  if (bytes.length < TRAILER_BYTES) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, TRAILER_BYTES);
  return { crc: view.getUint32(0, true), length: view.getUint32(4, true) };
}
