/** "Change Log Layout": the ways to correct what was detected. */
import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { clockOf } from '../../engine/time/times';
import { formatDateOrder } from '../../model/clock';
import type { Layout } from '../../model/layout';
import { FIELD_NAMES } from '../../model/log';
import { isRecord } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import { plainText } from '../services/plain-text';
import {
  changeChoice,
  isLayoutChoice,
  LAYOUTS_SETTING,
  matchesGlob,
  rememberedChoice,
  wantedChoice,
} from './choice';
import { askDateOrder } from './date-order';
import { editPattern } from './pattern-box';
import { pointAtField } from './pointing';

interface Action extends vscode.QuickPickItem {
  run(): Promise<void>;
}

export function describeFields(layout: Layout | null): string {
  const names = layout?.fields.map((field) => FIELD_NAMES[field]) ?? [];
  return names.length === 0 ? 'No log fields were found' : `Fields: ${names.join(', ')}`;
}

/** Moves this file's choices into the user's settings, under a glob. */
async function saveForGlob(viewer: Viewer): Promise<void> {
  const { shared } = viewer;
  const glob = await vscode.window.showInputBox({
    title: 'Use This Layout for Other Files',
    prompt: `A glob for the files. It is saved in the user setting ${LAYOUTS_SETTING}.`,
    value: shared.name.replace(/[\d*?[\]{}][\d*?[\]{}._-]*(?<!\.)/g, '*'),
    validateInput: (text) => (matchesGlob(text, shared) ? undefined : 'The glob does not match this file.'),
  });
  if (!glob) throw cancelled();
  const settings = vscode.workspace.getConfiguration();
  const saved = settings.inspect(LAYOUTS_SETTING)?.globalValue;
  const others = Object.entries(isRecord(saved) ? saved : {}).filter(([other]) => other !== glob);
  const layouts = Object.fromEntries([...others, [glob, wantedChoice(shared)]]);
  await settings.update(LAYOUTS_SETTING, layouts, vscode.ConfigurationTarget.Global);
  await changeChoice(viewer, null);
}

function actions(viewer: Viewer): Action[] {
  const { pattern = '', recordStart = '' } = wantedChoice(viewer.shared);
  const clock = clockOf(viewer.doc);
  const list: Action[] = [
    {
      label: '$(inspect) Point at a Field...',
      detail: 'Take a part of the current line as the PID or any key, thread, level or time',
      run: () => pointAtField(viewer, 'fromList'),
    },
    {
      label: '$(regex) Edit the Field Pattern...',
      description: plainText(pattern),
      detail: 'A regex whose named groups are the fields',
      run: () => editPattern(viewer, 'pattern'),
    },
    {
      label: '$(list-tree) Edit the Record Start...',
      description: plainText(recordStart),
      detail: 'A regex for the lines that start a record. The others belong to the record above',
      run: () => editPattern(viewer, 'recordStart'),
    },
  ];
  if (clock && clock.orders.length > 1) {
    const description = formatDateOrder(clock.order, clock);
    list.push({ label: '$(calendar) Change Date Order...', description, run: () => askDateOrder(viewer) });
  }
  if (rememberedChoice(viewer.shared)) {
    list.push(
      { label: '$(settings-gear) Use This Layout for Other Files...', run: () => saveForGlob(viewer) },
      { label: '$(discard) Reset the Layout of This File', run: () => changeChoice(viewer, null) },
    );
  }
  return list;
}

/** The argument is an entry as the setting takes it, or `auto`. */
export async function changeLayout(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  if (argument === 'auto') return changeChoice(viewer, null);
  if (isLayoutChoice(argument)) return changeChoice(viewer, argument);
  if (argument !== undefined)
    throw new ViewerError('input', 'Give "auto", or an object with pattern, recordStart or dateOrder.');
  const placeHolder = describeFields(viewer.doc.layout);
  const action = await vscode.window.showQuickPick(actions(viewer), {
    title: 'Change Log Layout',
    placeHolder,
  });
  await action?.run();
}
