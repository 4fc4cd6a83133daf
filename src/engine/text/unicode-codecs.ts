import type { Codec } from './codec';

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;
const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
export const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** The length of the valid UTF-8 character at `at`, or minus the bytes that one U+FFFD stands for. */
export function utf8Length(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // These bounds on the second byte rule out overlong forms, surrogates and values past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (at + 1 >= end || bytes[at + 1] < lowest || bytes[at + 1] > highest) return -1;
  for (let index = 2; index < length; index++) {
    if (at + index >= end || !isContinuation(bytes[at + index])) return -index;
  }
  return length;
}

export const utf8Codec: Codec = {
  unit: 1,
  bigEndian: false,
  utf8: true,
  asciiTrails: false,
  decode: (bytes, start, end) => bytes.toString('utf8', start, end),
  columns(bytes, start, end) {
    const columns: number[] = [];
    for (let at = start; at < end;) {
      const length = utf8Length(bytes, at, end);
      columns.push(at - start);
      if (length === 4) columns.push(at - start);
      at += Math.abs(length);
    }
    columns.push(end - start);
    return columns;
  },
  charStart(byteAt, offset, floor) {
    for (let at = offset; at >= Math.max(floor, offset - 3); at--) {
      const byte = byteAt(at);
      if (!isContinuation(byte)) return byte >= 0xc2 ? at : offset;
    }
    return offset;
  },
};

const LONE_SURROGATE = /\p{Surrogate}/gu;

export function utf16Codec(bigEndian: boolean): Codec {
  const join = (first: number, second: number): number =>
    bigEndian ? (first << 8) | second : (second << 8) | first;
  return {
    unit: 2,
    bigEndian,
    utf8: false,
    asciiTrails: false,
    decode(bytes, start, end) {
      const odd = (end - start) % 2;
      const units = bytes.subarray(start, end - odd);
      const text = (bigEndian ? Buffer.from(units).swap16() : units).toString('utf16le');
      return text.replace(LONE_SURROGATE, '\ufffd') + (odd ? '\ufffd' : '');
    },
    columns(bytes, start, end) {
      const columns: number[] = [];
      let previous = 0;
      for (let at = start; at < end; at += 2) {
        const unit = at + 1 < end ? join(bytes[at], bytes[at + 1]) : 0;
        columns.push(at - start - (isLowSurrogate(unit) && isHighSurrogate(previous) ? 2 : 0));
        previous = unit;
      }
      columns.push(end - start);
      return columns;
    },
    charStart(byteAt, offset, floor) {
      const at = offset - (offset % 2);
      const unitAt = (position: number): number => join(byteAt(position), byteAt(position + 1));
      return at - 2 >= floor && isLowSurrogate(unitAt(at)) && isHighSurrogate(unitAt(at - 2)) ? at - 2 : at;
    },
  };
}
