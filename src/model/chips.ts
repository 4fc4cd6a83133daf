/**
 * The filter as the user builds it. A `Filter` holds only what decides which lines pass; this also keeps
 * the terms that are switched off, and the whole filter while the user has stepped out of it.
 */
import type { Filter, Term } from './filter';
import { FIELD_NAMES } from './log';
import { sameQuery, type Query } from './query';

export interface Chip {
  readonly term: Term;
  readonly enabled: boolean;
  /** For a term that cannot be worded without the file's layout, as a time range cannot. */
  readonly label?: string;
}

export interface ChipSet {
  readonly chips: readonly Chip[];
  readonly context: number;
  readonly wholeRecords: boolean;
  /** The user has left the filter, and one key returns to it. */
  readonly suspended: boolean;
}

export const NO_CHIPS: ChipSet = { chips: [], context: 0, wholeRecords: false, suspended: false };

/** More lines of context than this hide the matches they are meant to explain. */
export const MAX_CONTEXT = 1000;

/** What the view is filtered by, or null when every line shows. */
export function filterOf({ chips, context, wholeRecords, suspended }: ChipSet): Filter | null {
  const terms = chips.filter((chip) => chip.enabled).map((chip) => chip.term);
  return suspended || terms.length === 0 ? null : { terms, context, wholeRecords };
}

/**
 * Whether one term takes the other's place. Two lists of ids to keep would leave nothing, as would keeping
 * and hiding the same text, so the later choice wins.
 */
function replaces(a: Term, b: Term): boolean {
  switch (a.type) {
    case 'text':
      return b.type === 'text' && sameQuery(a.query, b.query);
    case 'id':
      return b.type === 'id' && a.field === b.field && a.exclude === b.exclude;
    case 'level':
      return b.type === 'level' && a.exclude === b.exclude;
    case 'time':
      return b.type === 'time';
  }
}

/** Adds a term, or puts it in the place of the one it replaces, and returns to the filter. */
export function withTerm(set: ChipSet, term: Term, label?: string): ChipSet {
  const index = set.chips.findIndex((chip) => replaces(term, chip.term));
  return withChipAt(set, index < 0 ? set.chips.length : index, {
    term,
    enabled: true,
    ...(label !== undefined && { label }),
  });
}

/** Puts a chip at an index, drops any other that it replaces, and returns to the filter. */
export function withChipAt(set: ChipSet, index: number, chip: Chip): ChipSet {
  const others = (chips: readonly Chip[]): Chip[] => chips.filter(({ term }) => !replaces(chip.term, term));
  const chips = [...others(set.chips.slice(0, index)), chip, ...others(set.chips.slice(index + 1))];
  return { ...set, chips, suspended: false };
}

export function withoutTerms(set: ChipSet, unwanted: (term: Term) => boolean): ChipSet {
  const chips = set.chips.filter((chip) => !unwanted(chip.term));
  return { ...set, chips, suspended: set.suspended && chips.length > 0 };
}

export function queryLabel({ kind, pattern }: Query): string {
  return { text: `"${pattern}"`, regex: `/${pattern}/`, bytes: pattern }[kind];
}

/** The chip's text, such as `not "healthz"` or `PID 4312`. */
export function chipLabel({ term, label }: Chip): string {
  if (label !== undefined) return label;
  if (term.type === 'time') return 'Time range';
  const not = term.exclude ? 'not ' : '';
  switch (term.type) {
    case 'text':
      return not + queryLabel(term.query);
    case 'id':
      return `${not}${FIELD_NAMES[term.field]} ${term.ids.join(', ')}`;
    case 'level':
      return not + term.levels.join(', ').toUpperCase();
  }
}
