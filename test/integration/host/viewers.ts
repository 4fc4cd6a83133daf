/** What the tests of this suite share: files to open, and what the extension says about its editors. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import type { DiagnosticsReport, EditorReport } from '../../../src/extension/reading/diagnostics-report';
import { afterEach, until } from './runner';

export const run = vscode.commands.executeCommand;

let folder: string | undefined;
const changedSettings = new Set<string>();

/** A path in a folder that is deleted after the test. */
export function pathOf(name: string): string {
  return join((folder ??= mkdtempSync(join(tmpdir(), 'huge-file-host-'))), name);
}

export function write(name: string, content: string | Uint8Array): string {
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}

export async function configure(name: string, value: unknown): Promise<void> {
  changedSettings.add(name);
  await vscode.workspace.getConfiguration().update(name, value, true);
}

export async function editors(): Promise<EditorReport[]> {
  return (await run<DiagnosticsReport>('hugeFile.showDiagnostics', { reveal: false })).editors;
}

/** Waits until the active editor meets a condition. */
export function active(what: string, holds: (editor: EditorReport) => unknown): Promise<EditorReport> {
  return until(what, async () => (await editors()).find((editor) => editor.active && holds(editor)));
}

export const counted = (): Promise<EditorReport> =>
  active('the count', ({ status }) => status?.lines.state === 'done');

/** Opens a file in the viewer, and waits until it is shown or has failed. */
export async function open(path: string): Promise<EditorReport> {
  await run('hugeFile.open', path);
  return active(path, ({ name, mode, failure }) => name === basename(path) && (mode ?? failure));
}

/** Each tab as `text a.log`, `viewer a.log` or `other`. */
export function tabs(): string[] {
  return vscode.window.tabGroups.all.flatMap((group) =>
    group.tabs.map(({ input }) => {
      if (input instanceof vscode.TabInputText) return `text ${basename(input.uri.path)}`;
      return input instanceof vscode.TabInputCustom ? `viewer ${basename(input.uri.path)}` : 'other';
    }),
  );
}

export async function untilTabs(...expected: string[]): Promise<void> {
  await until(`tabs: ${expected.join(', ')}`, () => tabs().join() === expected.join());
}

export async function closeAll(): Promise<void> {
  await run('workbench.action.closeAllGroups');
  await until('no editors', async () => tabs().length === 0 && (await editors()).length === 0);
}

afterEach(async () => {
  await closeAll();
  for (const name of changedSettings) await configure(name, undefined);
  changedSettings.clear();
  if (folder) rmSync(folder, { recursive: true, force: true });
  folder = undefined;
});
