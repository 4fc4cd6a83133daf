import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from './harness';
import { BACKTRACKING_LINE, openText, requests } from './harness/search';

test('typing finds the nearest hit, and the keys step through all of them and wrap', async ({
  workbench,
}) => {
  const { rows, bars } = await openText(workbench, requests(30_000));
  await workbench.execute('hugeFile.goTo', '15001');
  await expect(rows.cursorLabel).toHaveText('15,001');
  await workbench.press('Control+f');
  await workbench.page.keyboard.type('timeout');
  await expect(bars.findBox).toHaveValue('timeout');
  await expect(bars.findCount).toHaveText('1,501 of 3,000');
  await expect(rows.cursorLabel).toHaveText('15,010');
  await expect(rows.currentHit).toHaveText('Timeout');
  await expect(rows.currentHit).toBeInViewport();
  await expect(bars.findLane.first()).toBeVisible();

  await workbench.press('Enter', 'Enter', 'Enter');
  await expect(bars.findCount).toHaveText('1,504 of 3,000');
  await workbench.press('Shift+Enter');
  await expect(rows.cursorLabel).toHaveText('15,030');

  await workbench.press('Escape');
  await expect(rows.hits).toHaveCount(0);
  await expect(rows.grid).toBeFocused();
  await workbench.press('Control+Home');
  await expect(rows.cursorLabel).toHaveText('1');
  await workbench.press('Shift+F3');
  await expect(bars.findCount).toHaveText('3,000 of 3,000');
  await workbench.press('F3', 'F3', 'F3', 'F3');
  await expect(bars.findCount).toHaveText('4 of 3,000');
  await expect(rows.cursorLabel).toHaveText('40');
});

test('the toggles change the hits, an invalid regex is explained, and history returns', async ({
  workbench,
}) => {
  const { rows, bars } = await openText(workbench, 'Straße STRAßE\r\nstraßen\r\né1 é22\r\n');
  await bars.findBox.fill('straße');
  await expect(bars.findCount).toHaveText('1 of 3');
  await workbench.press('Alt+w');
  await expect(bars.findCount).toHaveText('1 of 2');
  await bars.button('Match Case').click();
  await expect(bars.findCount).toHaveText('No results');
  await workbench.press('Alt+w', 'Enter');
  await expect(bars.findCount).toHaveText('1 of 1');

  await workbench.press('Alt+r');
  await bars.findBox.fill('é(\\d');
  await expect(bars.problem).toContainText('Unterminated group');
  await expect(bars.button('Next Match')).toBeDisabled();
  await workbench.screenshot('find-invalid');
  await bars.findBox.fill('.\\d+$');
  await expect(rows.hits).toHaveText(['é22']);
  await expect(bars.problem).toHaveCount(0);
  await workbench.press('ArrowUp');
  await expect(bars.findBox).toHaveValue('straße');
  await workbench.press('ArrowDown');
  await expect(bars.findBox).toHaveValue('.\\d+$');

  await rows.grid.focus();
  await workbench.press('Alt+r');
  await expect(bars.button('Use Regular Expression')).toHaveAttribute('aria-pressed', 'false');
  await expect(bars.findCount).toHaveText('No results');
  await expect(workbench.page.getByRole('menuitem', { name: 'Start Debugging' })).toHaveCount(0);
  await expect(rows.grid).toBeFocused();
});

test('the selection seeds the box, and the context menu finds it or pins it', async ({ workbench }) => {
  const { rows, bars } = await openText(workbench, 'alpha beta\ngamma alpha\nbeta <b>x</b> alpha\n');
  await rows.click('beta', { clickCount: 2 });
  await workbench.press('Control+f');
  await expect(bars.findBox).toHaveValue('beta');
  await expect(bars.findCount).toHaveText('1 of 2');
  await workbench.press('Escape');

  await rows.click('alpha', { clickCount: 2 });
  await rows.click('pha', { button: 'right' });
  await workbench.chooseMenuItem('Pin or Unpin Highlight');
  await expect(rows.pins).toHaveText(['alpha', 'alpha', 'alpha']);
  await workbench.execute('hugeFile.toggleHighlight', '<b>');
  await expect(bars.pins).toHaveText(['"alpha"', '"<b>"']);

  await rows.click('beta', { clickCount: 2 });
  await rows.click('eta', { button: 'right' });
  await workbench.chooseMenuItem('Find Selection');
  await expect(bars.findCount).toHaveText('2 of 2');
  await bars.button('Remove Highlight "alpha"').click();
  await expect(rows.pins).toHaveText(['<b>']);
  await workbench.command('Huge File: Clear Highlights');
  await expect(rows.pins).toHaveCount(0);
});

test('with 500 ms of latency no letter and no step is lost', async ({ workbench }) => {
  const { keyboard } = workbench.page;
  const { rows, bars } = await openText(workbench, requests(3000));
  await rows.click('orders', { clickCount: 2 });
  await rows.addLatency(500);
  await workbench.press('Control+f');
  await keyboard.type('healthz', { delay: 120 });
  await workbench.press('Alt+Enter');
  await keyboard.type('timeout', { delay: 120 });
  await expect(bars.chips).toHaveText(['"healthz"']);
  await expect(bars.findCount).toHaveText('3 of 300 in file');
  await expect(bars.findBox).toHaveValue('timeout');
  await keyboard.type('\n'.repeat(10), { delay: 200 });
  await expect(bars.findCount).toHaveText('33 of 300 in file');
  await expect(rows.cursorLabel).toHaveText('330');
});

test('Export Match Offsets writes the byte and line of every hit', async ({ workbench }) => {
  const content = requests(5000);
  const { bars } = await openText(workbench, content);
  await bars.findBox.fill('timeout');
  await expect(bars.findCount).toHaveText('1 of 500');
  await bars.button('More Actions...').click();
  await workbench.chooseMenuItem('Export Match Offsets');
  await workbench.quickInput.choosePath(workbench.path('hits.csv'));
  await expect(workbench.notifications).toContainText('Saved hits.csv');
  const hits = [...content.matchAll(/Timeout/g)].map(({ index }, rank) => `${index},${(rank + 1) * 10}\n`);
  expect(readFileSync(workbench.path('hits.csv'), 'utf8')).toBe(`offset,line\n${hits.join('')}`);
});

test('a catastrophic regex is reported and cancelled, and the rows still scroll', async ({ workbench }) => {
  const { rows, bars } = await openText(workbench, BACKTRACKING_LINE + requests(20_000));
  await bars.button('Use Regular Expression').click();
  await bars.findBox.fill('(a+)+\\1$');
  await rows.grid.focus();
  await workbench.press('Control+End');
  await expect(rows.cursorLabel).toHaveText('20,001');
  await workbench.press('Control+Home');
  await expect(rows.cursorLabel).toHaveText('1');
  await expect(bars.findCount).toContainText('Stalled');
  await expect(bars.problem).toContainText('No progress');
  await workbench.screenshot('find-stalled');
  await bars.button('Cancel Find').click();
  await expect(bars.findCount).toHaveText('');

  const output = workbench.path('hits.csv');
  const exported = workbench.execute('hugeFile.exportMatchOffsets', output);
  await expect(workbench.notifications).toContainText('No progress');
  await workbench.notifications.getByRole('button', { name: 'Cancel' }).click();
  await exported;
  expect(existsSync(output)).toBe(false);

  await bars.findBox.fill('request 1999\\d');
  await expect(bars.findCount).toHaveText('1 of 10');
});
