import { splitEscapes } from './ansi';
import type { Codec } from './codec';

/** What the user sees of some bytes, and the way back to them. */
export interface VisibleText {
  readonly text: string;
  /** With its escape sequences. */
  readonly raw: string;
  /** As `Row.columns`; null when an index is its own distance. */
  readonly columns: number[] | null;
}

export function visibleText(
  codec: Codec,
  bytes: Buffer,
  start: number,
  end: number,
  rawAnsi: boolean,
): VisibleText {
  const raw = codec.decode(bytes, start, end);
  const escapes = rawAnsi ? [] : splitEscapes(raw);
  if (escapes.length === 0) {
    return { text: raw, raw, columns: raw.length === end - start ? null : codec.columns(bytes, start, end) };
  }
  const rawColumns = codec.columns(bytes, start, end);
  const columns: number[] = [];
  let text = '';
  let index = 0;
  for (const escape of [...escapes, { start: raw.length, end: raw.length }]) {
    text += raw.slice(index, escape.start);
    while (index < escape.start) columns.push(rawColumns[index++]);
    index = escape.end;
  }
  columns.push(end - start);
  return { text, raw, columns };
}
