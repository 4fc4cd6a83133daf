import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { TIB } from '../tools/sizes';
import { expect, test } from './harness';
import { Bars, openText, request, requests } from './harness/search';

const record = (second: number, text: string) =>
  `2026-03-01T10:00:${String(second).padStart(2, '0')}.000Z [4312] INFO ${text}`;

test('Reverse Tail puts records newest first, for find, copy and export too', async ({ workbench }) => {
  const early = Array.from({ length: 10 }, (_, second) => record(second, 'early'));
  const trace = [record(20, 'hit one'), '    at first (a.js:1)', '    at hit (b.js:2)'];
  const last = record(30, 'hit last');
  const { rows, bars, path } = await openText(workbench, [...early, ...trace, last, ''].join('\n'));
  const reversed = [last, ...trace, ...early.toReversed()];
  await bars.button('Reverse Tail: Newest First').click();
  await expect(rows.texts).toHaveText(reversed);
  await expect(rows.cursorLabel).toHaveText('14');
  await expect(workbench.statusItem('Newest First')).toBeVisible();

  await bars.findBox.fill('hit');
  for (const [index, line] of ['14', '11', '13', '14'].entries()) {
    if (index > 0) await workbench.press('Enter');
    await expect(rows.cursorLabel).toHaveText(line);
    await expect(bars.findCount).toHaveText(`${(index % 3) + 1} of 3`);
  }
  await workbench.press('Escape', 'Control+a', 'Control+c');
  await expect.poll(() => workbench.clipboard()).toBe(reversed.join('\n'));
  await workbench.execute('hugeFile.exportVisibleLines', workbench.path('out.log'));
  expect(readFileSync(workbench.path('out.log'), 'utf8')).toBe(`${reversed.join('\n')}\n`);

  await workbench.execute('hugeFile.follow');
  appendFileSync(path, '    at late (c.js:3)\n');
  await expect(rows.texts.nth(1)).toHaveText('    at late (c.js:3)');
  await expect(rows.texts.first()).toHaveText(last);
  await workbench.configure({ 'hugeFile.reverseBy': 'lines' });
  await expect(rows.labels).toHaveText(Array.from({ length: 15 }, (_, index) => String(15 - index)));
});

test("Reverse Tail leaves a filter's first line for the newest, but keeps a line that was chosen", async ({
  workbench,
}) => {
  const { rows } = await openText(workbench, requests(5000));
  await workbench.execute('hugeFile.keepLines', 'timeout');
  await expect(workbench.statusItem('Ln 10 ')).toBeVisible();
  await workbench.command('Huge File: Reverse Tail');
  await expect(rows.cursorText).toHaveText(request(5000));

  await workbench.execute('hugeFile.reverseTail', false);
  await workbench.execute('hugeFile.goTo', '20');
  await expect(rows.texts.first()).toHaveText(request(10));
  await workbench.command('Huge File: Reverse Tail');
  await expect(rows.texts.last()).toHaveText(request(10));
  await expect(rows.cursorText).toHaveText(request(20));
});

test('a terabyte is reversed, filtered and searched from its end while the scans run', async ({
  workbench,
}) => {
  const path = workbench.write('app.log', requests(50_000));
  truncateSync(path, TIB);
  appendFileSync(path, `\n${requests(200_000, 800_001)}`);
  const rows = await workbench.openRows(path);
  const bars = new Bars(workbench.viewer);
  await workbench.execute('hugeFile.reverseTail');
  await expect(rows.texts.first()).toHaveText(request(1_000_000));
  await workbench.execute('hugeFile.keepLines', 'timeout');
  await expect(rows.texts.nth(1)).toHaveText(request(999_990));
  await expect(bars.filterCount).toHaveText(/^[\d,]+ lines \(\d+%\)$/);
  await bars.findBox.fill('request 9001');
  await expect(rows.cursorText).toHaveText(request(900_190));
  await expect(bars.findCount).toHaveText(/^\? of 100\+ \(\d+%\)$/);
  await workbench.press('Enter');
  await expect(rows.cursorText).toHaveText(request(900_180));
  await workbench.screenshot('follow-scanning');
  await bars.button('Cancel Find').click();
  await bars.button('Cancel Filter').click();
  await expect(rows.line(request(900_181))).toBeVisible();
  await expect(workbench.viewer.getByRole('progressbar', { name: /Filtering|Counting results/ })).toHaveCount(
    0,
  );
});

test('Show Last Lines goes to the first of them', async ({ workbench }) => {
  const { rows } = await openText(workbench, requests(30_000));
  await workbench.command('Huge File: Show Last Lines...');
  await workbench.quickInput.enter('500');
  await expect(rows.cursorLabel).toHaveText('29,501');
  await expect(rows.texts.first()).toHaveText(request(29_501));
});

for (const reversed of [false, true]) {
  test(`Follow pauses, counts and resumes, ${reversed ? 'newest' : 'oldest'} first`, async ({
    workbench,
  }) => {
    const { rows, bars, path } = await openText(workbench, requests(5000));
    await workbench.execute('hugeFile.reverseTail', reversed);
    await workbench.press('Alt+End');
    await expect(bars.button('Follow')).toHaveAttribute('aria-pressed', 'true');
    await expect(workbench.statusItem('Following')).toBeVisible();
    appendFileSync(path, requests(100, 5001));
    await expect(rows.line(request(5100))).toBeInViewport();

    await rows.grid.hover();
    await workbench.page.mouse.wheel(0, reversed ? 300 : -300);
    await expect(workbench.statusItem('Follow Paused')).toBeVisible();
    await rows.click(await rows.texts.nth(9).innerText(), { clickCount: 2 });
    const shown = async () => [await rows.texts.first().innerText(), await rows.cursorText.innerText()];
    await expect(rows.selected).toHaveText(['request']);
    const before = await shown();
    appendFileSync(path, requests(1234, 5101));
    await expect(bars.resume).toHaveText('1,234 new lines');
    expect(await shown()).toEqual(before);
    await expect(rows.selected).toHaveText(['request']);
    await workbench.screenshot(`follow-paused-${reversed ? 'reversed' : 'forward'}`);

    await bars.resume.click();
    await expect(rows.line(request(6334))).toBeInViewport();
    await expect(bars.resume).toHaveCount(0);
    appendFileSync(path, requests(100, 6335));
    await expect(rows.line(request(6434))).toBeInViewport();

    await bars.button('Follow').click();
    await expect(workbench.statusItem('Following')).toHaveCount(0);
    const still = await shown();
    appendFileSync(path, requests(66, 6435));
    await expect(workbench.statusItem('6,500 lines')).toBeVisible();
    expect(await shown()).toEqual(still);
  });
}

test('a line written in halves ends up once and whole, in the filter and the hits', async ({ workbench }) => {
  const { rows, bars, path } = await openText(workbench, 'größe 1\r\nother\r\n');
  await workbench.execute('hugeFile.keepLines', 'größe');
  await workbench.execute('hugeFile.find', { query: '\\d$', isRegex: true });
  const line = Buffer.from('größe 22\r\n');
  appendFileSync(path, line.subarray(0, 3));
  await expect(workbench.statusItem('1 of 3 lines')).toBeVisible();
  appendFileSync(path, line.subarray(3, -3));
  await expect(rows.texts).toHaveText(['größe 1', 'größe 2']);
  appendFileSync(path, line.subarray(-3, -1));
  await expect(rows.texts.last()).toContainText('größe 22');
  appendFileSync(path, '\nlast\r\n');
  await expect(workbench.statusItem('2 of 4 lines')).toBeVisible();
  await expect(rows.texts).toHaveText(['größe 1', 'größe 22']);
  await expect(bars.findCount).toHaveText('1 of 2 in file');
});

test('a search with no results finds what arrives later', async ({ workbench }) => {
  const { rows, bars, path } = await openText(workbench, requests(5));
  await workbench.command('Huge File: Find');
  await expect(bars.findBox).toBeFocused();
  await workbench.page.keyboard.type('timeout\n');
  await expect(bars.findCount).toHaveText('No results');
  await expect(bars.findCount).toHaveAttribute('aria-busy', 'false');
  appendFileSync(path, requests(20, 6));
  await expect(bars.findCount).toHaveText('? of 2');
  await expect(rows.hits).toHaveCount(2);
});

test('the name is followed through each kind of rotation, and the banner says which', async ({
  workbench,
}) => {
  const { rows, bars, path } = await openText(workbench, requests(20));
  const writer = fork('test/tools/log-writer.cjs', [path], { execArgv: [] });
  const tell = async (step: string, text = '') => {
    writer.send({ step, writes: [Buffer.from(text).toString('hex')] });
    await once(writer, 'message');
  };
  await workbench.execute('hugeFile.keepLines', 'timeout');
  await workbench.execute('hugeFile.follow');
  const expectFile = async () => {
    const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
    const passing = lines.filter((line) => line.includes('Timeout'));
    await expect(rows.texts).toHaveText(passing);
    await expect(workbench.statusItem(`${passing.length} of ${lines.length} lines`)).toBeVisible();
  };
  await tell('append', requests(20, 21));
  await expectFile();
  await expect(bars.notices).toHaveCount(0);

  await tell('copytruncate', requests(60, 101));
  await expectFile();
  await expect(bars.notices).toHaveText(/^The file was truncated at \d\d:\d\d:\d\d\./);

  await tell('rewrite');
  await expectFile();
  await expect(bars.notices).toContainText('was rewritten');

  await tell('rename', requests(30, 501));
  await expectFile();
  // Which of the two depends on whether the viewer looked while the name was free.
  await expect(bars.notices).toContainText(/was replaced|came back/);

  await tell('delete');
  await expect(bars.notices).toHaveText('"app.log" does not exist. Waiting for it to come back.');
  await workbench.screenshot('follow-missing');
  await tell('return', requests(20, 601));
  await expectFile();
  await expect(bars.notices).toContainText('came back');

  await tell('append', requests(10, 621));
  writer.disconnect();
  await expectFile();
  await expect(workbench.statusItem('Following')).toBeVisible();
  await workbench.theme('light');
  await workbench.screenshot('follow-rotated');
  await bars.button('Dismiss').click();
  await expect(bars.notices).toHaveCount(0);
});

test('Clear View hides what is there until it is undone or the file is another', async ({ workbench }) => {
  const { rows, bars, path } = await openText(workbench, requests(3));
  await workbench.command('Huge File: Clear View');
  await expect(rows.emptyMessage).toContainText('The view is cleared');
  appendFileSync(path, requests(2, 4));
  await expect(rows.labels).toHaveText(['4', '5']);
  await workbench.screenshot('follow-cleared');
  await bars.button('Undo').click();
  await expect(rows.labels).toHaveText(['1', '2', '3', '4', '5']);
  expect(readFileSync(path, 'utf8')).toBe(requests(5));

  await workbench.execute('hugeFile.clearView');
  await expect(workbench.statusItem('Cleared')).toBeVisible();
  writeFileSync(path, requests(8, 101));
  await expect(rows.texts).toHaveCount(8);
  await expect(workbench.statusItem('Cleared')).toHaveCount(0);
});

test('coming back to a tab or a file marks the first new line, or else the place', async ({ workbench }) => {
  const { rows, path } = await openText(workbench, requests(200));
  const mark = rows.grid.locator('.line.current').getByTitle('you left off');
  const goToMark = async (line: string) => {
    await workbench.command('Huge File: Go to Where I Left Off');
    await expect(rows.cursorLabel).toHaveText(line);
    await expect(mark).toBeVisible();
  };
  await workbench.open(workbench.write('other.log', 'other\n'));
  appendFileSync(path, requests(200, 201));
  await workbench.open(path);
  await goToMark('201');
  await workbench.screenshot('follow-left-off');

  await workbench.execute('workbench.action.closeAllEditors');
  appendFileSync(path, requests(200, 401));
  await workbench.open(path);
  await goToMark('401');

  const top = await rows.topLine();
  await expect(workbench.statusItem('Ln 401')).toBeVisible();
  await workbench.execute('workbench.action.closeAllEditors');
  await workbench.open(path);
  await goToMark(String(top));
});
