// Every row of a byte mode holds the same number of bytes, so rows are found by arithmetic, with no index.
import type { Mode, View } from './view';

export type ByteMode = Exclude<Mode, 'text'>;

/** What `xxd`, `xxd -b` and `base64` put in a row. 57 bytes make 76 characters. */
export const STANDARD_ROW_BYTES: Readonly<Record<ByteMode, number>> = { hex: 16, bits: 6, base64: 57 };

/** The most that `xxd -c` takes. */
export const MAX_ROW_BYTES = 256;

/** How the hex or the bits view lays a row out. The bytes of a group have no space between them. */
export interface DumpLayout {
  readonly bytesPerRow: number;
  readonly bytesPerGroup: number;
}

export function rowBytes({ mode, bytesPerRow }: Pick<View, 'mode' | 'bytesPerRow'>): number {
  const standard = STANDARD_ROW_BYTES[mode === 'text' ? 'hex' : mode];
  if (mode === 'base64' || bytesPerRow === null || !Number.isFinite(bytesPerRow)) return standard;
  return Math.min(Math.max(Math.floor(bytesPerRow), 1), MAX_ROW_BYTES);
}

export const hexDigits = (byte: number): string => byte.toString(16).padStart(2, '0');

export const bitDigits = (byte: number): string => byte.toString(2).padStart(8, '0');

export const offsetDigits = (offset: number): string => offset.toString(16).padStart(8, '0');

export const byteCharacter = (byte: number): string =>
  byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';

/** One row as `xxd -c width` or `xxd -b -c width` prints it, without the line ending. */
export function dumpRow(
  mode: 'hex' | 'bits',
  offset: number,
  bytes: Iterable<number>,
  width: number,
): string {
  const [format, digits, group] = mode === 'hex' ? [hexDigits, 2, 2] : [bitDigits, 8, 1];
  let cells = '';
  let characters = '';
  for (const byte of bytes) {
    cells += (characters.length % group === 0 ? ' ' : '') + format(byte);
    characters += byteCharacter(byte);
  }
  return `${offsetDigits(offset)}:${cells.padEnd(width * digits + Math.ceil(width / group))}  ${characters}`;
}
