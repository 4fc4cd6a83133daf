// Code pages are decoded through tables taken from iconv-lite, so that text and byte positions come from one
// walk. Node's TextDecoder will not do: some versions read windows-1252 as Latin-1, and its EUC-KR lacks
// the Windows extension.
import { iconv } from '../lazy';
import type { Codec } from './codec';

const REPLACEMENT = 0xfffd;

/** The one code unit that these bytes stand for, or U+FFFD. */
function lookUp(id: string, bytes: number[]): number {
  const text = iconv().decode(Buffer.from(bytes), id);
  return text.length === 1 ? text.charCodeAt(0) : REPLACEMENT;
}

function singleTable(id: string): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? byte : lookUp(id, [byte])));
}

function textOf(units: Uint16Array, length: number): string {
  return Buffer.from(units.buffer, 0, 2 * length).toString('utf16le');
}

let scratch = new Uint16Array(4096);

function roomFor(length: number): Uint16Array {
  if (scratch.length < length) scratch = new Uint16Array(length);
  return scratch;
}

export function singleByteCodec(id: string): Codec {
  const table = singleTable(id);
  return {
    unit: 1,
    bigEndian: false,
    utf8: false,
    asciiTrails: false,
    decode(bytes, start, end) {
      const units = roomFor(end - start);
      for (let at = start; at < end; at++) units[at - start] = table[bytes[at]];
      return textOf(units, end - start);
    },
    columns: (_bytes, start, end) => Array.from({ length: end - start + 1 }, (_, index) => index),
    charStart: (_byteAt, offset) => offset,
  };
}

export function doubleByteCodec(id: string): Codec {
  const singles = singleTable(id);
  const pairs = new Uint16Array(65536);
  const isLead = (byte: number): boolean =>
    id === 'shift_jis'
      ? (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc)
      : byte >= 0x81 && byte <= 0xfe;
  const pair = (lead: number, trail: number): number =>
    (pairs[(lead << 8) | trail] ||= lookUp(id, [lead, trail]));
  /** As in browsers, a bad pair gives its second byte back if that is ASCII. */
  const lengthAt = (bytes: Buffer, at: number, end: number): number =>
    isLead(bytes[at]) &&
    at + 1 < end &&
    (bytes[at + 1] >= 0x80 || pair(bytes[at], bytes[at + 1]) !== REPLACEMENT)
      ? 2
      : 1;
  return {
    unit: 1,
    bigEndian: false,
    utf8: false,
    asciiTrails: true,
    decode(bytes, start, end) {
      const units = roomFor(end - start);
      let length = 0;
      for (let at = start; at < end; at++) {
        units[length++] = lengthAt(bytes, at, end) === 2 ? pair(bytes[at], bytes[++at]) : singles[bytes[at]];
      }
      return textOf(units, length);
    },
    columns(bytes, start, end) {
      const columns: number[] = [];
      for (let at = start; at < end; at += lengthAt(bytes, at, end)) columns.push(at - start);
      columns.push(end - start);
      return columns;
    },
    charStart(byteAt, offset, floor) {
      // A byte that cannot lead a pair ends a character, and the bytes after it pair off.
      let at = offset;
      while (at > floor && isLead(byteAt(at - 1))) at--;
      return offset - ((offset - at) % 2);
    },
  };
}
