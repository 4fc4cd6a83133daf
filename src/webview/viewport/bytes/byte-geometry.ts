/** The cursor's and the pointer's way through the rows of a byte mode. */
import { offsetDigits } from '../../../model/byte-rows';
import type { Row } from '../../../model/rows';
import type { RowKind } from '../row-kind';
import { byteAt, caretPosition, type Column } from './columns';

export interface ByteShape {
  readonly columns: readonly Column[];
  /** The one that has the caret. */
  readonly active: Column;
  /** What a double click selects and Ctrl+Right steps over. */
  readonly wordBytes: number;
  readonly charWidth: number;
}

const countOf = ({ offset, end }: Row): number => end - offset;

export function byteGeometry({ columns, active, wordBytes, charWidth }: ByteShape): Omit<RowKind, 'Content'> {
  const wordStart = (row: Row, offset: number): number => offset - ((offset - row.offset) % wordBytes);
  const wordEnd = (row: Row, offset: number): number => Math.min(wordStart(row, offset) + wordBytes, row.end);
  const x = (row: Row, offset: number): number =>
    caretPosition(active, countOf(row), offset - row.offset) * charWidth;
  const byteUnder = (row: Row, at: number): number =>
    row.offset + byteAt(active, countOf(row), at / charWidth);
  return {
    label: (row) => offsetDigits(row.offset),
    labelLength: ({ size, estimatedSize }) => offsetDigits(Math.max(0, (estimatedSize ?? size) - 1)).length,
    lines: (row) => [{ row, start: row.offset, end: row.end }],
    step(row, offset, step, backward) {
      if (offset === (backward ? row.offset : row.end)) return null;
      if (step === 'character') return offset + (backward ? -1 : 1);
      return backward ? wordStart(row, offset - 1) : wordEnd(row, offset);
    },
    wordAt(row, offset) {
      const byte = Math.min(offset, row.end - 1);
      return { from: wordStart(row, byte), to: wordEnd(row, byte) };
    },
    width: () => Math.max(...columns.map(({ left, length }) => left + length)) * charWidth,
    x: ({ row }, offset) => x(row, offset),
    offsetAt: ({ row }, at) => (at >= x(row, row.end) ? row.end : byteUnder(row, at + charWidth * 0.6)),
    byteAt: ({ row }, at) => byteUnder(row, at),
  };
}
