import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import * as vscode from 'vscode';
import { test, until } from './runner';
import { active, configure, counted, open, pathOf, run, tabs, untilTabs, write } from './viewers';

const LARGE = 'line\n'.repeat(250_000);
const openAsText = (path: string) => run('vscode.open', vscode.Uri.file(path), { preview: false });

/** Takes over a tab of its own, by when any earlier tab would have been taken over too. */
async function tabsOnceSettled(): Promise<string[]> {
  await configure('hugeFile.openLargeFiles', 'always');
  await openAsText(write('last.log', LARGE));
  await until('the last tab', () => tabs().includes('viewer last.log') && !tabs().includes('text last.log'));
  return tabs().filter((tab) => tab !== 'viewer last.log');
}

test('Open in Viewer replaces the active text tab', async () => {
  await openAsText(write('a.log', 'one\ntwo'));
  await untilTabs('text a.log');
  await run('hugeFile.open');
  await untilTabs('viewer a.log');
  assert.equal((await counted()).status?.lineCount, 2);
});

test("Open in Viewer opens all of the Explorer's selection", async () => {
  const uris = ['a.log', 'b.log'].map((name) => vscode.Uri.file(write(name, '')));
  await run('hugeFile.open', uris[1], uris);
  await untilTabs('viewer a.log', 'viewer b.log');
  assert.equal((await counted()).status?.lineCount, 0);
});

test('a text tab is taken over from the set size up', async () => {
  await configure('hugeFile.largeFileSizeMB', 1);
  await openAsText(write('below.log', LARGE.slice(0, 2 ** 20 - 1)));
  await openAsText(write('at.log', LARGE.slice(0, 2 ** 20)));
  await untilTabs('text below.log', 'viewer at.log');
});

test('no tab is taken over when the setting says never', async () => {
  await configure('hugeFile.largeFileSizeMB', 1);
  await configure('hugeFile.openLargeFiles', 'never');
  await openAsText(write('a.log', LARGE));
  await untilTabs('text a.log');
  assert.deepEqual(await tabsOnceSettled(), ['text a.log']);
});

test('a diff is not taken over', async () => {
  await configure('hugeFile.largeFileSizeMB', 1);
  await run('vscode.diff', ...['a.log', 'b.log'].map((name) => vscode.Uri.file(write(name, LARGE))), 'diff', {
    preview: false,
  });
  assert.deepEqual(await tabsOnceSettled(), ['other']);
});

test('a tab with unsaved changes is neither taken over nor closed', async () => {
  await configure('hugeFile.largeFileSizeMB', 1);
  await configure('files.autoSave', 'off');
  const document = await vscode.workspace.openTextDocument(write('a.log', LARGE));
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(0, 0), 'new ');
  await vscode.workspace.applyEdit(edit);
  await vscode.window.showTextDocument(document, { preview: false });
  assert.deepEqual(await tabsOnceSettled(), ['text a.log']);
  await open(document.uri.fsPath);
  assert.ok(tabs().includes('text a.log') && document.isDirty);
  await document.save();
});

test('Reopen as Text is not bounced, until that tab has been closed', async () => {
  await configure('hugeFile.largeFileSizeMB', 1);
  const path = write('a.log', LARGE);
  await open(path);
  await run('hugeFile.reopenAsText');
  assert.deepEqual(await tabsOnceSettled(), ['text a.log']);
  await run('workbench.action.closeAllEditors');
  await openAsText(path);
  await untilTabs('viewer a.log');
});

test('a missing file is named, and Retry opens it once it is there', async () => {
  assert.match((await open(pathOf('late.log'))).failure ?? '', /late\.log.*does not exist/);
  write('late.log', 'here\n');
  await run('hugeFile.retry');
  assert.equal((await counted()).failure, null);
});

test('a folder, a pipe and a device are each named for what they are', async () => {
  mkdirSync(pathOf('logs'));
  assert.match((await open(pathOf('logs'))).failure ?? '', /folder/);
  if (process.platform === 'win32') return;
  execFileSync('mkfifo', [pathOf('stream')]);
  assert.match((await open(pathOf('stream'))).failure ?? '', /pipe/);
  assert.match((await open('/dev/zero')).failure ?? '', /device/);
});

test('a file on a virtual file system is refused with the reason', async () => {
  await run('hugeFile.open', vscode.Uri.parse('memory:/a.log'));
  assert.match((await active('the failure', ({ failure }) => failure)).failure ?? '', /virtual file system/);
});
