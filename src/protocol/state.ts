/**
 * What the user has chosen in one editor. The host owns it and derives the view from it. The webview draws
 * it, asks for changes, and saves it so that it outlives a window reload.
 */
import type { Term } from '../model/filter';
import type { Query } from '../model/query';
import { field } from './declare';
import { isQuery, isTerm } from './model-shapes';
import { integer, isBoolean, isOffset, isRecord, isString, listOf, nullable, object, oneOf } from './shape';

export interface Chip {
  readonly term: Term;
  readonly enabled: boolean;
}

export interface Pin {
  readonly query: Query;
  /** Index into the webview's palette, which repeats. */
  readonly color: number;
}

/** More context than this hides what the filter is for, and each page must read all of it. */
export const MAX_CONTEXT_LINES = 1000;

const FIELDS = {
  mode: field(oneOf(['text', 'hex', 'base64', 'bits']), 'text'),
  chips: field(listOf(object<Chip>({ term: isTerm, enabled: isBoolean })), []),
  /** False while the user has stepped out of the filter. The chips stay. */
  filtering: field(isBoolean, true),
  context: field(integer(0, MAX_CONTEXT_LINES), 0),
  wholeRecords: field(isBoolean, false),
  /** The query whose hits are highlighted. */
  find: field(nullable(isQuery), null),
  pins: field(listOf(object<Pin>({ query: isQuery, color: isOffset })), []),
  reversal: field(oneOf(['none', 'records', 'lines']), 'none'),
  follow: field(isBoolean, false),
  floor: field(isOffset, 0),
  wrap: field(isBoolean, false),
  rawAnsi: field(isBoolean, false),
  /** Names of the open panels. */
  panels: field(listOf(isString), []),
};

export type ViewerState = { readonly [K in keyof typeof FIELDS]: (typeof FIELDS)[K]['initial'] };

export const INITIAL_STATE = Object.fromEntries(
  Object.entries(FIELDS).map(([key, { initial }]) => [key, initial]),
) as ViewerState;

function isValidField([key, value]: [string, unknown]): boolean {
  return Object.hasOwn(FIELDS, key) && FIELDS[key as keyof ViewerState].accepts(value);
}

export function isStatePatch(value: unknown): value is Partial<ViewerState> {
  return isRecord(value) && Object.entries(value).every(isValidField);
}

/** The fields of a saved state that this version understands. */
export function usableFields(saved: unknown): Partial<ViewerState> {
  return isRecord(saved) ? Object.fromEntries(Object.entries(saved).filter(isValidField)) : {};
}
