import { mkdirSync } from 'node:fs';
import { MIB } from '../tools/sizes';
import { expect, test, type Workbench } from './harness';
import { numbered, writeSparse } from './harness/files';
import { Rows } from './harness/rows';

const FIRST_LINE = 'line 1 alpha beta.gamma';

function openAsText(workbench: Workbench, path: string): Promise<void> {
  return workbench.evaluate(async ({ commands, Uri }, file) => {
    await commands.executeCommand('vscode.open', Uri.file(file), { preview: false });
  }, path);
}

test("the Explorer's menu and Reopen Editor With both lead to the viewer", async ({ workbench }) => {
  const { page } = workbench;
  const rows = new Rows(workbench.viewer);
  const path = workbench.write('app.log', numbered(100));
  await workbench.evaluate(async ({ commands, Uri }, file) => {
    await commands.executeCommand('workbench.files.action.refreshFilesExplorer');
    await commands.executeCommand('revealInExplorer', Uri.file(file));
  }, path);
  await page.getByRole('treeitem', { name: 'app.log' }).click({ button: 'right' });
  await workbench.chooseMenuItem('Open in Viewer');
  await expect(rows.texts.first()).toHaveText(FIRST_LINE);
  await expect(rows.grid).toBeFocused();

  await workbench.command('Huge File: Reopen as Text');
  await expect(page.locator('.monaco-editor .view-line').first()).toHaveText(FIRST_LINE);
  await expect(workbench.tabs).toHaveCount(1);
  await expect(workbench.statusItem('100 lines')).toHaveCount(0);

  await workbench.command('View: Reopen Editor With...');
  await workbench.quickInput.pick('Huge File Viewer');
  await expect(rows.texts.first()).toHaveText(FIRST_LINE);
  await expect(workbench.tabs).toHaveCount(1);
});

test("a text tab's menu leads to the viewer, even while another viewer is in front", async ({
  workbench,
}) => {
  await openAsText(workbench, workbench.write('behind.log', 'behind\n'));
  const rows = await workbench.openRows(workbench.write('front.log', 'front\n'));
  await workbench.tabs.filter({ hasText: 'behind.log' }).click({ button: 'right' });
  await workbench.chooseMenuItem('Open in Viewer');
  await expect(rows.texts).toHaveText(['behind']);
  await expect(workbench.tabs).toHaveCount(2);
});

test('with no file in front, Open in Viewer asks for one', async ({ workbench }) => {
  const path = workbench.write('app.log', numbered(100));
  await workbench.command('Huge File: Open in Viewer');
  await workbench.quickInput.choosePath(path);
  await expect(new Rows(workbench.viewer).texts.first()).toHaveText(FIRST_LINE);
});

test('a text tab on 100 MB becomes the viewer, at once or after a question', async ({ workbench }) => {
  const rows = new Rows(workbench.viewer);
  await openAsText(workbench, writeSparse(workbench.path('large.log'), 100 * MIB));
  await expect(rows.texts.first()).toHaveText(FIRST_LINE);
  await expect(workbench.tabs).toHaveCount(1);
  await workbench.press('ArrowDown');
  await expect(rows.cursorLabel).toHaveText('2');

  await workbench.execute('workbench.action.closeAllEditors');
  await workbench.configure({ 'hugeFile.openLargeFiles': 'ask' });
  await openAsText(workbench, workbench.path('large.log'));
  await expect(workbench.notifications).toContainText('large.log is 100.0 MB');
  await workbench.screenshot('opening-ask');
  await workbench.notifications.getByRole('button', { name: 'Open in Viewer' }).click();
  await expect(rows.texts.first()).toHaveText(FIRST_LINE);
  await expect(workbench.tabs).toHaveCount(1);
});

test('a missing file says so and opens on Retry; a folder offers no Retry', async ({ workbench }) => {
  const viewer = await workbench.open(workbench.path('late.log'));
  await expect(viewer.getByRole('alert')).toHaveText('"late.log" does not exist.');
  await workbench.screenshot('opening-missing');
  workbench.write('late.log', numbered(100));
  await expect(viewer.getByRole('button', { name: 'Retry' })).toBeFocused();
  await workbench.press('Enter');
  const rows = new Rows(viewer);
  await expect(rows.texts.first()).toHaveText(FIRST_LINE);
  await expect(rows.grid).toBeFocused();

  await workbench.execute('workbench.action.closeAllEditors');
  mkdirSync(workbench.path('logs'));
  await workbench.open(workbench.path('logs'));
  await expect(viewer.getByRole('alert')).toHaveText('"logs" is a folder, not a file.');
  await expect(viewer.getByRole('button')).toHaveCount(0);
});

test('the place, the selection and the view survive a window reload', async ({ workbench }) => {
  const rows = await workbench.openRows(workbench.write('app.log', numbered(50_000)));
  await workbench.execute('hugeFile.goTo', '31,000');
  await expect(rows.cursorLabel).toHaveText('31,000');
  await workbench.press('Shift+End', 'Alt+z');
  const wrap = workbench.viewer.getByRole('button', { name: 'Word Wrap' });
  await expect(wrap).toHaveAttribute('aria-pressed', 'true');
  const top = await rows.topLine();
  await workbench.reload();
  await expect(rows.selected).toHaveText(['line 31000 alpha beta.gamma']);
  expect(await rows.topLine()).toBe(top);
  await expect(wrap).toHaveAttribute('aria-pressed', 'true');
  await expect(workbench.statusItem('Ln 31,000')).toBeVisible();
});

test('a viewer still hears the extension after its tab is hidden, moved or covered', async ({
  workbench,
}) => {
  await openAsText(workbench, workbench.write('notes.txt', 'notes'));
  const rows = await workbench.openRows(workbench.write('app.log', numbered(50_000)));
  const upheavals = [
    ['previousEditor', 'nextEditor'],
    ['moveEditorToRightGroup'],
    ['focusLeftGroup', 'toggleMaximizeEditorGroup', 'toggleMaximizeEditorGroup', 'focusRightGroup'],
    ['toggleMaximizedPanel', 'closePanel', 'focusActiveEditorGroup'],
  ];
  for (const [index, commands] of upheavals.entries()) {
    for (const command of commands) await workbench.execute(`workbench.action.${command}`);
    await expect(workbench.statusItem('50,000 lines')).toBeVisible();
    await expect(rows.cursorLabel).toHaveText(`${index * 100 + 1}`);
    await workbench.execute('hugeFile.goTo', index * 100 + 101);
    await expect(rows.cursorLabel).toHaveText(`${index * 100 + 101}`);
  }
});

test('outside a viewer, the palette and the keys are as they were', async ({ workbench }) => {
  const { quickInput } = workbench;
  await workbench.openRows(workbench.write('app.log', numbered(100)));
  const notes = workbench.write('notes.txt', numbered(100));
  await workbench.execute('workbench.action.newGroupRight');
  await openAsText(workbench, notes);
  await expect(workbench.statusItem('100 lines')).toHaveCount(0);
  await workbench.press('Control+g');
  await expect(quickInput.input).toHaveValue(':');
  await workbench.press('Escape');
  await workbench.palette('Huge File: ');
  await expect(quickInput.item('Huge File: Open in Viewer')).toBeVisible();
  await expect(quickInput.item(/Huge File: (Go to|Copy|Find|Toggle|Retry|Reopen)/)).toHaveCount(0);
});

test('the walkthrough opens from the palette', async ({ workbench }) => {
  await workbench.command('Huge File: Get Started');
  const walkthrough = workbench.page.locator('.gettingStartedDetailsContent');
  await expect(walkthrough).toContainText('Open a file of any size');
  await expect(workbench.viewer.locator('body')).toContainText('Open in Viewer');
  await workbench.screenshot('walkthrough');
});
