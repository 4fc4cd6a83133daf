import type { IdField, Level } from './log';
import type { Query } from './query';

export interface TextTerm {
  readonly type: 'text';
  readonly query: Query;
  readonly exclude: boolean;
}

/** Passes the records that have any of the ids. */
export interface IdTerm {
  readonly type: 'id';
  readonly field: IdField;
  readonly ids: readonly string[];
  readonly exclude: boolean;
}

/** Passes the records that have any of the levels. */
export interface LevelTerm {
  readonly type: 'level';
  readonly levels: readonly Level[];
  readonly exclude: boolean;
}

/** Passes the records timed from `since` to `until`, both included, on the scale of the layout's clock. */
export interface TimeTerm {
  readonly type: 'time';
  readonly since: number | null;
  readonly until: number | null;
}

export type Term = TextTerm | IdTerm | LevelTerm | TimeTerm;

/** A line passes when every term holds. */
export interface Filter {
  readonly terms: readonly Term[];
  /** Lines shown on each side of a passing line. They are not counted as passing. */
  readonly context: number;
  /** A text term holds for a whole record when it matches any of the record's lines. */
  readonly wholeRecords: boolean;
}

/** Passes those of a filter's own lines, context aside, for which these terms hold too. */
export function narrowedBy(filter: Filter | null, terms: readonly Term[]): Filter {
  return {
    terms: [...(filter?.terms ?? []), ...terms],
    context: 0,
    wholeRecords: filter?.wholeRecords ?? false,
  };
}
