/**
 * Where each byte of a row stands among the characters that show it. Positions count characters, since these
 * rows are drawn in a monospaced font; bytes count from the start of the row.
 */
import { bitDigits, byteCharacter, type DumpLayout, hexDigits } from '../../../model/byte-rows';
import { clamp, firstIndex } from '../../../model/numbers';
import type { Row } from '../../../model/rows';

export interface Column {
  /** Where it begins in the line. */
  readonly left: number;
  /** Of a full row. */
  readonly length: number;
  text(row: Row): string;
  /** A byte's first character, and the one after its last. In base64, neighbours share one. */
  start(byte: number): number;
  end(byte: number): number;
}

/** The eye counts bytes more easily with a wider gap after so many. */
const BYTES_BETWEEN_GAPS = 8;
const COLUMN_GAP = 3;

export interface DigitColumn extends Column {
  /** Each group's distance from the start of the row, above its first byte. */
  readonly heading: string;
}

export function digitColumn(mode: 'hex' | 'bits', { bytesPerRow, bytesPerGroup }: DumpLayout): DigitColumn {
  const [spell, digits] = mode === 'hex' ? [hexDigits, 2] : [bitDigits, 8];
  const gaps = bytesPerGroup < BYTES_BETWEEN_GAPS && BYTES_BETWEEN_GAPS % bytesPerGroup === 0;
  const start = (byte: number): number =>
    byte * digits + Math.floor(byte / bytesPerGroup) + (gaps ? Math.floor(byte / BYTES_BETWEEN_GAPS) : 0);
  const laidOut = (cells: readonly string[]): string =>
    cells.reduce((text, cell, byte) => text.padEnd(start(byte)) + cell, '');
  return {
    left: 0,
    length: start(bytesPerRow - 1) + digits,
    heading: laidOut(Array.from({ length: bytesPerRow }, (_, n) => (n % bytesPerGroup ? '' : hexDigits(n)))),
    text: ({ bytes = [] }) => laidOut(bytes.map(spell)),
    start,
    end: (byte) => start(byte) + digits,
  };
}

export function characterColumn(after: Column, bytesPerRow: number): Column {
  return {
    left: after.length + COLUMN_GAP,
    length: bytesPerRow,
    text: ({ bytes = [] }) => bytes.map(byteCharacter).join(''),
    start: (byte) => byte,
    end: (byte) => byte + 1,
  };
}

export const BASE64_COLUMN: Column = {
  left: 0,
  length: 76,
  text: (row) => row.text,
  start: (byte) => Math.floor((byte * 4) / 3),
  end: (byte) => Math.ceil(((byte + 1) * 4) / 3),
};

/** Of a row's `count` bytes, the one nearest to a position in the line. */
export function byteAt(column: Column, count: number, position: number): number {
  const boundary = (byte: number): number => column.left + (column.end(byte) + column.start(byte + 1)) / 2;
  return clamp(
    firstIndex(count, (byte) => position < boundary(byte)),
    0,
    count - 1,
  );
}

/** Where the caret stands before a byte, or after the last of `count`. */
export function caretPosition(column: Column, count: number, byte: number): number {
  return column.left + (byte < count ? column.start(byte) : column.end(count - 1));
}
