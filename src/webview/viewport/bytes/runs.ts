/** Cuts a column's text into runs that look alike, so that a row takes a few elements and not one a byte. */
import type { MarkSpan, Row, Span } from '../../../model/rows';
import type { Column } from './columns';

interface Look {
  selected?: boolean;
  /** The byte under the cursor. */
  cursor?: boolean;
  /** Drawn faintly, so that the rest stands out. */
  faint?: boolean;
  mark?: MarkSpan;
}

export interface Run extends Look {
  text: string;
}

export interface Highlights {
  /** In bytes of the row, as is `cursor`. */
  readonly selected: Span | null;
  readonly cursor: number | null;
  readonly isFaint?: (byte: number) => boolean;
}

const alike = (a: Look, b: Look): boolean =>
  a.selected === b.selected && a.cursor === b.cursor && a.faint === b.faint && a.mark === b.mark;

export function runsOf(row: Row, column: Column, { selected, cursor, isFaint }: Highlights): Run[] {
  const { bytes = [], marks = [] } = row;
  const characters = Array.from(column.text(row), (text): Run => ({ text }));
  const paint = ({ start, end }: Span, look: Look): void => {
    if (start >= Math.min(end, bytes.length)) return;
    // The last byte takes base64's padding with it.
    const stop = end >= bytes.length ? characters.length : column.end(end - 1);
    for (let index = column.start(start); index < stop; index++) Object.assign(characters[index], look);
  };
  for (let start = 0, end = 0; isFaint && start < bytes.length; start = ++end) {
    while (end < bytes.length && isFaint(bytes[end])) end++;
    paint({ start, end }, { faint: true });
  }
  for (const mark of marks) paint(mark, { mark, faint: undefined });
  if (selected) paint(selected, { selected: true, faint: undefined });
  if (cursor !== null) paint({ start: cursor, end: cursor + 1 }, { cursor: true });

  const runs: Run[] = [];
  for (const character of characters) {
    const last = runs.at(-1);
    if (last && alike(last, character)) last.text += character.text;
    else runs.push(character);
  }
  return runs;
}
