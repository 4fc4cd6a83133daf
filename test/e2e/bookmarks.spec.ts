import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from './harness';
import { numbered } from './harness/files';

test('bookmarks are set, stepped through, listed, and kept over a reload', async ({ workbench }) => {
  const { quickInput, viewer } = workbench;
  const path = workbench.write('app.log', numbered(20_000));
  const rows = await workbench.openRows(path);
  const marks = rows.grid.locator('.gutter-mark .codicon-bookmark');
  await workbench.press('ArrowDown', 'ArrowDown', 'Control+F2');
  await expect(rows.line('line 3 ').locator('.gutter-mark')).toHaveAttribute('title', 'Bookmark');
  await rows
    .line('line 7 ')
    .locator('.gutter')
    .click({ position: { x: 8, y: 8 } });
  await expect(marks).toHaveCount(2);
  await workbench.execute('hugeFile.goTo', '15000');
  await expect(rows.cursorLabel).toHaveText('15,000');
  await workbench.command('Huge File: Edit Bookmark Note...');
  await quickInput.enter('it starts $(bug) here');
  await expect(viewer.locator('[data-lane=bookmarks] rect')).toHaveCount(2);

  await rows.grid.focus();
  for (const [key, line] of [
    ['F2', '3'],
    ['F2', '7'],
    ['Shift+F2', '3'],
    ['Shift+F2', '15,000'],
  ]) {
    await workbench.press(key);
    await expect(rows.cursorLabel).toHaveText(line);
  }

  await workbench.reload();
  await expect(marks).toHaveCount(1);
  await workbench.command('Huge File: Show Bookmarks...');
  await expect(quickInput.items).toHaveText([
    /Ln 3.*line 3 alpha/,
    /Ln 7/,
    /it starts \$.?\(bug\) here.*Ln 15,000/,
  ]);
  await workbench.screenshot('bookmarks-list-dark');
  await quickInput.item('Ln 7').hover();
  await quickInput.item('Ln 7').getByLabel('Remove Bookmark').click();
  await expect(quickInput.items).toHaveCount(2);
  await quickInput.pick(/Ln 3/);
  await expect(rows.cursorLabel).toHaveText('3');

  await workbench.execute('hugeFile.viewAsHex');
  await expect(rows.lines.filter({ has: viewer.locator('.gutter-mark') }).locator('.label')).toHaveText(
    '00000030',
  );
});

test('stepping follows the view, and the list leaves a filter that hides its choice', async ({
  workbench,
}) => {
  const rows = await workbench.openRows(workbench.write('app.log', numbered(9)));
  for (const line of ['2', '4', '6', '8']) {
    await workbench.execute('hugeFile.goTo', line);
    await workbench.execute('hugeFile.toggleBookmark');
  }
  await workbench.execute('hugeFile.hideLines', 'line 6');
  await workbench.execute('hugeFile.reverseTail');
  await expect(rows.labels.first()).toHaveText('9');
  await rows.click('line 8');
  await workbench.press('F2');
  await expect(rows.cursorLabel).toHaveText('4');
  await workbench.command('Huge File: Show Bookmarks...');
  await workbench.quickInput.pick(/Ln 6/);
  await expect(rows.cursorText).toContainText('line 6');
});

test('a replaced file flags its bookmarks, and the old one back clears the flags', async ({ workbench }) => {
  const path = workbench.write('app.log', numbered(30));
  const rows = await workbench.openRows(path);
  const [valid, stale] = ['bookmark', 'warning'].map((icon) =>
    rows.grid.locator(`.gutter-mark .codicon-${icon}`),
  );
  await workbench.execute('hugeFile.goTo', '30');
  await workbench.execute('hugeFile.editBookmarkNote', 'the last line');
  appendFileSync(path, 'one more\n');
  await expect(rows.line('one more')).toBeVisible();
  await expect(valid).toHaveCount(1);

  renameSync(path, `${path}.1`);
  writeFileSync(path, numbered(40).toUpperCase());
  await expect(stale).toHaveCount(1);
  await expect(workbench.viewer.getByText('1 bookmark is stale')).toBeVisible();
  await workbench.execute('hugeFile.goTo', '5');
  await workbench.execute('hugeFile.toggleBookmark');
  await workbench.theme('light');
  await workbench.screenshot('bookmarks-stale-light');

  renameSync(`${path}.1`, path);
  await expect(rows.line('line 30 ').locator('.codicon-bookmark')).toBeVisible();
  await expect(rows.line('line 5 ').locator('.codicon-warning')).toBeVisible();
  await workbench.viewer.getByRole('button', { name: 'Remove Stale' }).click();
  await expect(stale).toHaveCount(0);
  await workbench.notifications.getByRole('button', { name: 'Undo' }).click();
  await expect(stale).toHaveCount(1);
  await expect(valid).toHaveCount(1);
});
