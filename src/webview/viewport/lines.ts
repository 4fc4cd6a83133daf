/** Finding places among the lines of a window. All lines are equally tall, so an index is also a height. */
import type { ByteRange } from '../../model/view';
import { firstIndex } from '../../model/numbers';
import { comparePlaces, placeIn, type Place } from './place';
import type { Line } from './row-kind';

export interface Caret extends Place {
  /** At a wrap, the caret is drawn after the upper line instead of before the lower one. */
  readonly upstream?: boolean;
}

export function startOf(line: Line): Place {
  return placeIn(line.row, line.start);
}

export function caretOn(line: Line, offset: number): Caret {
  return { ...placeIn(line.row, offset), upstream: offset === line.end && offset > line.start };
}

/** The last line that starts at or before the place, or -1. */
export function lineBefore(lines: readonly Line[], place: Place): number {
  return firstIndex(lines.length, (index) => comparePlaces(startOf(lines[index]), place) > 0) - 1;
}

/** The line on which a caret is drawn, or -1 when it is hidden or not among these lines. */
export function lineOfCaret(lines: readonly Line[], caret: Caret): number {
  const index = lineBefore(lines, caret);
  if (index < 0) return -1;
  const { row } = lines[index];
  if (placeIn(row).group !== caret.group || caret.offset > row.end) return -1;
  const above: Line | undefined = lines[index - 1];
  const staysAbove = caret.upstream && above?.end === caret.offset && above.row.group === row.group;
  return staysAbove ? index - 1 : index;
}

/** The part of a line that lies between two places; see `LineProps.selected`. */
export function selectedOn(line: Line, a: Place, b: Place): ByteRange | null {
  const [first, last] = comparePlaces(a, b) <= 0 ? [a, b] : [b, a];
  const start = startOf(line);
  const end = placeIn(line.row, line.end);
  if (comparePlaces(first, last) === 0 || comparePlaces(last, start) <= 0) return null;
  if (comparePlaces(first, end) > 0) return null;
  return {
    from: comparePlaces(first, start) > 0 ? first.offset : line.start,
    to: comparePlaces(last, end) > 0 ? line.end + 1 : last.offset,
  };
}

/**
 * Walks from a line until both `minimum` lines and `budget` are used up, and returns the index reached, which
 * lies outside the lines when they run out first. A line costs 1, and a long one more.
 */
export function reach(
  lines: readonly Line[],
  from: number,
  direction: 1 | -1,
  budget: number,
  minimum: number,
): number {
  const BYTES_PER_COST = 1000;
  let index = from;
  for (let cost = 0; cost < budget || Math.abs(index - from) < minimum;) {
    index += direction;
    const line: Line | undefined = lines[index];
    if (!line) break;
    cost += Math.max(1, (line.end - line.start) / BYTES_PER_COST);
  }
  return index;
}
