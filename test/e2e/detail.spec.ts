import { expect, test } from './harness';
import { numbered } from './harness/files';

const JSON_LOG = Array.from({ length: 60 }, (_, n) => {
  const time = new Date(Date.UTC(2026, 2, 1, 10, 0, n)).toISOString();
  const error =
    n === 1
      ? ',"err":{"retry":true,"stack":"Error: refused\\n    at take (pool.js:88)","codes":[7,1.10]}'
      : '';
  const level = n === 1 ? 'error' : 'info';
  return `{"time":"${time}","level":"${level}","pid":${4312 + (n % 2)},"user":${n % 3 === 1 ? 4 : 42},"order":900719925474099${3000 + n},"msg":"<b>order</b> ${n}"${error}}\n`;
}).join('');

const TEXT_LOG = Array.from({ length: 60 }, (_, n) => {
  const head = `2026-03-01T10:00:${String(n).padStart(2, '0')}Z [${4312 + (n % 3)}]`;
  if (n !== 1) return `${head} INFO served status=200 path=/cart\r\n`;
  const frames = ['Pool.take (pool.js:88)', 'main (app.js:3)'].map((frame) => `    at ${frame}\r\n`).join('');
  return `${head} ERROR failed status=500 body {"id":7} ${'and so on '.repeat(20)}\r\n${frames}`;
}).join('');

test('JSON is pretty-printed as written, and a field keeps or hides its value', async ({ workbench }) => {
  const rows = await workbench.openRows(workbench.write('app.jsonl', JSON_LOG));
  const pane = workbench.viewer.getByRole('complementary', { name: 'Detail' });
  const field = (text: string) => pane.locator('.detail-field', { hasText: text });
  await workbench.press('Alt+Enter');
  await expect(field('"order"')).toHaveText('"order": 9007199254740993000');
  await workbench.press('ArrowDown');
  await expect(field('"order"')).toHaveText('"order": 9007199254740993001');
  await expect(field('"msg"')).toHaveText('"msg": "<b>order</b> 1"');
  await expect(field('1.10')).toHaveText('1.10');

  await pane.getByRole('separator').focus();
  await workbench.press(...Array<string>(7).fill('ArrowUp'));
  await field('"user"').click();
  await expect(workbench.page.getByRole('menuitem', { name: 'Copy Value' })).toBeVisible();
  await workbench.screenshot('detail-json-dark');
  await workbench.chooseMenuItem('Keep Lines with This Value');
  await expect(workbench.statusItem('20 of 60 lines')).toBeVisible();
  await expect(workbench.viewer.locator('.app-bars')).toContainText('user: 4');

  await field('"stack"').click();
  await workbench.chooseMenuItem('Copy Value');
  await expect.poll(() => workbench.clipboard()).toBe('Error: refused\n    at take (pool.js:88)');
  await workbench.theme('light');
  await workbench.screenshot('detail-json-light');

  await pane.locator('.detail').focus();
  await workbench.press('ArrowDown', 'ArrowDown', 'Enter');
  await workbench.chooseMenuItem('Hide Lines with This Value');
  await expect(workbench.statusItem('19 of 60 lines')).toBeVisible();
  await expect(rows.labels.first()).toHaveText('5');
  await expect(field('"msg"')).toContainText('order</b> 4');
});

test('a record shows whole from any of its lines, and opens in the text editor', async ({ workbench }) => {
  const rows = await workbench.openRows(workbench.write('app.log', TEXT_LOG));
  const pane = workbench.viewer.getByRole('complementary', { name: 'Detail' });
  const editorText = () => workbench.evaluate(({ window }) => window.activeTextEditor?.document.getText());
  await workbench.command('Huge File: Toggle Detail Pane');
  await rows.click('main (app');
  await expect(pane.locator('.detail-text')).toContainText(
    /^2026-03-01T10:00:01Z \[4313\] ERROR.*app\.js:3\)$/s,
  );
  await expect(pane.locator('.detail-field')).toHaveText([
    '2026-03-01T10:00:01Z',
    '4313',
    'ERROR',
    'status=500',
    '"id": 7',
  ]);
  await workbench.theme('high-contrast');
  await workbench.page.setViewportSize({ width: 620, height: 700 });
  await workbench.screenshot('detail-text-high-contrast-narrow');

  await pane.getByRole('button', { name: 'Open Record in Editor' }).click();
  await expect.poll(editorText).toBe(
    TEXT_LOG.split(/(?<=\n)/)
      .slice(1, 4)
      .join(''),
  );
  await workbench.execute('workbench.action.revertAndCloseActiveEditor');

  await workbench.page.setViewportSize({ width: 1280, height: 800 });
  await pane.locator('.detail-field', { hasText: '4313' }).click();
  await workbench.chooseMenuItem('Hide Lines with This Value');
  await pane.locator('.detail-field', { hasText: '4314' }).click();
  await workbench.chooseMenuItem('Hide Lines with This Value');
  await expect(workbench.statusItem('20 of 62 lines')).toBeVisible();

  await rows.grid.focus();
  await workbench.press('Control+Home', 'Shift+ArrowDown', 'Shift+End');
  await workbench.command('Huge File: Open Selection in Editor');
  const served = (second: number) => `2026-03-01T10:00:0${second}Z [4312] INFO served status=200 path=/cart`;
  await expect.poll(editorText).toBe(`${served(0)}\r\n${served(3)}`);
});

test('the pane leaves its row in view, and draws a huge record a part at a time', async ({ workbench }) => {
  const big = JSON.stringify({ items: Array.from({ length: 3000 }, (_, id) => id) });
  const rows = await workbench.openRows(
    workbench.write('app.log', `${numbered(29)}${big}\n${'word '.repeat(300_000)}\n`),
  );
  const pane = workbench.viewer.getByRole('complementary', { name: 'Detail' });
  await rows.click('items');
  await workbench.press('Alt+Enter');
  await expect(pane.locator('.json-line')).toHaveCount(1000);
  await expect(rows.cursorLabel).toBeInViewport({ ratio: 0.9 });
  await pane.getByRole('button', { name: 'Show more' }).click();
  await expect(pane.locator('.json-line')).toHaveCount(3004);
  await workbench.execute('hugeFile.goTo', '31');
  await expect(pane.locator('.pane-note')).toHaveText('This is 1.0 MB of a record too long to show whole.');
});
