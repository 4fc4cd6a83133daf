/**
 * Saved filters as they are stored. An entry that this version cannot read, such as one with a newer kind of
 * term, is not listed and is written back untouched.
 */
import type { ChipSet } from '../../model/chips';
import { isChipSet } from '../../protocol/state';
import { isString, isUnknown, listOf, object } from '../../protocol/shape';
import type { MemoryKind } from '../services/memory';

export interface SavedFilter {
  readonly name: string;
  readonly filter: ChipSet;
}

export type StoredFilters = readonly unknown[];

export const SAVED_FILTERS: MemoryKind<StoredFilters> = {
  name: 'savedFilters',
  version: 1,
  accepts: listOf(isUnknown),
};

const isSavedFilter = object<SavedFilter>({ name: isString, filter: isChipSet });

export function readableFilters(stored: StoredFilters): SavedFilter[] {
  return stored.filter(isSavedFilter).sort((a, b) => a.name.localeCompare(b.name));
}

export function withoutFilter(stored: StoredFilters, name: string): StoredFilters {
  return stored.filter((entry) => !isSavedFilter(entry) || entry.name !== name);
}

export function withFilter(stored: StoredFilters, name: string, filter: ChipSet): StoredFilters {
  return [...withoutFilter(stored, name), { name, filter: { ...filter, suspended: false } }];
}
