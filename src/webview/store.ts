/** What the host has published, as signals. A feature's own events go the same way, in its own folder. */
import { computed } from '@preact/signals';
import { INITIAL_STATE, type ViewerState } from '../protocol/state';
import { published, send } from './bridge';

export const presentation = published('presentation', null);
export const status = published('status', null);
export const failure = published('failure', null);
export const settings = published('settings', null);
export const filterScan = published('filter', null);

export const state = computed(() => presentation.value?.state ?? INITIAL_STATE);

/** Changes whenever the bytes at some offset may have. Null until the file is open. */
export const contentVersion = computed(
  () => status.value && `${status.value.generation}/${status.value.size}`,
);

/** Asks the host for a change. `state` follows when it has answered. */
export function update(patch: Partial<ViewerState>): void {
  send('update', patch);
}

export function runCommand(id: string): void {
  send('command', { id });
}

export const IS_MAC = /Macintosh|iPad|iPhone/.test(navigator.userAgent);
