/**
 * The scroll position. It names a byte and not an index, so it holds while rows are added, dropped, read
 * again or wrapped anew. Distances are in lines.
 */
import type { PageEdge } from '../../model/rows';
import { lineBefore, startOf } from './lines';
import { clamp } from '../../model/numbers';
import { type Place } from './place';
import type { Line } from './row-kind';

export interface Position {
  readonly place: Place;
  /** How far below the start of the place's line the screen begins. */
  readonly shift: number;
  /** False while it points past the rows that have arrived. The screen catches up as more come. */
  readonly settled: boolean;
}

export interface Extent {
  readonly lines: readonly Line[];
  readonly top: PageEdge;
  readonly bottom: PageEdge;
  /** Lines that fit on screen; not a whole number. */
  readonly screen: number;
}

/** Scrolling owed to rows that have yet to arrive. More would keep moving long after the hand has stopped. */
const MAX_OVERSHOOT = 1000;

export const START: Position = { place: { offset: 0, group: 0 }, shift: 0, settled: true };

export function lastTop({ lines, screen }: Extent): number {
  return Math.max(0, lines.length - screen);
}

function wantedTop({ lines }: Extent, { place, shift }: Position): number {
  return Math.max(0, lineBefore(lines, place)) + shift;
}

/** A settled position may leave room below the last line: rows that appear above must not push it along. */
export function topOf(extent: Extent, position: Position): number {
  const wanted = wantedTop(extent, position);
  return position.settled ? wanted : clamp(wanted, 0, lastTop(extent));
}

/** The position whose screen begins at `wanted`, or as near as the ends of the view allow. */
export function positionAt(extent: Extent, wanted: number): Position {
  if (extent.lines.length === 0) return START;
  const low = extent.top === 'end' ? 0 : -MAX_OVERSHOOT;
  const high = lastTop(extent) + (extent.bottom === 'end' ? 0 : MAX_OVERSHOOT);
  const top = clamp(wanted, low, high);
  const reached = clamp(top, 0, lastTop(extent));
  const index = Math.min(Math.floor(reached), extent.lines.length - 1);
  return { place: startOf(extent.lines[index]), shift: top - index, settled: top === reached };
}

/** After rows have arrived: goes on towards an unsettled position, and leaves a settled one alone. */
export function caughtUp(extent: Extent, position: Position): Position {
  return position.settled ? position : positionAt(extent, wantedTop(extent, position));
}

export function scrolledBy(extent: Extent, position: Position, delta: number): Position {
  const top = topOf(extent, position);
  const owed = wantedTop(extent, position) - top;
  if (delta > 0 && position.settled && top > lastTop(extent) && extent.bottom === 'end') return position;
  const wanted = top + delta + (owed * delta > 0 ? owed : 0);
  // A scan may take minutes to find the next row, and by then nobody expects the screen to move.
  const low = extent.top === 'pending' ? 0 : -Infinity;
  const high = extent.bottom === 'pending' ? lastTop(extent) : Infinity;
  return positionAt(extent, clamp(wanted, low, high));
}

/** The least change of `start` that brings `[from, to]` into a span of `length`. */
export function revealing(start: number, length: number, from: number, to: number): number {
  return Math.min(from, Math.max(start, to - length));
}
