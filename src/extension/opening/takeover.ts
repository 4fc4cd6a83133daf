/** Replaces a text tab on a very large file with the viewer. */
import { basename } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type * as vscode from 'vscode';
import { formatSize } from '../../model/format';
import { inform } from '../services/notify';
import { isKeptAsText, keepAsText } from './kept-as-text';
import { allTabs, hasTab, sameUri, switchEditor, textUri, viewerUri } from './tabs';
import type { LargeTab } from './text-tabs';

/** "Reopen Editor With" opens the text tab and then closes the viewer, in two events this close together. */
const REPLACE_MILLISECONDS = 500;

export async function takeOver(store: vscode.Memento, { uri, column, size, ask }: LargeTab): Promise<void> {
  if (hasTab(viewerUri, uri)) await delay(REPLACE_MILLISECONDS);
  const candidate = (): vscode.Tab | undefined =>
    isKeptAsText(store, uri)
      ? undefined
      : allTabs().find(
          (tab) => tab.group.viewColumn === column && sameUri(textUri(tab), uri) && !tab.isDirty,
        );
  if (ask && candidate()) {
    const question = `${basename(uri.fsPath)} is ${formatSize(size)}. Open it in Huge File Viewer?`;
    const answer = await inform(question, 'Open in Viewer', 'Keep as Text');
    if (answer === 'Keep as Text') keepAsText(store, uri);
    if (answer === undefined) return;
  }
  const tab = candidate();
  if (tab) await switchEditor(uri, tab.group, 'viewer');
}
