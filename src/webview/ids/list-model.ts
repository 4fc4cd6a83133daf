/** What the panel shows: a window onto the host's sorted list, asked for again as it scrolls or the census goes on. */
import { computed, effect, signal } from '@preact/signals';
import type { IdList, IdOrder, IdQuery } from '../../model/ids';
import type { IdField } from '../../model/log';
import { MAX_LISTED_IDS, PROCESSES_PANEL } from '../../protocol/ids';
import { published, request } from '../bridge';
import { RequestError } from '../request-error';
import { state } from '../store';

export const ACTIVITY_PARTS = 48;
/** Rows kept on each side of the screen. The window moves in steps of as many, so most scrolling asks for nothing. */
const SPARE_ROWS = 50;

export const census = published('census', null);
export const isOpen = computed(() => state.value.panels.includes(PROCESSES_PANEL));

export const wantedField = signal<IdField>('pid');
export const search = signal('');
export const sorting = signal<{ order: IdOrder; descending: boolean }>({ order: 'lines', descending: true });
/** The rows on screen. */
export const visible = signal({ first: 0, count: 0 });
/** The latest answer, with what it answers. */
export const listed = signal<(IdList & { readonly query: IdQuery }) | null>(null);
export const listProblem = signal<string | null>(null);

/** Null when the file has no ids. */
export const field = computed((): IdField | null => {
  const fields = census.value?.fields ?? [];
  return fields.includes(wantedField.value) ? wantedField.value : (fields.at(0) ?? null);
});

const start = computed(() => Math.max(0, Math.floor(visible.value.first / SPARE_ROWS) - 1) * SPARE_ROWS);
const count = computed(() => Math.min(MAX_LISTED_IDS, visible.value.count + 3 * SPARE_ROWS));

/** A second click on a column turns its order round. Counts begin with the largest. */
export function sortBy(order: IdOrder): void {
  const current = sorting.value;
  const descending = order === current.order ? !current.descending : order === 'lines' || order === 'errors';
  sorting.value = { order, descending };
}

let wanted: IdQuery | null = null;
let asking = false;

/** One request at a time, so that a slow link drops the steps in between and never falls behind. */
async function ask(): Promise<void> {
  asking = true;
  for (let query = wanted; query; query = wanted) {
    wanted = null;
    try {
      listed.value = { ...(await request('listIds', query)), query };
      listProblem.value = null;
    } catch (error) {
      if (error instanceof RequestError && !RequestError.isRoutine(error)) listProblem.value = error.message;
    }
  }
  asking = false;
}

effect(() => {
  if (!isOpen.value || !census.value?.scan || field.value === null) return;
  wanted = {
    field: field.value,
    search: search.value.trim(),
    ...sorting.value,
    start: start.value,
    count: count.value,
    activityParts: ACTIVITY_PARTS,
  };
  if (!asking) void ask();
});
