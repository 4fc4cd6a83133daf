import type { IdField } from './log';
import type { Query } from './query';

export const SUMMARY_FORMATS = ['csv', 'jsonl'] as const;

/** How to turn each id's scattered lines into rows. */
export interface SummaryRules {
  readonly field: IdField;
  /** Regexes whose named groups are the columns. */
  readonly patterns: readonly string[];
  /** With it, a row ends here and not when all `patterns` have matched. Its groups are columns too. */
  readonly end: string | null;
}

export interface SummaryRequest extends SummaryRules {
  readonly format: (typeof SUMMARY_FORMATS)[number];
}

export function summaryQuery(pattern: string): Query {
  return { kind: 'regex', pattern, matchCase: true, wholeWord: false };
}
