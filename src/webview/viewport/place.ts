/**
 * Where a byte stands on screen. An offset alone does not say: newest first, records run backwards while the
 * bytes inside each run forwards. A place can be compared with any row, loaded or not.
 */
import type { Row } from '../../model/rows';

export interface Place {
  readonly offset: number;
  /** The row's `group` when newest first, and otherwise 0. */
  readonly group: number;
}

export function placeIn(row: Row, offset: number = row.offset): Place {
  return { offset, group: row.group ?? 0 };
}

/** Negative when `a` is shown before `b`. */
export function comparePlaces(a: Place, b: Place): number {
  return b.group - a.group || a.offset - b.offset;
}
