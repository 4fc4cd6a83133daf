import { appendFileSync, readFileSync } from 'node:fs';
import { writeLog } from '../tools/log/generator';
import { MIB } from '../tools/sizes';
import { expect, test, type Workbench } from './harness';

const START = Date.UTC(2026, 2, 1, 10);

/** One record a second. Every tenth minute has an error with a trace, and each minute a warning. */
function hourOfLog(from = 0, to = 3600): string {
  return Array.from({ length: to - from }, (_, index) => {
    const second = from + index;
    const head = `${new Date(START + second * 1000).toISOString()} [${4000 + (second % 3)}]`;
    if (second % 600 === 300) return `${head} ERROR failure ${second}\n\tat Pool.take(pool.js:88)\n`;
    return `${head} ${second % 60 === 10 ? 'WARN ' : 'INFO '} event ${second} is no ERROR\n`;
  }).join('');
}

const open = (workbench: Workbench, content = hourOfLog()) =>
  workbench.openRows(workbench.write('app.log', content));
const chips = (workbench: Workbench) => workbench.viewer.locator('.chip-text');
const caption = (workbench: Workbench) => workbench.viewer.locator('.histogram-caption');

test('Filter by Level goes by the level field and keeps traces with their record', async ({ workbench }) => {
  const { quickInput } = workbench;
  const rows = await open(workbench);
  await workbench.command('Huge File: Filter by Level...');
  await quickInput.item('Error').click();
  await workbench.screenshot('levels-pick');
  await quickInput.input.press('Enter');
  await expect(chips(workbench)).toHaveText(['ERROR']);
  await expect(rows.texts).toHaveCount(12);
  await expect(rows.texts.nth(1)).toContainText('at Pool.take');

  await chips(workbench).click();
  await quickInput.item('Error').click();
  await quickInput.input.press('Enter');
  await expect(chips(workbench)).toHaveCount(0);

  await workbench.command('Huge File: Filter by Level...');
  await quickInput.enter('warn');
  await expect(chips(workbench)).toHaveText(['WARN']);
  await workbench.execute('hugeFile.filterByLevel', []);
  await workbench.execute('hugeFile.goTo', '1');
  await rows.click('event 2 ', { button: 'right' });
  await workbench.chooseMenuItem('Hide This Level');
  await expect(chips(workbench)).toHaveText(['not INFO']);
  await expect(rows.texts.first()).toContainText('event 10 ');
  await workbench.execute('hugeFile.filterByLevel', 'loud');
  await expect(workbench.notifications).toContainText('"loud" is not a level');
});

test('F8 steps through the errors on screen, which mark the scrollbar', async ({ workbench }) => {
  const rows = await open(workbench);
  const marks = workbench.viewer.locator('[data-lane=errors] rect');
  await expect(marks).toHaveCount(6);
  await workbench.press('F8');
  await expect(rows.cursorText).toContainText('failure 300');
  await workbench.press('F8', 'F8');
  await expect(rows.cursorText).toContainText('failure 1500');
  await workbench.press('Shift+F8', 'Shift+F8', 'Shift+F8');
  await expect(rows.cursorText).toContainText('failure 3300');
  await expect(workbench.statusBar).toContainText('Continued from the bottom');

  await workbench.execute('hugeFile.toggleHistogram');
  await workbench.execute('hugeFile.keepLines', 'failure 900');
  await expect(rows.texts).toHaveCount(1);
  await expect(marks.first()).toBeAttached();
  await workbench.execute('hugeFile.clearFilter');
  await workbench.execute('hugeFile.keepLines', 'event');
  await expect(marks).toHaveCount(0);
  await workbench.execute('hugeFile.nextError');
  await expect(workbench.statusBar).toContainText('No errors pass the filter');
});

test('Go to Time says where it will go, and takes each kind of time', async ({ workbench }) => {
  const { quickInput } = workbench;
  const rows = await open(workbench);
  await workbench.command('Huge File: Go to Time...');
  await expect(quickInput.message).toContainText('The log covers 2026-03-01 10:00:00 – 10:59:59 UTC');
  await quickInput.enter('noon-ish');
  await expect(quickInput.message).toContainText('is not a time');
  await quickInput.input.fill('10:32');
  await expect(quickInput.message).toContainText('Go to 2026-03-01 10:32:00 UTC');
  await workbench.screenshot('go-to-time');
  await quickInput.input.press('Enter');
  await expect(rows.cursorText).toContainText('event 1920 ');
  for (const [text, second] of [
    ['-15m', 2699],
    ['2026-03-01T11:10:00+01:00', 600],
    ['2026-03-02', 3599],
  ] as const) {
    await workbench.execute('hugeFile.goToTime', text);
    await expect(rows.cursorText).toContainText(`event ${second} `);
  }
  await expect(workbench.statusBar).toContainText('The log ends at 2026-03-01 10:59:59');
});

test('newest first, Go to Time and Go Back end on the right line of a filter', async ({ workbench }) => {
  const rows = await open(workbench);
  await workbench.execute('hugeFile.goToTime', '10:20:10');
  await expect(rows.cursorText).toContainText('event 1210 ');
  await expect(workbench.statusItem('Ln 1,213')).toBeVisible();
  await workbench.press('ArrowRight');
  await expect(
    workbench.statusItem(`byte ${(hourOfLog(0, 1210).length + 1).toLocaleString('en-US')}`),
  ).toBeVisible();
  await workbench.execute('hugeFile.goToTime', '10:40:10');
  await workbench.execute('hugeFile.reverseTail', true);
  await expect(rows.cursorText).toContainText('event 2410 ');
  await workbench.execute('hugeFile.goBack');
  await expect(rows.cursorText).toContainText('event 1210 ');

  await workbench.execute('hugeFile.filterByLevel', 'warn');
  await workbench.execute('hugeFile.goToTime', '10:30');
  await expect(rows.cursorText).toContainText('event 1810 ');
});

test('an ambiguous date order is named and can be changed, and disorder is reported', async ({
  workbench,
}) => {
  const lines = (day: string, hour: string) =>
    Array.from(
      { length: 60 },
      (_, minute) => `${day} ${hour}:${String(minute).padStart(2, '0')}:00 INFO at ${hour}.${minute}\n`,
    );
  const rows = await open(
    workbench,
    [...lines('03/04/2026', '10'), ...lines('03/04/2026', '08'), ...lines('03/04/2026', '12')].join(''),
  );
  await workbench.command('Huge File: Go to Time...');
  await expect(workbench.quickInput.message).toContainText('read as month/day/year');
  await workbench.quickInput.widget.getByLabel('Change Date Order...').click();
  await workbench.quickInput.pick('day/month/year');
  await expect(workbench.quickInput.message).toContainText('2026-04-03');
  await workbench.quickInput.enter('2026-04-03 12:30');
  await expect(rows.cursorText).toContainText('at 12.30');
  await expect(workbench.viewer.locator('.notice')).toHaveText([/not in time order/]);
  await workbench.screenshot('time-order');
});

test('a selection shows its time span and becomes a time range, which export keeps', async ({
  workbench,
}) => {
  const rows = await open(workbench);
  await workbench.press('ArrowDown', ...Array<string>(6).fill('Shift+ArrowDown'));
  await workbench.statusItem(/^\s*5 s\s*$/).click();
  await expect(workbench.quickInput.input).toHaveValue('2026-03-01 10:00:01 .. 2026-03-01 10:00:06');
  await workbench.quickInput.enter('10:04:58 .. +3s');
  await expect(chips(workbench)).toHaveText(['2026-03-01 10:04:58 – 10:05:01']);
  await expect(rows.texts).toHaveCount(5);
  await workbench.execute('hugeFile.hideLines', 'event 299');
  await workbench.execute('hugeFile.exportVisibleLines', workbench.path('range.log'));
  expect(readFileSync(workbench.path('range.log'), 'utf8')).toBe(hourOfLog(298, 299) + hourOfLog(300, 302));
});

test('the histogram jumps on a click, filters on a drag, works by keyboard and grows with the log', async ({
  workbench,
}) => {
  const { mouse } = workbench.page;
  const rows = await open(workbench);
  const bars = workbench.viewer.locator('.histogram-bars');
  await expect(caption(workbench)).toContainText('30 s per bar');
  const box = (await bars.boundingBox())!;
  const at = (minute: number): [number, number] => [box.x + (box.width * (minute + 0.25)) / 60, box.y + 10];
  await mouse.move(...at(25));
  await expect(caption(workbench)).toHaveText('2026-03-01 10:25:00 – 10:25:30: 31 lines, 2 error lines');
  await mouse.click(...at(25));
  await expect(rows.cursorText).toContainText('failure 1500');
  await mouse.move(...at(20));
  await mouse.down();
  await mouse.move(...at(10), { steps: 4 });
  await mouse.up();
  await expect(chips(workbench)).toHaveText(['2026-03-01 10:10:00 – 10:20:29.999']);

  await workbench.command('Huge File: Focus Histogram');
  await expect(bars).toBeFocused();
  await workbench.press('Home', 'ArrowRight', 'Shift+ArrowRight', 'Enter');
  await expect(chips(workbench)).toHaveText(['2026-03-01 10:00:30 – 10:01:29.999']);
  await expect(caption(workbench)).toHaveText(/: 60 lines, 60 in the filter$/);
  await workbench.press('Escape');
  await expect(rows.grid).toBeFocused();
  await mouse.move(box.x + 200, box.y + 300);

  appendFileSync(workbench.path('app.log'), hourOfLog(86_000, 86_400));
  await expect(caption(workbench)).toContainText('2026-03-02 10:00:00');
  await workbench.viewer.getByRole('button', { name: 'Histogram' }).click();
  await expect(bars).toHaveCount(0);
});

test('a log above the limit has an approximate histogram until it is counted', async ({ workbench }) => {
  await workbench.configure({ 'hugeFile.backgroundScanLimitMB': 1 });
  writeLog(workbench.path('shop.log'), 24 * MIB);
  const rows = await workbench.openRows(workbench.path('shop.log'));
  await expect(caption(workbench)).toContainText('Approximate');
  await workbench.screenshot('histogram-approximate');
  await caption(workbench).getByRole('button', { name: 'Count' }).click();
  await expect(caption(workbench)).toContainText('per bar');
  await rows.grid.focus();
  await workbench.press('F8');
  await expect(rows.cursorText).toContainText('ERROR');
  await workbench.screenshot('logs-dark');
  await workbench.execute('hugeFile.filterByLevel', 'warn', 'error');
  await expect(workbench.viewer.locator('.histogram-hits')).toHaveAttribute('d', /M/);
  for (const theme of ['light', 'high-contrast'] as const) {
    await workbench.theme(theme);
    await workbench.screenshot(`logs-${theme}`);
  }
  await workbench.theme('dark');
  await workbench.page.setViewportSize({ width: 440, height: 600 });
  await expect(workbench.viewer.locator('.histogram-bars svg')).toHaveAttribute('width', /^3\d\d$/);
  await workbench.screenshot('logs-narrow');
});

test('escape sequences become colours and nothing else, and can be shown raw', async ({ workbench }) => {
  const palette = Array.from({ length: 16 }, (_, color) => `\x1b[38;5;${color}mcolour ${color}\x1b[0m`);
  const rows = await open(
    workbench,
    [
      '2026-03-01 10:00:00 \x1b[1;31mERR\x1b[0mOR \x1b[38;2;1;200;3mtruecolour\x1b[39m <b>plain</b>',
      '2026-03-01 10:00:01 \x1b[32mINFO\x1b[0m \x1b]8;;command:workbench.action.quit\x1b\\a link\x1b]8;;\x1b\\\x1b[2K',
      `2026-03-01 10:00:02 \x1b[32mINFO\x1b[0m ${palette.slice(0, 8).join(' ')}`,
      `2026-03-01 10:00:03 \x1b[32mINFO\x1b[0m ${palette.slice(8).join(' ')}`,
      '2026-03-01 10:00:04 \x1b[33mWARN\x1b[0m \x1b[3mitalic\x1b[0m \x1b[4munder\x1b[0m \x1b[7mreverse\x1b[0m \x1b[2mdim\x1b[0m \x1b[41m on red \x1b[0m\n',
    ].join('\n'),
  );
  await expect(rows.texts.first()).toHaveText('2026-03-01 10:00:00 ERROR truecolour <b>plain</b>');
  await expect(rows.texts.nth(1)).toHaveText('2026-03-01 10:00:01 INFO a link');
  await expect(rows.grid.getByText('truecolour')).toHaveCSS('color', 'rgb(1, 200, 3)');
  await expect(rows.grid.locator('a, b')).toHaveCount(0);
  await expect(rows.grid.getByText('colour 0')).not.toHaveCSS('-webkit-text-fill-color', 'rgb(0, 0, 0)');
  await workbench.screenshot('ansi-dark');
  await workbench.theme('light');
  await workbench.screenshot('ansi-light');
  await workbench.execute('hugeFile.filterByLevel', 'error');
  await workbench.execute('hugeFile.keepLines', 'ERROR true');
  await expect(rows.texts).toHaveCount(1);
  await workbench.execute('hugeFile.clearFilter');
  await workbench.command('Huge File: Toggle Raw Escape Sequences');
  await expect(rows.texts.first()).toContainText('^[[1;31mERR^[[0mOR');
});

test('a range far into a log shows its first lines, newest first too', async ({ workbench }) => {
  const rows = await open(workbench);
  await workbench.execute('hugeFile.filterByTimeRange', '10:40 .. 10:50');
  await expect(rows.texts.first()).toContainText('event 2400 ');
  await workbench.execute('hugeFile.reverseTail', true);
  await workbench.execute('hugeFile.follow', false);
  await workbench.execute('hugeFile.filterByTimeRange', '10:10 .. 10:20');
  await expect(rows.texts.first()).toContainText('event 1200 ');
  await workbench.execute('hugeFile.nextError');
  await expect(rows.cursorText).toContainText('failure 900');
  await workbench.screenshot('time-range-reversed');
  await workbench.execute('hugeFile.filterByTimeRange', '');
  await expect(chips(workbench)).toHaveCount(0);
});
