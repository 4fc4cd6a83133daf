/**
 * Notices text tabs on very large files. A custom editor cannot be chosen by file size, so the text tab opens
 * first, and is examined once, when it first comes to the front. This runs in every window, so it is kept small.
 */
import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { oneOf } from '../../protocol/shape';
import { isMegabytes, MEGABYTE, setting } from '../services/settings';
import { isKeptAsText, keepAsText } from './kept-as-text';
import { allTabs, hasTab, sameUri, textUri, viewerUri } from './tabs';

export interface LargeTab {
  readonly uri: vscode.Uri;
  readonly column: vscode.ViewColumn;
  readonly size: number;
  /** The user wants to be asked before it is replaced. */
  readonly ask: boolean;
}

async function examine(uri: vscode.Uri, column: vscode.ViewColumn): Promise<LargeTab | null> {
  const mode = setting('hugeFile.openLargeFiles', oneOf(['always', 'ask', 'never']), uri);
  if (mode === 'never' || uri.scheme !== 'file') return null;
  const least = setting('hugeFile.largeFileSizeMB', isMegabytes, uri) * MEGABYTE;
  const stats = await stat(uri.fsPath).catch(() => null);
  return stats?.isFile() && stats.size >= least
    ? { uri, column, size: stats.size, ask: mode === 'ask' }
    : null;
}

export function watchTextTabs(store: vscode.Memento, onLarge: (tab: LargeTab) => unknown): vscode.Disposable {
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
      if (activeTab.isDirty || isKeptAsText(store, uri)) continue;
      void examine(uri, viewColumn).then((large) => large && onLarge(large));
    }
  };

  const noteClosed = (tab: vscode.Tab): void => {
    const viewed = viewerUri(tab);
    if (viewed && tab.group.tabs.some((other) => sameUri(textUri(other), viewed))) keepAsText(store, viewed);
    const text = textUri(tab);
    if (text && !hasTab(textUri, text)) keepAsText(store, text, false);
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
