/** Where each of the editor's navigation keys takes the caret. */
import { caretOn, type Caret } from './lines';
import { clamp } from '../../model/numbers';
import { placeIn } from './place';
import type { Extent } from './position';
import type { Line, RowKind, Step } from './row-kind';

export type Motion = { readonly by: Step | 'line' | 'page' | 'lineEdge'; readonly backward: boolean };

export interface Origin {
  /** Index of the caret's line. */
  readonly index: number;
  readonly offset: number;
  /** The `x` that a run of vertical moves aims at. */
  readonly goalX: number;
}

export function pageLines(screen: number): number {
  return Math.max(1, Math.floor(screen) - 1);
}

/** Null when the answer lies in rows that are on their way. */
export function moved(extent: Extent, kind: RowKind, from: Origin, { by, backward }: Motion): Caret | null {
  switch (by) {
    case 'line':
      return vertical(extent, kind, from, backward ? -1 : 1);
    case 'page':
      return vertical(extent, kind, from, (backward ? -1 : 1) * pageLines(extent.screen));
    case 'lineEdge':
      return backward ? home(extent.lines, kind, from) : end(extent.lines, from);
    default:
      return horizontal(extent, kind, from, by, backward);
  }
}

function vertical(extent: Extent, kind: RowKind, { index, goalX }: Origin, delta: number): Caret | null {
  const target = clamp(index + delta, 0, extent.lines.length - 1);
  if (target !== index + delta && extent[delta < 0 ? 'top' : 'bottom'] === 'more') return null;
  const line = extent.lines[target];
  if (target === index) return caretOn(line, delta < 0 ? line.start : line.end);
  return caretOn(line, kind.offsetAt(line, goalX));
}

function horizontal(
  extent: Extent,
  kind: RowKind,
  from: Origin,
  step: Step,
  backward: boolean,
): Caret | null {
  const { row } = extent.lines[from.index];
  const within = kind.step(row, from.offset, step, backward);
  if (within !== null) return placeIn(row, within);
  let index = from.index;
  while (extent.lines[index]?.row === row) index += backward ? -1 : 1;
  const next: Line | undefined = extent.lines[index];
  if (!next) return extent[backward ? 'top' : 'bottom'] === 'more' ? null : placeIn(row, from.offset);
  const entry = backward ? next.end : next.start;
  // Between two pieces of one line there is no line ending to step over.
  const joined = backward ? joins(next, extent.lines[index + 1]) : joins(extent.lines[index - 1], next);
  return placeIn(next.row, joined ? (kind.step(next.row, entry, step, backward) ?? entry) : entry);
}

function joins(upper: Line, lower: Line): boolean {
  return upper.end === lower.start && upper.row.group === lower.row.group;
}

function sameTextLine(upper: Line | undefined, lower: Line | undefined): boolean {
  return !!upper && !!lower && (upper.row === lower.row || lower.row.continued === true);
}

/** The lines that show the same line of the file as this one, as far as they are loaded. */
export function wholeLine(lines: readonly Line[], index: number): { first: number; last: number } {
  let first = index;
  let last = index;
  while (sameTextLine(lines[first - 1], lines[first])) first--;
  while (sameTextLine(lines[last], lines[last + 1])) last++;
  return { first, last };
}

/** As in the editor: to the start of the wrapped part, then to the first non-blank, then to column 1. */
function home(lines: readonly Line[], kind: RowKind, { index, offset }: Origin): Caret {
  const { first } = wholeLine(lines, index);
  if (first < index && offset > lines[index].start) return caretOn(lines[index], lines[index].start);
  const { row } = lines[first];
  const indent = row.bytes || !/^\s+\S/.test(row.text) ? row.offset : kind.wordAt(row, row.offset).to;
  return placeIn(row, offset === indent ? row.offset : indent);
}

function end(lines: readonly Line[], { index, offset }: Origin): Caret {
  const line = offset < lines[index].end ? lines[index] : lines[wholeLine(lines, index).last];
  return caretOn(line, line.end);
}
