import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { ViewerError } from '../../engine/errors';
import type { App } from '../app';
import type { Feature } from '../feature';
import { keepAsText } from './kept-as-text';
import { switchEditor, viewerUri } from './tabs';

function toUri(argument: unknown): vscode.Uri {
  if (argument instanceof vscode.Uri) return argument;
  if (typeof argument === 'string' && isAbsolute(argument)) return vscode.Uri.file(argument);
  throw new ViewerError('input', 'The file to open must be a URI or an absolute path.');
}

async function openAll(uris: readonly vscode.Uri[]): Promise<void> {
  for (const uri of uris) await switchEditor(uri, vscode.window.tabGroups.activeTabGroup, 'viewer');
}

async function openFromDialog(): Promise<void> {
  const options = { title: 'Open in Huge File Viewer', canSelectMany: true };
  await openAll((await vscode.window.showOpenDialog(options)) ?? []);
}

/** The file in the active tab, unless that is a viewer already or holds no file on disk. */
function activeFile(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const uri = (tab?.input as { uri?: unknown } | undefined)?.uri;
  return tab && !viewerUri(tab) && uri instanceof vscode.Uri && uri.scheme === 'file' ? uri : undefined;
}

/** The Explorer passes the clicked file, and then all that are selected. */
async function open(_app: App, [clicked, selected]: readonly unknown[]): Promise<void> {
  const target = clicked ?? activeFile();
  if (target === undefined) return openFromDialog();
  const targets: unknown[] = Array.isArray(selected) && selected.length > 0 ? selected : [target];
  return openAll(targets.map(toUri));
}

async function reopenAsText(app: App, [clicked]: readonly unknown[]): Promise<void> {
  const uri = clicked instanceof vscode.Uri ? clicked : app.requireEditor().shared.uri;
  keepAsText(app.context.workspaceState, uri);
  await switchEditor(uri, vscode.window.tabGroups.activeTabGroup, 'text');
}

export const opening: Feature = {
  globalCommands: {
    'hugeFile.open': open,
    'hugeFile.openFile': openFromDialog,
    'hugeFile.reopenAsText': reopenAsText,
    'hugeFile.openWalkthrough': ({ context }) =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    'hugeFile.retry': (app) => app.requireEditor().shared.retry(),
  },
};
