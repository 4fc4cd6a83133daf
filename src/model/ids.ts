import { type Clock, formatTime, formatTimeRange } from './clock';
import type { IdTerm } from './filter';
import { formatCount } from './format';
import type { Layout } from './layout';
import type { IdField } from './log';
import type { ScanStatus } from './status';

export const ID_FIELDS: readonly IdField[] = ['pid', 'thread'];

export function idFieldsOf(layout: Pick<Layout, 'fields'> | null): IdField[] {
  return ID_FIELDS.filter((field) => layout?.fields.includes(field));
}

export function idTerm(field: IdField, ids: readonly string[], exclude = false): IdTerm {
  return { type: 'id', field, ids, exclude };
}

/** What the census knows of one process or thread. */
export interface IdSummary {
  readonly id: string;
  /** The program named on the id's first record. */
  readonly name: string | null;
  /** Continuation lines included. */
  readonly lines: number;
  /** Records whose level is error or fatal. */
  readonly errors: number;
  /** Where the id's first line starts. */
  readonly firstOffset: number;
  /** Where its last line starts. */
  readonly lastOffset: number;
  /** On the layout's clock. */
  readonly firstTime: number | null;
  readonly lastTime: number | null;
  /** For equal parts of the file, the share of each in which the id occurs, from 0 to 1. */
  readonly activity: readonly number[];
}

export const ID_ORDERS = ['id', 'name', 'lines', 'errors', 'first', 'last'] as const;
export type IdOrder = (typeof ID_ORDERS)[number];

/** A window onto the sorted list of ids. */
export interface IdQuery {
  readonly field: IdField;
  /** Keeps the ids whose id or name holds this text, whatever the case of its ASCII letters. */
  readonly search: string;
  readonly order: IdOrder;
  readonly descending: boolean;
  readonly start: number;
  readonly count: number;
  readonly activityParts: number;
}

export interface IdList {
  readonly ids: readonly IdSummary[];
  /** How many ids pass the search. */
  readonly matching: number;
  readonly total: number;
  /** Lines whose id is not listed because the table was full. */
  readonly unlistedLines: number;
  readonly scan: ScanStatus;
}

/** How the interface speaks of each field. */
export const ID_WORDS = {
  pid: { label: 'PID', noun: 'PID', plural: 'PIDs' },
  thread: { label: 'Thread', noun: 'thread', plural: 'threads' },
} as const satisfies Record<IdField, object>;

export function unlistedText(field: IdField, { total, unlistedLines }: IdList): string {
  const { plural } = ID_WORDS[field];
  return `Only ${formatCount(total)} ${plural} can be listed. The ${plural} of ${formatCount(unlistedLines)} more lines are left out, but can still be typed into a filter.`;
}

/** `10:00:01 – 10:14:09`, with the date where the two differ in it. Null if neither time is known. */
export function lifetimeText({ firstTime, lastTime }: IdSummary, clock: Clock | null): string | null {
  const [first, last] = [firstTime ?? lastTime, lastTime ?? firstTime];
  if (clock === null || first === null || last === null) return null;
  const from = formatTime(first, clock);
  return from === formatTime(last, clock) ? from : formatTimeRange(first, last, clock);
}

export function noIdsText(field: IdField): string {
  return `No ${ID_WORDS[field].plural} were found in this file.`;
}

/** A list of numbers is several ids. Anything else is one, since a thread's name may hold spaces and commas. */
export function typedIds(text: string): string[] {
  const typed = text.trim();
  return (/^[\d\s,]*$/.test(typed) ? typed.split(/[\s,]+/) : [typed]).filter((id) => id !== '');
}
