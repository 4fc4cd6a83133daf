/**
 * Replaces a text tab on a very large file with the viewer. A custom editor cannot be chosen by file size, so
 * the text tab opens first, and is examined once, when it first comes to the front.
 */
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { formatSize } from '../../model/format';
import { isString, listOf, oneOf } from '../../protocol/shape';
import { inform, reportError } from '../services/notify';
import { isMegabytes, MEGABYTE, setting } from '../services/settings';
import { allTabs, sameUri, switchEditor, textUri, viewerUri } from './tabs';

/** Files that the user wants as text, for as long as they have a text tab. It outlasts a window reload. */
const KEPT_KEY = 'keptAsText/v1';

/** "Reopen Editor With" opens the text tab and then closes the viewer, in two events this close together. */
const REPLACE_MILLISECONDS = 500;

function keptAsText(store: vscode.Memento): readonly string[] {
  const kept = store.get(KEPT_KEY);
  return listOf(isString)(kept) ? kept : [];
}

export function keepAsText(store: vscode.Memento, uri: vscode.Uri): void {
  void store.update(KEPT_KEY, [...new Set([...keptAsText(store), uri.toString()])]);
}

function hasTab(uriOf: typeof textUri, uri: vscode.Uri): boolean {
  return allTabs().some((tab) => sameUri(uriOf(tab), uri));
}

async function examine(store: vscode.Memento, uri: vscode.Uri, column: vscode.ViewColumn): Promise<void> {
  const mode = setting('hugeFile.openLargeFiles', oneOf(['always', 'ask', 'never']), uri);
  if (mode === 'never' || uri.scheme !== 'file') return;
  const stats = await stat(uri.fsPath).catch(() => null);
  if (!stats?.isFile() || stats.size < setting('hugeFile.largeFileSizeMB', isMegabytes, uri) * MEGABYTE)
    return;
  if (hasTab(viewerUri, uri)) await delay(REPLACE_MILLISECONDS);

  const candidate = (): vscode.Tab | undefined =>
    keptAsText(store).includes(uri.toString())
      ? undefined
      : allTabs().find(
          (tab) => tab.group.viewColumn === column && sameUri(textUri(tab), uri) && !tab.isDirty,
        );
  if (mode === 'ask' && candidate()) {
    const question = `${basename(uri.fsPath)} is ${formatSize(stats.size)}. Open it in Huge File Viewer?`;
    const answer = await inform(question, 'Open in Viewer', 'Keep as Text');
    if (answer === 'Keep as Text') keepAsText(store, uri);
    if (answer === undefined) return;
  }
  const tab = candidate();
  if (tab) await switchEditor(uri, tab.group, 'viewer');
}

export function watchTextTabs(store: vscode.Memento): vscode.Disposable {
  /** The text tabs already examined, each as its column and file. */
  const examined = new Set<string>();
  const nameOf = (tab: vscode.Tab): string => `${tab.group.viewColumn} ${textUri(tab)?.toString()}`;

  const examineFrontTabs = (): void => {
    const open = new Set(allTabs().map(nameOf));
    for (const name of examined) if (!open.has(name)) examined.delete(name);
    for (const { activeTab, viewColumn } of vscode.window.tabGroups.all) {
      const uri = activeTab && textUri(activeTab);
      if (!uri || examined.has(nameOf(activeTab))) continue;
      examined.add(nameOf(activeTab));
      if (!activeTab.isDirty) examine(store, uri, viewColumn).catch(reportError);
    }
  };

  const noteClosed = (tab: vscode.Tab): void => {
    const viewed = viewerUri(tab);
    if (viewed && tab.group.tabs.some((other) => sameUri(textUri(other), viewed))) keepAsText(store, viewed);
    const text = textUri(tab);
    const kept = keptAsText(store);
    if (text && kept.includes(text.toString()) && !hasTab(textUri, text)) {
      void store.update(
        KEPT_KEY,
        kept.filter((name) => name !== text.toString()),
      );
    }
  };

  examineFrontTabs();
  return vscode.Disposable.from(
    vscode.window.tabGroups.onDidChangeTabGroups(examineFrontTabs),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      closed.forEach(noteClosed);
      examineFrontTabs();
    }),
  );
}
