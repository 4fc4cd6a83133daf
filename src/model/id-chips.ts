/** Changes to the chips that keep or hide ids. Keeping an id stops hiding it, and the other way round. */
import { type ChipSet, withoutTerms, withTerm } from './chips';
import { idTerm } from './ids';
import type { IdField } from './log';

/** The ids of the field's chip that keeps, or of the one that hides, if it is switched on. */
export function chosenIds({ chips }: ChipSet, field: IdField, exclude = false): readonly string[] {
  return chips.flatMap(({ term, enabled }) =>
    enabled && term.type === 'id' && term.field === field && term.exclude === exclude ? term.ids : [],
  );
}

function withIds(set: ChipSet, field: IdField, ids: readonly string[], exclude: boolean): ChipSet {
  if (ids.length > 0) return withTerm(set, idTerm(field, [...new Set(ids)], exclude));
  return withoutTerms(set, (term) => term.type === 'id' && term.field === field && term.exclude === exclude);
}

function without(set: ChipSet, field: IdField, ids: readonly string[], exclude: boolean): ChipSet {
  const unwanted = new Set(ids);
  const before = chosenIds(set, field, exclude);
  const left = before.filter((id) => !unwanted.has(id));
  return left.length === before.length ? set : withIds(set, field, left, exclude);
}

/** Keeps these ids and no others; with none, every id. */
export function keepingIds(set: ChipSet, field: IdField, ids: readonly string[]): ChipSet {
  return withIds(without(set, field, ids, true), field, ids, false);
}

/** Hides one more id. Of several that are kept, it is enough to keep it no longer. */
export function hidingId(set: ChipSet, field: IdField, id: string): ChipSet {
  const kept = chosenIds(set, field);
  const rest = without(set, field, [id], false);
  if (kept.length > 1 && kept.includes(id)) return rest;
  return withIds(rest, field, [...chosenIds(set, field, true), id], true);
}
