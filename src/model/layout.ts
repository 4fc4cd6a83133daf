// A layout is a plain value, so it can cross to a worker. What was detected and what the user chose are kept
// apart: a pattern that names only a request id leaves the detected time and level in place.

import { PLAIN_CLOCK, type Clock, type DateOrder } from './clock';
import { FIELDS, type Field } from './log';

/** `calendar` is any date with a time of day; `clock` is a time of day alone; `elapsed` is dmesg's seconds. */
export type TimeFormat = 'calendar' | 'clock' | 'epoch' | 'elapsed';

/** What a step takes from a line. */
export type Token =
  /** With `suffix`, a zone, year or AM/PM may follow after a space. With `seek`, anything may come first. */
  | { readonly kind: 'time'; readonly format: TimeFormat; readonly suffix: boolean; readonly seek?: boolean }
  /** A level's name. With `seek`, the first in capitals or brackets among the next few words. */
  | { readonly kind: 'level'; readonly seek?: boolean }
  /** A one-byte level, as glog and Redis write it. */
  | { readonly kind: 'mark' }
  /** Syslog's priority number. */
  | { readonly kind: 'priority' }
  /** Digits. A `tentative` number is kept only if the next step matches too. */
  | { readonly kind: 'number'; readonly tentative?: boolean }
  /** Up to a blank or `stop`; with `spaces`, up to `stop` alone. */
  | { readonly kind: 'word'; readonly stop?: string; readonly spaces?: boolean }
  /** Up to the bracket that closes the last one in `open`. With `site`, less a final `:Class@line`. */
  | { readonly kind: 'group'; readonly site?: boolean }
  /** Syslog's `name[123]:` or `name:`. */
  | { readonly kind: 'tag' }
  /** The value after `key`, further on. It is looked for past the start of the message only if `anywhere`. */
  | { readonly kind: 'key'; readonly key: string; readonly anywhere: boolean };

/** One column of a line's header, between the punctuation `open` and `close`. Blanks around each are skipped. */
export type Step = Token & { readonly open?: string; readonly close?: string; readonly field?: Field };

/** For each field, the keys that may hold it. A nested JSON key is a path joined by dots. */
export type FieldKeys = Readonly<Partial<Record<Field, readonly string[]>>>;

export type Structure =
  /** A line starts a record when its first `required` steps match, or when it starts with a time. */
  | {
      readonly kind: 'columns';
      readonly steps: readonly Step[];
      readonly required: number;
      /** Records may start with blanks. */
      readonly padded: boolean;
    }
  | { readonly kind: 'json' | 'logfmt'; readonly keys: FieldKeys };

/** What the user can set. This, not the `Layout`, is what is stored. */
export interface LayoutChoice {
  /**
   * A regex whose groups `time`, `level`, `pid`, `thread` and `name` replace the detected fields. Without a
   * `pid` group, the first group of any other name is the id.
   */
  readonly pattern?: string;
  /** A regex. Only the lines that it matches start a record. */
  readonly recordStart?: string;
  readonly dateOrder?: DateOrder;
}

export interface Layout {
  readonly detected: Structure | null;
  readonly pattern: string | null;
  readonly recordStart: string | null;
  /** The fields that records can have, in the order of `FIELDS`. */
  readonly fields: readonly Field[];
  readonly clock: Clock;
}

/** The names of a regex's groups, in order. Reads its source and never runs it. */
export function groupNames(pattern: string): string[] {
  const pieces = pattern.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]?|\(\?<([^=!>][^>]*)>/gs);
  return [...pieces].flatMap((piece) => piece[1] ?? []);
}

/** The name of the group that holds each field of a pattern. */
export function patternGroups(pattern: string): Partial<Record<Field, string>> {
  const names = groupNames(pattern);
  const groups: Partial<Record<Field, string>> = {};
  const other = names.find((name) => !FIELDS.some((field) => field === name));
  if (other !== undefined) groups.pid = other;
  for (const field of FIELDS) if (names.includes(field)) groups[field] = field;
  return groups;
}

function structureHas(structure: Structure, field: Field): boolean {
  if (structure.kind !== 'columns') return structure.keys[field] !== undefined;
  return structure.steps.some((step) => step.field === field || (step.kind === 'tag' && field === 'name'));
}

/** Puts the user's choice on top of what was detected, in place of any earlier choice. */
export function chooseLayout(
  base: Pick<Layout, 'detected' | 'clock'> | null,
  choice: LayoutChoice,
): Layout | null {
  const detected = base?.detected ?? null;
  const pattern = choice.pattern || null;
  const recordStart = choice.recordStart || null;
  if (detected === null && pattern === null && recordStart === null) return null;
  const groups = patternGroups(pattern ?? '');
  const fields = FIELDS.filter(
    (field) => field in groups || (detected !== null && structureHas(detected, field)),
  );
  const clock = base?.clock ?? PLAIN_CLOCK;
  return {
    detected,
    pattern,
    recordStart,
    fields,
    clock: { ...clock, order: choice.dateOrder ?? clock.order },
  };
}
