/**
 * What the user has chosen in one editor. The host owns it and derives the view from it. The webview draws
 * it, asks for changes, and saves it so that it outlives a window reload.
 */
import { STANDARD_ROW_BYTES } from '../model/byte-rows';
import { MAX_CONTEXT, NO_CHIPS, type Chip, type ChipSet } from '../model/chips';
import type { Query } from '../model/query';
import { isDumpLayout } from './bytes';
import { field } from './declare';
import { isQuery, isTerm } from './model-shapes';
import { EMPTY_QUERY } from './search';
import {
  integer,
  isBoolean,
  isOffset,
  isRecord,
  isString,
  listOf,
  nullable,
  object,
  oneOf,
  optional,
} from './shape';

export interface Pin {
  readonly query: Query;
  /** Index into the webview's palette, which repeats. */
  readonly color: number;
}

export const isChipSet = object<ChipSet>({
  chips: listOf(object<Chip>({ term: isTerm, enabled: isBoolean, label: optional(isString) })),
  context: integer(0, MAX_CONTEXT),
  wholeRecords: isBoolean,
  suspended: isBoolean,
});

const FIELDS = {
  mode: field(oneOf(['text', 'hex', 'base64', 'bits']), 'text'),
  /** Follows the settings. */
  dumps: field(object({ hex: isDumpLayout, bits: isDumpLayout }), {
    hex: { bytesPerRow: STANDARD_ROW_BYTES.hex, bytesPerGroup: 1 },
    bits: { bytesPerRow: STANDARD_ROW_BYTES.bits, bytesPerGroup: 1 },
  }),
  /** In hex and bits, the caret is among the characters and not the digits. */
  inCharacters: field(isBoolean, false),
  filter: field(isChipSet, NO_CHIPS),
  /** What the find box holds, which outlasts `find`. */
  findBox: field(isQuery, EMPTY_QUERY),
  /** The query whose hits are highlighted. */
  find: field(nullable(isQuery), null),
  pins: field(listOf(object<Pin>({ query: isQuery, color: isOffset })), []),
  reversal: field(oneOf(['none', 'records', 'lines']), 'none'),
  follow: field(isBoolean, false),
  floor: field(isOffset, 0),
  wrap: field(isBoolean, false),
  rawAnsi: field(isBoolean, false),
  /** Whether the histogram is open. Null leaves it to the setting. */
  histogram: field(nullable(isBoolean), null),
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
