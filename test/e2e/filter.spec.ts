import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { LogGenerator } from '../tools/log/generator';
import { expect, test } from './harness';
import { BACKTRACKING_LINE, openText, request, requests } from './harness/search';

test('terms stack as chips that are edited, switched off and removed by keyboard', async ({ workbench }) => {
  const { keyboard } = workbench.page;
  const { rows, bars } = await openText(workbench, requests(30_000));
  await workbench.press('Control+f');
  await keyboard.type('timeout');
  await workbench.press('Alt+Enter');
  await expect(bars.chips).toHaveText(['"timeout"']);
  await expect(workbench.statusItem('3,000 of 30,000 lines')).toBeVisible();
  await expect(bars.findBox).toHaveValue('');
  await keyboard.type('healthz');
  await workbench.press('Shift+Alt+Enter');
  await expect(bars.chips).toHaveText(['"timeout"', 'not "healthz"']);
  await expect(bars.filterCount).toHaveText('2,000 lines');
  await expect(rows.labels.nth(2)).toHaveText('40');
  await expect(rows.texts.nth(2)).toHaveText(request(40));

  await workbench.press('Shift+Alt+l');
  await expect(bars.chips.first()).toBeFocused();
  await workbench.press('Space');
  await expect(bars.filterCount).toHaveText('20,000 lines');
  await workbench.press('Enter', 'Alt+r');
  await keyboard.type(' 1(');
  await workbench.press('Enter');
  await expect(bars.problem).toContainText('Unterminated group');
  await keyboard.type('0|1) ');
  await workbench.press('Enter');
  await expect(rows.labels).toHaveText(['10', '11']);
  await expect(bars.chips.first()).toBeFocused();
  await workbench.press('Delete');
  await expect(bars.chips).toHaveText(['not "healthz"']);
  await workbench.press('Delete');
  await expect(bars.chips).toHaveCount(0);
  await expect(rows.grid).toBeFocused();
  await expect(workbench.statusItem(/^\s*30,000 lines/)).toBeVisible();
});

test('one key leaves the filter on the same line and returns, and context is drawn apart', async ({
  workbench,
}) => {
  const { rows, bars } = await openText(workbench, requests(30_000));
  await rows.click('Timeout', { clickCount: 2 });
  await rows.click('meout', { button: 'right' });
  await workbench.chooseMenuItem('Keep Lines with Selection');
  await expect(bars.filterCount).toHaveText('3,000 lines');
  await expect(rows.line(request(20)).locator('.mark.term')).toHaveText('Timeout');
  await workbench.execute('hugeFile.goTo', '20000');
  await expect(rows.cursorLabel).toHaveText('20,000');
  const { y } = await rows.pointAt(request(20_000));
  await workbench.press('Alt+l');
  await expect(rows.line(request(20_001))).toBeVisible();
  await expect(rows.cursorLabel).toHaveText('20,000');
  expect((await rows.pointAt(request(20_000))).y).toBeCloseTo(y, 0);
  await workbench.press('Alt+l');
  await expect(rows.line(request(20_001))).toHaveCount(0);
  await expect(rows.cursorLabel).toHaveText('20,000');

  await bars.button('Context Lines...').click();
  await workbench.quickInput.enter('2');
  await expect(rows.line(request(20_002))).toContainClass('context');
  await expect(rows.line(request(20_008))).toContainClass('gap');
  await expect(rows.line(request(20_010))).not.toContainClass('context');
  await expect(rows.line(request(20_003))).toHaveCount(0);
  await expect(bars.filterCount).toHaveText('3,000 lines');

  await bars.findBox.fill('request 20005 ');
  await expect(bars.findCount).toHaveText('1 hidden');
  await bars.button('Clear Filter').click();
  await workbench.press('Enter');
  await expect(rows.cursorLabel).toHaveText('20,005');
});

test('a saved filter applies to another file, and a filter outlasts a hidden tab', async ({ workbench }) => {
  const { bars } = await openText(workbench, requests(100));
  await workbench.command('Huge File: Hide Lines That Match...');
  await expect(bars.termBox).toBeFocused();
  await workbench.page.keyboard.type('ok\n');
  await expect(bars.filterCount).toHaveText('10 lines');
  await workbench.command('Huge File: Save Filter...');
  await workbench.quickInput.enter('Failures');

  await workbench.open(workbench.write('other.log', requests(300)));
  await workbench.command('Huge File: Apply Saved Filter...');
  await workbench.quickInput.pick('Failures');
  await expect(bars.filterCount).toHaveText('30 lines');
  await workbench.tabs.filter({ hasText: 'app.log' }).click();
  await expect(bars.filterCount).toHaveText('10 lines');
  await expect(bars.chips).toHaveText(['not "ok"']);

  await workbench.execute('hugeFile.deleteSavedFilter', 'Failures');
  await workbench.execute('hugeFile.applySavedFilter', 'Failures');
  await expect(workbench.notifications).toContainText('There is no saved filter named "Failures"');
});

test('Export Visible Lines keeps the bytes and the BOM, and spares the viewed file', async ({
  workbench,
}) => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const content = utf16('größe 1\r\nother\r\nGRÖßE 2\r\n');
  const { rows, path } = await openText(workbench, content);
  await workbench.execute('hugeFile.keepLines', 'größe');
  await expect(rows.labels).toHaveText(['1', '3']);
  await workbench.command('Huge File: Export Visible Lines...');
  await expect(workbench.quickInput.input).toHaveValue(workbench.path('app.filtered.log'));
  await workbench.quickInput.choosePath(workbench.path('out.log'));
  await expect(workbench.notifications).toContainText('Saved out.log');
  expect(readFileSync(workbench.path('out.log'))).toEqual(utf16('größe 1\r\nGRÖßE 2\r\n'));

  symlinkSync(path, workbench.path('link.log'));
  await workbench.execute('hugeFile.exportVisibleLines', workbench.path('link.log'));
  await expect(workbench.notifications.filter({ hasText: 'it is the file being viewed' })).toBeVisible();
  expect(readFileSync(path)).toEqual(content);

  if (!existsSync('/dev/full')) return;
  await workbench.execute('hugeFile.exportVisibleLines', '/dev/full');
  await expect(workbench.notifications.filter({ hasText: 'the disk is full' })).toBeVisible();
});

test('a filter that makes no progress says so, and a cancelled export leaves nothing', async ({
  workbench,
}) => {
  const { rows, bars } = await openText(workbench, BACKTRACKING_LINE + requests(1000));
  await workbench.execute('hugeFile.keepLines', { query: '(a+)+\\1$', isRegex: true });
  const exported = workbench.execute('hugeFile.exportVisibleLines', workbench.path('out.log'));
  await expect(bars.notices).toContainText('No progress');
  await expect(bars.filterCount).toContainText('Stalled');
  await workbench.screenshot('filter-stalled');
  await workbench.notifications.getByRole('button', { name: 'Cancel' }).click();
  await exported;
  expect(readdirSync(workbench.path(''))).toEqual(['app.log']);
  await bars.button('Leave the Filter').click();
  await expect(rows.texts.nth(1)).toHaveText(request(1));
  await expect(bars.notices).toHaveCount(0);
});

test('the bars fit in every theme and in a narrow editor', async ({ workbench }) => {
  const { rows, bars } = await openText(workbench, new LogGenerator().take(4_000_000));
  await workbench.execute('hugeFile.keepLines', {
    query: 'ERROR|WARN',
    isRegex: true,
    isCaseSensitive: true,
  });
  await workbench.execute('hugeFile.hideLines', 'healthz');
  await workbench.execute('hugeFile.hideLines', 'cache');
  await bars.button('Switch Off not "cache"').click();
  await workbench.execute('hugeFile.setContextLines', 1);
  await workbench.execute('hugeFile.toggleHighlight', 'worker');
  await workbench.execute('hugeFile.find', 'failed');
  await expect(rows.currentHit).toHaveText('failed');
  for (const theme of ['light', 'high-contrast', 'dark'] as const) {
    await workbench.theme(theme);
    await workbench.screenshot(`filter-${theme}`);
  }
  await bars.button('More Actions...').click();
  await expect(workbench.page.getByRole('menuitem', { name: 'Export Visible Lines' })).toBeVisible();
  await workbench.screenshot('filter-menu');
  await workbench.press('Escape');

  await workbench.page.setViewportSize({ width: 400, height: 600 });
  for (const name of ['More Actions...', 'Next Match', 'Filter to Matching Lines', 'Clear Filter']) {
    await expect(bars.button(name)).toBeInViewport({ ratio: 1 });
  }
  await workbench.screenshot('filter-narrow');
});
