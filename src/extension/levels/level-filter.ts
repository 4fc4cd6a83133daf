import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { levelsNamed } from '../../engine/log/levels';
import type { ChipSet } from '../../model/chips';
import { chosenLevels, hidingLevel, keepingLevels } from '../../model/level-chips';
import { LEVELS, type Level } from '../../model/log';
import type { Viewer } from '../editor/viewer';
import type { MenuContext } from '../feature';
import { requireField } from '../layout/required';

const ITEMS: readonly (vscode.QuickPickItem & { readonly level: Level })[] = [
  { level: 'fatal', label: '$(flame) Fatal', description: 'also critical, alert, emergency, panic' },
  { level: 'error', label: '$(error) Error', description: 'also severe' },
  { level: 'warn', label: '$(warning) Warn' },
  { level: 'info', label: '$(info) Info', description: 'also notice' },
  { level: 'debug', label: '$(bug) Debug', description: 'also fine' },
  { level: 'trace', label: '$(list-flat) Trace', description: 'also verbose, finer, finest' },
];

/** Enter takes the ticked levels or, if none is or was, the one under the cursor. */
async function askLevels(filter: ChipSet): Promise<Level[]> {
  const hidden = chosenLevels(filter, true);
  const current =
    hidden.length > 0 ? LEVELS.filter((level) => !hidden.includes(level)) : chosenLevels(filter, false);
  const picker = vscode.window.createQuickPick<(typeof ITEMS)[number]>();
  picker.title = 'Filter by Level';
  picker.placeholder = 'Tick the levels to keep';
  picker.canSelectMany = picker.matchOnDescription = true;
  picker.items = ITEMS;
  picker.selectedItems = ITEMS.filter(({ level }) => current.includes(level));
  return new Promise<Level[]>((resolve, reject) => {
    picker.onDidAccept(() => {
      const ticked = picker.selectedItems.length > 0 || current.length > 0;
      const typed = ITEMS.filter(
        ({ level }) => picker.value !== '' && level.startsWith(picker.value.toLowerCase()),
      );
      const active = picker.activeItems.length > 0 ? picker.activeItems : typed;
      resolve((ticked ? picker.selectedItems : active).map(({ level }) => level));
    });
    picker.onDidHide(() => reject(cancelled()));
    picker.show();
  }).finally(() => void picker.dispose());
}

/** The arguments are names of levels, or one list of them. An empty list removes the filter. */
export async function filterByLevel(viewer: Viewer, args: readonly unknown[]): Promise<void> {
  requireField(viewer, 'level');
  const levels = levelsNamed(args.length > 0 ? args.flat() : await askLevels(viewer.state.filter));
  viewer.update({ mode: 'text', filter: keepingLevels(viewer.state.filter, levels) });
}

export async function filterByRowLevel(
  viewer: Viewer,
  menu: MenuContext | null,
  exclude: boolean,
): Promise<void> {
  requireField(viewer, 'level');
  const name = menu?.level ?? (await viewer.cursorRow())?.level;
  if (name === undefined) throw new ViewerError('input', 'This line has no level.');
  const [level] = levelsNamed([name]);
  const { filter } = viewer.state;
  viewer.update({
    mode: 'text',
    filter: exclude ? hidingLevel(filter, level) : keepingLevels(filter, [level]),
  });
}
