import * as vscode from 'vscode';

export const VIEW_TYPE = 'hugeFile.viewer';

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

/** The file of a plain text tab. A diff or a notebook is not one. */
export function textUri({ input }: vscode.Tab): vscode.Uri | undefined {
  return input instanceof vscode.TabInputText ? input.uri : undefined;
}

export function viewerUri({ input }: vscode.Tab): vscode.Uri | undefined {
  return input instanceof vscode.TabInputCustom && input.viewType === VIEW_TYPE ? input.uri : undefined;
}

export function sameUri(a: vscode.Uri | undefined, b: vscode.Uri): boolean {
  return a?.toString() === b.toString();
}

export function hasTab(uriOf: typeof textUri, uri: vscode.Uri): boolean {
  return allTabs().some((tab) => sameUri(uriOf(tab), uri));
}

/** Opens a file in a group with one kind of editor, in place of its unmodified tab of the other kind. */
export async function switchEditor(
  uri: vscode.Uri,
  group: vscode.TabGroup,
  to: 'viewer' | 'text',
): Promise<void> {
  const { viewColumn } = group;
  const otherUri = to === 'viewer' ? textUri : viewerUri;
  // Tab objects do not outlast every change to their group, so the old tab is looked up each time.
  const findOld = (): vscode.Tab | undefined =>
    allTabs().find(
      (tab) => tab.group.viewColumn === viewColumn && sameUri(otherUri(tab), uri) && !tab.isDirty,
    );
  const { isPreview = false, isPinned = false } = findOld() ?? {};
  const options = { viewColumn, preview: isPreview, preserveFocus: !group.isActive };
  await vscode.commands.executeCommand(
    'vscode.openWith',
    uri,
    to === 'viewer' ? VIEW_TYPE : 'default',
    options,
  );
  const old = findOld();
  if (old) await vscode.window.tabGroups.close(old, true);
  if (isPinned && !options.preserveFocus) await vscode.commands.executeCommand('workbench.action.pinEditor');
}
