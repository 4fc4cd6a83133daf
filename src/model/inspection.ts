// The readings that the inspector lists for the bytes at the cursor.
import { bitDigits } from './byte-rows';
import { countOf } from './format';

/** Enough for the widest reading. */
export const INSPECTED_BYTES = 8;

export interface InspectedCharacter {
  readonly text: string;
  /** In bytes. */
  readonly length: number;
}

export interface Inspected {
  readonly offset: number;
  /** Short at the end of the file. */
  readonly bytes: readonly number[];
  /** In the document's encoding. Null if none starts here. */
  readonly character: InspectedCharacter | null;
}

export interface Reading {
  readonly label: string;
  /** Null where the file ends too soon or the bytes have no such meaning. */
  readonly value: string | null;
}

type Read = (data: DataView, littleEndian: boolean) => bigint | number | string | null;

/** The last millisecond of the year 9999, and the first of the year 1. */
const LATEST_TIME = 253_402_300_799_999;
const EARLIEST_TIME = -62_135_596_800_000;

function utcTime(milliseconds: number): string | null {
  if (milliseconds < EARLIEST_TIME || milliseconds > LATEST_TIME) return null;
  return new Date(milliseconds).toISOString().replace('.000Z', 'Z');
}

/** The fewest digits that give this float back: 0.1, not 0.10000000149011612. */
function shortestFloat32(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

const NUMBERS: readonly (readonly [label: string, width: number, read: Read])[] = [
  ['uint16', 2, (data, little) => data.getUint16(0, little)],
  ['int16', 2, (data, little) => data.getInt16(0, little)],
  ['uint32', 4, (data, little) => data.getUint32(0, little)],
  ['int32', 4, (data, little) => data.getInt32(0, little)],
  ['uint64', 8, (data, little) => data.getBigUint64(0, little)],
  ['int64', 8, (data, little) => data.getBigInt64(0, little)],
  ['float32', 4, (data, little) => shortestFloat32(data.getFloat32(0, little))],
  ['float64', 8, (data, little) => data.getFloat64(0, little)],
  ['time32', 4, (data, little) => utcTime(data.getInt32(0, little) * 1000)],
  ['time64', 8, (data, little) => utcTime(Number(data.getBigInt64(0, little)) * 1000)],
  ['time64 ms', 8, (data, little) => utcTime(Number(data.getBigInt64(0, little)))],
];

export function numberReadings(bytes: readonly number[], littleEndian: boolean): Reading[] {
  const data = new DataView(Uint8Array.from(bytes).buffer);
  return NUMBERS.map(([label, width, read]) => {
    const value = width <= bytes.length ? read(data, littleEndian) : null;
    return { label, value: value === null ? null : Object.is(value, -0) ? '-0' : String(value) };
  });
}

function describe({ text, length }: InspectedCharacter): string {
  const code = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const glyph = /[\p{C}\p{Z}]/u.test(text) ? '' : `${/\p{M}/u.test(text) ? '◌' : ''}${text} `;
  return `${glyph}U+${code}, ${countOf(length, 'byte')}`;
}

/** The readings that byte order does not affect. */
export function plainReadings({ bytes, character }: Inspected): Reading[] {
  const ofByte = (read: (byte: number) => string | number): string | null =>
    bytes.length > 0 ? String(read(bytes[0])) : null;
  return [
    { label: 'uint8', value: ofByte((byte) => byte) },
    { label: 'int8', value: ofByte((byte) => (byte << 24) >> 24) },
    { label: 'bits', value: ofByte(bitDigits) },
    { label: 'character', value: character && describe(character) },
  ];
}
