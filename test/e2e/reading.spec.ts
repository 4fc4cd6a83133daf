import { readFileSync } from 'node:fs';
import { encode } from 'iconv-lite';
import { GIB } from '../tools/sizes';
import { expect, test, type Workbench } from './harness';
import { numbered, writeSparse } from './harness/files';

const [BACK, FORWARD] = ['Control+Alt+-', 'Control+Shift+-'];

async function goTo(workbench: Workbench, text: string, promise: string): Promise<void> {
  await workbench.press('Control+g');
  await workbench.quickInput.input.fill(text);
  await expect(workbench.quickInput.message).toContainText(promise);
  await workbench.press('Enter');
}

test('Go to says where it will go, and back and forward retrace the jumps', async ({ workbench }) => {
  const rows = await workbench.openRows(workbench.write('app.log', numbered(50_000)));
  await expect(workbench.statusItem('50,000 lines · 1.3 MB')).toBeVisible();
  await goTo(workbench, '12.5k', 'Go to line 12,500.');
  await expect(rows.cursorLabel).toHaveText('12,500');
  await expect(rows.grid).toBeFocused();
  await goTo(workbench, '-100', '100 lines from the end');
  await expect(rows.cursorLabel).toHaveText('49,901');
  await workbench.press(BACK);
  await expect(rows.cursorLabel).toHaveText('12,500');
  await workbench.press(FORWARD);
  await expect(rows.cursorLabel).toHaveText('49,901');

  await workbench.statusItem('Ln 49,901').click();
  await workbench.quickInput.input.fill('nowhere');
  await expect(workbench.quickInput.message).toContainText('That names no place. Type a line');
  await workbench.screenshot('reading-go-to');
  await workbench.quickInput.input.fill('@30');
  await expect(workbench.quickInput.message).toContainText('Go to byte 30 (0x1E).');
  await workbench.press('Enter');
  await expect(workbench.statusItem('Ln 2 · byte 30 (0%)')).toBeVisible();
});

test('the count pauses and resumes, and line numbers fill in without the rows moving', async ({
  workbench,
}) => {
  const rows = await workbench.openRows(writeSparse(workbench.path('endless.log')));
  await workbench.statusItem(/~[\d,]+ lines \(\d+%.*1\.0 TB/).click();
  await expect(workbench.statusItem('paused at')).toBeVisible();
  await rows.grid.focus();
  await workbench.press('Control+End', 'PageUp');
  await expect(rows.cursorLabel).toHaveAttribute('title', /not counted yet/);
  await expect(workbench.statusItem('Ln ? ')).toBeVisible();
  await workbench.screenshot('reading-paused');
  await workbench.statusItem('paused at').click();
  await expect(workbench.statusItem(/lines \(\d+%/)).toBeVisible();
  await workbench.execute('workbench.action.closeAllEditors');

  // The count is paused in the same turn as it starts, so it cannot have got far.
  const path = writeSparse(workbench.path('long.log'), 4 * GIB);
  await workbench.evaluate(async ({ commands }, file) => {
    await commands.executeCommand('hugeFile.open', file);
    await commands.executeCommand('hugeFile.toggleLineCount');
  }, path);
  await expect(rows.lines.first()).toBeVisible();
  await rows.grid.focus();
  await workbench.press('Control+End');
  await expect(rows.cursorLabel).toHaveAttribute('title', /not counted yet/);
  const place = async () => [(await rows.cursorText.boundingBox())!.y, await rows.texts.first().innerText()];
  const before = await place();
  await workbench.statusItem('paused at').click();
  await expect(rows.cursorLabel).toHaveText('60,002', { timeout: 120_000 });
  await expect(workbench.statusItem('60,002 lines · 4.0 GB')).toBeVisible();
  await expect(workbench.statusItem('Ln 60,002')).toBeVisible();
  expect(await place()).toEqual(before);
});

test('a guessed encoding is marked as one, and the status bar changes it', async ({ workbench }) => {
  const text = 'Файл не найден';
  const rows = await workbench.openRows(
    workbench.write('app.log', encode(`${text}\r\n`.repeat(200), 'cp1251')),
  );
  await expect(rows.texts.first()).toHaveText(text);
  await expect(workbench.statusItem('CRLF')).toBeVisible();
  await workbench.statusItem('Windows 1251 (guess)').click();
  await expect(workbench.quickInput.items.first()).toBeVisible();
  await workbench.quickInput.input.fill('cyrillic');
  await expect(workbench.quickInput.items).toHaveCount(4);
  await workbench.screenshot('reading-encodings');
  await workbench.quickInput.pick('Windows 1252');
  await expect(rows.texts.first()).toHaveText('Ôàéë íå íàéäåí');
  await expect(workbench.statusItem(/Windows 1252\s*$/)).toBeVisible();
  await workbench.statusItem('CRLF').click();
  await workbench.quickInput.pick(/^CR$/);
  await expect(workbench.statusItem(/^\s*(LF )?CR\s*$/)).toBeVisible();
});

test("Copy takes the cursor's line, works from the menu, and offers a file above its limit", async ({
  workbench,
}) => {
  const rows = await workbench.openRows(workbench.write('app.log', numbered(50_000)));
  await workbench.press('ArrowDown', 'ArrowRight', 'Control+c');
  await expect.poll(() => workbench.clipboard()).toBe('line 2 alpha beta.gamma\n');
  await rows.click('gamma', { clickCount: 2 });
  await rows.click('amma', { button: 'right' });
  await expect(workbench.page.getByRole('menuitem', { name: 'Save Selection As' })).toBeVisible();
  await workbench.screenshot('reading-menu');
  await workbench.chooseMenuItem(/^Copy(\s+Ctrl\+C)?$/);
  await expect.poll(() => workbench.clipboard()).toBe('gamma');

  await workbench.configure({ 'hugeFile.copyLimitMB': 1 });
  await rows.grid.focus();
  await workbench.press('Control+a', 'Control+c');
  await expect(workbench.notifications).toContainText('larger than 1.0 MB');
  await workbench.notifications.getByRole('button', { name: 'Save Selection As' }).click();
  await workbench.quickInput.choosePath(workbench.path('saved.log'));
  await expect(workbench.notifications).toContainText('Saved saved.log');
  expect(readFileSync(workbench.path('saved.log'), 'utf8')).toBe(numbered(50_000));
  expect(await workbench.clipboard()).toBe('gamma');
});

test('every byte of a line of gigabytes can be reached', async ({ workbench }) => {
  const rows = await workbench.openRows(writeSparse(workbench.path('hole.log'), 5 * GIB));
  await workbench.execute('hugeFile.goTo', '@4294967301');
  await expect(rows.cursorLabel).toHaveAttribute('title', /continues from byte/);
  await workbench.press('ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight');
  await expect(rows.selected).toHaveText(['^@^@']);
  await expect(workbench.statusItem('byte 4,294,967,304')).toBeVisible();
});
