/** Filters saved by name, for any file. */
import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { chipLabel } from '../../model/chips';
import { isString } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import { hint } from '../services/notify';
import { plainText } from '../services/plain-text';
import { readableFilters, SAVED_FILTERS, withFilter, withoutFilter } from './saved-list';
import type { SavedFilter, StoredFilters } from './saved-list';

const stored = ({ app }: Viewer): StoredFilters => app.memory.recall(SAVED_FILTERS, null) ?? [];

export function noteSavedFilters(viewer: Viewer): void {
  viewer.setContext('hasSavedFilters', readableFilters(stored(viewer)).length > 0);
}

async function store({ app }: Viewer, filters: StoredFilters): Promise<void> {
  await app.memory.remember(SAVED_FILTERS, null, filters);
  for (const { viewer } of app.editors) if (viewer) noteSavedFilters(viewer);
}

function nameArgument(argument: unknown): string {
  if (isString(argument) && argument.trim() !== '') return argument.trim();
  throw new ViewerError('input', "A filter's name must be some text.");
}

async function askName(viewer: Viewer): Promise<string> {
  const name = await vscode.window.showInputBox({
    title: 'Save Filter',
    prompt: 'Name for this filter',
    validateInput(text) {
      if (text.trim() === '') return 'Enter a name.';
      if (!readableFilters(stored(viewer)).some((saved) => saved.name === text.trim())) return null;
      const severity = vscode.InputBoxValidationSeverity.Warning;
      return { severity, message: 'This replaces the saved filter of the same name.' };
    },
  });
  if (name === undefined) throw cancelled();
  return name;
}

async function choose(viewer: Viewer, argument: unknown, placeHolder: string): Promise<SavedFilter> {
  const filters = readableFilters(stored(viewer));
  if (argument !== undefined) {
    const name = nameArgument(argument);
    const named = filters.find((saved) => saved.name === name);
    if (named) return named;
    throw new ViewerError('input', `There is no saved filter named "${name}".`);
  }
  if (filters.length === 0)
    throw new ViewerError('input', 'No filter is saved yet. Use "Save Filter" first.');
  const items = filters.map((saved) => ({
    label: plainText(saved.name),
    description: plainText(saved.filter.chips.map(chipLabel).join(' · ')),
    saved,
  }));
  const item = await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true });
  if (!item) throw cancelled();
  return item.saved;
}

export async function saveFilter(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const { filter } = viewer.state;
  if (filter.chips.length === 0) throw new ViewerError('input', 'There is no filter to save.');
  const name = nameArgument(argument ?? (await askName(viewer)));
  await store(viewer, withFilter(stored(viewer), name, filter));
  hint(`Saved the filter "${name}"`);
}

export async function applySavedFilter(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const { filter } = await choose(viewer, argument, 'Select a filter to apply');
  viewer.update({ mode: 'text', filter });
}

export async function deleteSavedFilter(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const { name } = await choose(viewer, argument, 'Select a filter to delete');
  await store(viewer, withoutFilter(stored(viewer), name));
  hint(`Deleted the filter "${name}"`);
}
