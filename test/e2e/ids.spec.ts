import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LogGenerator } from '../tools/log/generator';
import { MIB } from '../tools/sizes';
import { expect, test } from './harness';
import type { Rows } from './harness/rows';
import type { Workbench } from './harness/workbench';

const entry = (second: number, pid: number | string, thread: string, rest: string) =>
  `2026-03-01T10:00:${String(second % 60).padStart(2, '0')}.000Z [${pid}] [${thread}] ${rest}\n`;

const LOG = [
  entry(1, 123, 'main', 'INFO  login user=ada'),
  entry(2, 1234, 'main', 'INFO  login user==cmd, asked for [123]'),
  entry(3, 123, 'io-1', 'ERROR query failed'),
  '    at Pool.take (pool.js:88)\n',
  entry(4, 77, 'io-1', 'WARN  slow disk'),
  entry(5, 1234, 'io-1', 'INFO  sent 123 rows'),
  entry(6, 123, 'main', 'INFO  logout after 5 s'),
  entry(7, 77, 'main', 'INFO  idle'),
].join('');

function open(workbench: Workbench, content: string | Uint8Array = LOG): Promise<Rows> {
  return workbench.openRows(workbench.write('app.log', content));
}

const expectLines = (rows: Rows, ...lines: number[]) => expect(rows.labels).toHaveText(lines.map(String));

async function openPanel(workbench: Workbench) {
  await workbench.viewer.getByRole('button', { name: 'Processes', exact: true }).click();
  const panel = workbench.viewer.locator('.id-panel');
  await expect(panel.getByRole('textbox')).toBeFocused();
  return {
    panel,
    ids: panel.locator('.id-text'),
    lines: panel.locator('.id-row .id-lines'),
    count: panel.locator('.id-count'),
  };
}

test('a PID is typed, ticked or given as an argument, and matches exactly', async ({ workbench }) => {
  const { quickInput } = workbench;
  const rows = await open(workbench);
  await workbench.command('Huge File: Filter by PID...');
  await expect(quickInput.title).toHaveText('Filter by PID (3 PIDs)');
  await expect(quickInput.item('123')).toContainText('4 lines · 1 error · 2026-03-01 10:00:01 – 10:00:06');
  await quickInput.enter('123');
  await expectLines(rows, 1, 3, 4, 7);

  await workbench.viewer.getByText('PID 123', { exact: true }).click();
  await expect(quickInput.item('123').getByRole('checkbox')).toBeChecked();
  await quickInput.input.fill('7');
  await expect(quickInput.item('7')).toContainText('As typed');
  await quickInput.item('77').getByRole('checkbox').click();
  await expect(quickInput.widget).toContainText('2 Selected');
  await workbench.screenshot('ids-pick');
  await quickInput.input.press('Enter');
  await expectLines(rows, 1, 3, 4, 5, 7, 8);

  await workbench.execute('hugeFile.filterByThread', ['io-1']);
  await expectLines(rows, 3, 4, 5);
  await workbench.execute('hugeFile.filterByPid', 1234, '77');
  await expectLines(rows, 5, 6);
  await workbench.execute('hugeFile.keepLines', 'rows');
  await workbench.execute('hugeFile.exportVisibleLines', workbench.path('out.log'));
  expect(readFileSync(workbench.path('out.log'), 'utf8')).toBe(entry(5, 1234, 'io-1', 'INFO  sent 123 rows'));
});

test('the list of ids fills in as more are counted, and keeps its ticks', async ({ workbench }) => {
  const { quickInput } = workbench;
  const rows = await open(workbench);
  await workbench.command('Huge File: Filter by Thread...');
  await quickInput.item('io-1').getByRole('checkbox').click();
  appendFileSync(workbench.path('app.log'), entry(8, 77, '$(bug) pool 2', 'INFO  new'));
  await expect(quickInput.title).toHaveText('Filter by Thread (3 threads)');
  await expect(quickInput.item('io-1').getByRole('checkbox')).toBeChecked();
  await expect(quickInput.item(/pool 2/)).toContainText('(bug)');
  await quickInput.input.fill('$(bug) pool 2');
  await quickInput.input.press('Enter');
  await expectLines(rows, 3, 4, 5, 6, 9);
});

test("a row's menu keeps or hides its process or thread, and keys follow one without filtering", async ({
  workbench,
}) => {
  const { keyboard } = workbench.page;
  const rows = await open(workbench);
  const colours = await rows.grid
    .locator('.id-marks > :first-child')
    .evaluateAll((marks) => marks.map((mark) => getComputedStyle(mark).backgroundColor));
  expect(colours.map((colour) => colours.indexOf(colour))).toEqual([0, 1, 0, 0, 4, 1, 0, 4]);

  for (const [key, line] of [
    ['Alt+ArrowDown', 3],
    ['Alt+ArrowDown', 4],
    ['Alt+ArrowDown', 7],
    ['Shift+Alt+ArrowUp', 1],
  ] as const) {
    await keyboard.press(key);
    await expect(rows.cursorLabel).toHaveText(String(line));
  }
  await keyboard.press('Alt+ArrowUp');
  await expect(workbench.statusItem('No earlier line of PID 123')).toBeVisible();
  await expect(rows.lines).toHaveCount(8);

  await rows.click('slow disk', { button: 'right' });
  await expect(workbench.page.getByRole('menuitem', { name: 'Only This Process' })).toBeVisible();
  await workbench.screenshot('ids-menu');
  await workbench.chooseMenuItem('Hide This Process');
  await expectLines(rows, 1, 2, 3, 4, 6, 7);
  await rows.click('Pool.take', { button: 'right' });
  await workbench.chooseMenuItem('Only This Thread');
  await expectLines(rows, 3, 4);
});

test('the panel sorts, searches, filters, and keeps up with appends and rotation', async ({ workbench }) => {
  const { keyboard } = workbench.page;
  const rows = await open(workbench);
  const { panel, ids, lines, count } = await openPanel(workbench);
  await expect(ids).toHaveText(['123', '1234', '77']);
  await expect(lines).toHaveText(['4', '2', '2']);
  await panel.getByTitle('Sort by PID').click();
  await expect(ids).toHaveText(['77', '123', '1234']);
  await panel.getByRole('textbox').fill('23');
  await expect(count).toHaveText('2 of 3 PIDs');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await keyboard.press(key);
  await expectLines(rows, 2, 6);
  await ids.first().click({ modifiers: ['Control'] });
  await expectLines(rows, 1, 2, 3, 4, 6, 7);
  await panel.getByRole('textbox').fill('');
  await panel.locator('.id-row', { hasText: '77' }).click({ button: 'right', position: { x: 30, y: 10 } });
  await workbench.chooseMenuItem('Only This Process');
  await expectLines(rows, 5, 8);

  const file = workbench.path('app.log');
  appendFileSync(file, `    at late (late.js:1)\n${entry(8, 9, 'main', 'INFO  new')}`);
  await expect(lines).toHaveText(['1', '3', '4', '2']);
  renameSync(file, `${file}.1`);
  writeFileSync(file, LOG.replaceAll('[77]', '[88]'));
  await expect(ids).toHaveText(['88', '123', '1234']);
  await workbench.viewer.getByRole('button', { name: 'List threads' }).click();
  await expect(ids).toHaveText(['io-1', 'main']);
});

test('the panel draws a screenful of 100,000 ids, and says when there are too many', async ({
  workbench,
}) => {
  const many = (from: number, count: number) =>
    Array.from({ length: count }, (_, index) => entry(1, from + index, 'main', 'INFO  job done')).join('');
  const rows = await open(workbench, LOG.repeat(200) + many(10_000, 99_997));
  const { panel, ids, count } = await openPanel(workbench);
  await expect(count).toHaveText('100,000 PIDs');
  for (const key of ['ArrowDown', 'End']) await workbench.page.keyboard.press(key);
  await expect(ids.last()).toHaveText('109996');
  await expect(ids.last()).toBeInViewport();
  expect(await ids.count()).toBeLessThan(40);
  await workbench.page.keyboard.press('Shift+Enter');
  await expect(rows.cursorText).toContainText('[109996]');

  appendFileSync(workbench.path('app.log'), many(200_000, 150_010));
  await expect(panel.getByRole('alert')).toContainText(
    'Only 250,000 PIDs can be listed. The PIDs of 10 more lines',
  );
  await workbench.screenshot('ids-too-many');
});

test('a split holds every line once, and a summary is built from regexes with a preview', async ({
  workbench,
}) => {
  const { quickInput } = workbench;
  await open(workbench);
  await workbench.command('Huge File: Split by PID...');
  await quickInput.choosePath(`${workbench.path('')}/`);
  await expect(workbench.notifications.first()).toContainText('Wrote 3 files');
  const folder = workbench.path('app-by-pid');
  expect(readdirSync(folder).sort()).toEqual(['pid-123.log', 'pid-1234.log', 'pid-77.log']);
  const lines = LOG.split(/(?<=\n)/);
  expect(readFileSync(join(folder, 'pid-123.log'), 'utf8')).toBe(
    [0, 2, 3, 6].map((line) => lines[line]).join(''),
  );

  await workbench.command('Huge File: Summarise by PID...');
  await quickInput.input.fill('login user=(?<user>');
  await expect(quickInput.message).toContainText('Invalid regular expression');
  await quickInput.input.fill(String.raw`login user=(?<user>[^\s,]+)`);
  await expect(quickInput.message).toContainText(
    'Matches 2 lines of the 8 lines nearby. PID 123: user = ada',
  );
  await workbench.screenshot('ids-summary-preview');
  await quickInput.input.press('Enter');
  await quickInput.pick(/Add Regular Expression/);
  await expect(quickInput.message).toContainText('named groups');
  await quickInput.enter(String.raw`after (?<seconds>\d+) s`);
  await expect(quickInput.item(/after/)).toBeVisible();
  await workbench.screenshot('ids-summary');
  await quickInput.pick(/Write CSV/);
  await quickInput.choosePath(workbench.path('sessions.csv'));
  await expect(workbench.notifications.filter({ hasText: 'Wrote 2 rows (1 unfinished)' })).toBeVisible();
  expect(readFileSync(workbench.path('sessions.csv'), 'utf8')).toBe(
    "\ufeffid,first_line,last_line,status,user,seconds\r\n123,1,7,complete,ada,5\r\n1234,2,2,unfinished,'=cmd,\r\n",
  );
});

test('the panel has a column of errors only in a log with levels', async ({ workbench }) => {
  await open(workbench, 'Mar  1 10:00:01 shop sshd[812]: session opened\n'.repeat(20));
  const { panel, ids } = await openPanel(workbench);
  await expect(ids).toHaveText(['812']);
  await expect(panel.locator('.id-errors')).toHaveCount(0);
  writeFileSync(workbench.path('app.log'), LOG);
  await expect(panel.locator('.id-errors')).toHaveText(['Errors', '1', '', '']);
});

test('a file without ids says so and offers to point them out', async ({ workbench }) => {
  await open(workbench, 'just 123 words\nand 456 more\n');
  await workbench.command('Huge File: Filter by PID...');
  await expect(workbench.notifications.first()).toContainText('No PIDs were found in this file.');
  await workbench.command('Huge File: Toggle Processes Panel');
  await expect(workbench.viewer.locator('.id-panel')).toContainText('No PIDs or threads were found');
});

test('the activity strip goes to where an id is active, in every theme and a narrow editor', async ({
  workbench,
}) => {
  const rows = await open(workbench, new LogGenerator().take(6 * MIB));
  const { panel, ids, count } = await openPanel(workbench);
  await expect(count).toHaveText(/^\d+ PIDs$/);
  const pid = await ids.nth(10).innerText();
  await panel.locator('.id-row .id-activity').nth(10).click();
  await expect(rows.cursorText).toContainText(`[${pid}]`);
  await workbench.screenshot('ids-dark');
  await ids.nth(1).click();
  await ids.nth(4).click({ modifiers: ['Control'] });
  await workbench.theme('light');
  await workbench.screenshot('ids-light');
  await workbench.theme('high-contrast');
  await workbench.screenshot('ids-high-contrast');
  await workbench.page.setViewportSize({ width: 560, height: 600 });
  await expect(panel.locator('.id-row .id-activity').first()).toBeHidden();
  await workbench.screenshot('ids-narrow');
});
