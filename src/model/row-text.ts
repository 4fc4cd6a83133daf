/** A row's text as the user sees it: its words, and the bytes behind each character. */
import { clamp, firstIndex } from './numbers';
import type { Row, Span } from './rows';

export function offsetOfIndex(row: Row, index: number): number {
  if (index === 0) return row.offset;
  if (index === row.text.length && row.continues) return row.end;
  return row.offset + (row.columns ? row.columns[index] : index);
}

/** The first index at or after a byte. */
export function indexOfOffset(
  {
    offset: start,
    columns,
    text,
  }: Pick<Row, 'offset' | 'text'> & { readonly columns?: Row['columns'] | null },
  offset: number,
): number {
  if (!columns) return clamp(offset - start, 0, text.length);
  return firstIndex(text.length, (index) => start + columns[index] >= offset);
}

/** The default of `editor.wordSeparators`. */
const SEPARATORS = '`~!@#$%^&*()-=+[{]}\\|;:\'",.<>/?';

type CharacterClass = 'blank' | 'separator' | 'word';

function classAt(text: string, index: number): CharacterClass | null {
  if (index < 0 || index >= text.length) return null;
  if (/\s/.test(text[index])) return 'blank';
  return SEPARATORS.includes(text[index]) ? 'separator' : 'word';
}

/** As in the editor: right to the end of a word, left to its start, and over a lone separator before one. */
export function wordStep(text: string, from: number, backward: boolean): number {
  const direction = backward ? -1 : 1;
  let index = from;
  const ahead = (distance: number): CharacterClass | null =>
    classAt(text, backward ? index - 1 - distance : index + distance);
  while (ahead(0) === 'blank') index += direction;
  if (ahead(0) === 'separator' && ahead(1) === 'word') index += direction;
  const run = ahead(0);
  while (run !== null && ahead(0) === run) index += direction;
  return index;
}

/** The word that touches a caret, or else the run of blanks or separators after it. */
export function wordAround(text: string, index: number): Span {
  const inside =
    index === text.length || (classAt(text, index - 1) === 'word' && index > 0) ? index - 1 : index;
  const run = classAt(text, inside);
  if (run === null) return { start: 0, end: 0 };
  let start = inside;
  let end = inside;
  while (classAt(text, start - 1) === run) start--;
  while (classAt(text, end) === run) end++;
  return { start, end };
}
