import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { levelsNamed } from '../../engine/log/levels';
import { withoutTerms, withTerm } from '../../model/chips';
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

/** The levels that the chips keep, or hide, whether or not they are switched on. */
function chosenLevels({ state }: Viewer, exclude: boolean): readonly Level[] {
  return state.filter.chips.flatMap(({ term }) =>
    term.type === 'level' && term.exclude === exclude ? term.levels : [],
  );
}

/** One chip says all about levels, since keeping some and hiding others at once only confuses. */
function setLevels(viewer: Viewer, levels: readonly Level[], exclude: boolean): void {
  const others = withoutTerms(
    viewer.state.filter,
    (term) => term.type === 'level' && (levels.length === 0 || term.exclude !== exclude),
  );
  const filter = levels.length === 0 ? others : withTerm(others, { type: 'level', levels, exclude });
  viewer.update({ mode: 'text', filter });
}

/** Enter takes the ticked levels or, if none is or was, the one under the cursor. */
async function askLevels(viewer: Viewer): Promise<Level[]> {
  const hidden = chosenLevels(viewer, true);
  const current =
    hidden.length > 0 ? LEVELS.filter((level) => !hidden.includes(level)) : chosenLevels(viewer, false);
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
  setLevels(viewer, levelsNamed(args.length > 0 ? args.flat() : await askLevels(viewer)), false);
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
  const kept = chosenLevels(viewer, false).filter((other) => other !== level);
  if (!exclude) setLevels(viewer, [level], false);
  else if (kept.length > 0) setLevels(viewer, kept, false);
  else setLevels(viewer, levelsNamed([...chosenLevels(viewer, true), level]), true);
}
