import { expect, test } from './harness';
import { numbered, writeSparse } from './harness/files';
import { Rows } from './harness/rows';
import type { Workbench } from './harness/workbench';

const open = (workbench: Workbench, content: string) =>
  workbench.openRows(workbench.write('file.log', content));

async function expectCopy(workbench: Workbench, text: string) {
  await workbench.press('Control+c');
  await expect.poll(() => workbench.clipboard()).toBe(text);
}

test('the keys of the text editor move the caret and select', async ({ workbench }) => {
  const rows = await open(workbench, numbered(50_000));
  await workbench.press(
    'ArrowDown',
    'ArrowDown',
    'Control+ArrowRight',
    'ArrowRight',
    'Control+Shift+ArrowRight',
  );
  await expect(rows.selected).toHaveText(['3']);
  await workbench.press('Shift+End');
  await expectCopy(workbench, '3 alpha beta.gamma');
  await workbench.press('Control+End');
  await expect(rows.cursorText).toHaveText('line 50000 alpha beta.gamma');
  await expect(rows.cursorText).toBeInViewport({ ratio: 1 });
  await expect(rows.cursorLabel).toHaveText('50,000');
  await workbench.press('Shift+ArrowUp', 'Shift+Home');
  await expectCopy(workbench, 'line 49999 alpha beta.gamma\nline 50000 alpha beta.gamma');
  await workbench.press('Control+Home', 'PageDown', 'PageDown', 'PageUp', 'PageUp');
  await expect(rows.cursorLabel).toHaveText('1');
  await workbench.press('Control+a');
  await expectCopy(workbench, numbered(50_000));
});

test('the mouse selects characters, words and lines, and a selection outlasts any scrolling', async ({
  workbench,
}) => {
  const { mouse, keyboard } = workbench.page;
  const rows = await open(workbench, numbered(50_000));
  await rows.click('gamma', { clickCount: 2 });
  await expect(rows.selected).toHaveText(['gamma']);
  await rows.click('3 alpha', { clickCount: 3 });
  await expectCopy(workbench, 'line 3 alpha beta.gamma\n');
  await rows.labels.nth(4).click();
  await expectCopy(workbench, 'line 5 alpha beta.gamma\n');

  const from = await rows.pointAt('2 alpha', 4);
  await mouse.move(from.x, from.y);
  await mouse.down();
  const to = await rows.pointAt('3 alpha', 1);
  await mouse.move(to.x, to.y, { steps: 3 });
  await expect(rows.selected).toHaveText(['pha beta.gamma', 'line 3']);
  const box = (await rows.grid.boundingBox())!;
  await mouse.move(to.x, box.y + box.height + 15, { steps: 3 });
  await expect.poll(() => rows.topLine()).toBeGreaterThan(20);
  await mouse.up();

  await rows.thumb.hover();
  await mouse.down();
  await mouse.move(box.x + box.width + 7, box.y + box.height + 5, { steps: 5 });
  await mouse.up();
  await expect(rows.texts.last()).toHaveText('line 50000 alpha beta.gamma');
  await keyboard.down('Shift');
  await rows.click('49999');
  await keyboard.up('Shift');
  const text = numbered(50_000);
  await expectCopy(workbench, text.slice(text.indexOf('2 alpha') + 4, text.indexOf('49999')));
});

test('the thumb tracks the pointer and reaches both ends of 1 TiB', async ({ workbench }) => {
  const rows = await workbench.openRows(writeSparse(workbench.path('sparse.log')));
  await expect(rows.texts.first()).toHaveText('line 1 alpha beta.gamma');

  const { mouse } = workbench.page;
  const track = (await rows.scrollbar.boundingBox())!;
  const x = track.x + 7;
  await rows.thumb.hover();
  await mouse.down();
  await mouse.move(x, track.y + track.height / 2, { steps: 2 });
  const thumb = (await rows.thumb.boundingBox())!;
  expect(Math.abs(thumb.y + thumb.height / 2 - (track.y + track.height / 2))).toBeLessThan(2);
  const share = async () => Number(await rows.lines.first().getAttribute('data-offset')) / 2 ** 40;
  await expect.poll(share).toBeCloseTo(0.5, 2);
  await expect(rows.scrollbar).toHaveText(/^(49|50)% · 5\d\d\.\d GB$/);
  await workbench.screenshot('viewport-sparse-middle');
  await mouse.move(x, track.y + track.height, { steps: 2 });
  await expect(rows.texts.last()).toHaveText('the very end');
  await expect(rows.labels.last()).toHaveAttribute('title', /not counted yet/);
  await workbench.screenshot('viewport-sparse-end');
  await mouse.move(x, track.y, { steps: 2 });
  await mouse.up();
  await expect(rows.texts.first()).toHaveText('line 1 alpha beta.gamma');
  await expect(rows.scrollbar).toHaveAttribute('aria-valuenow', '0');
});

test('the wheel scrolls both ways, and wrapping shows all of a long line', async ({ workbench }) => {
  const long = `start ${'some words, '.repeat(100)}finish`;
  const rows = await open(workbench, `${numbered(3)}${long}\n${numbered(5000)}`);
  const { mouse } = workbench.page;
  await rows.grid.hover();
  await mouse.wheel(0, 2000);
  await expect.poll(() => rows.topLine()).toBeGreaterThan(80);
  await mouse.wheel(0, -5000);
  await expect.poll(() => rows.topLine()).toBe(1);
  await rows.click('start');
  await workbench.press('End');
  await expect(rows.grid.locator('.caret')).toBeInViewport();
  await expect(rows.cursorText).toContainText('finish');
  await expect(rows.cursorText).not.toContainText('start');
  await workbench.press('Alt+z');
  await expect
    .poll(async () => (await rows.grid.locator('.line.current .cell').allTextContents()).join(''))
    .toBe(long);
  const overflow = await rows.texts.evaluateAll((cells) =>
    Math.max(...cells.map((cell) => cell.firstElementChild!.clientWidth - cell.clientWidth)),
  );
  expect(overflow).toBeLessThanOrEqual(0);
});

const AWKWARD = [
  'a\tb\tcd\te',
  '日本語\tのテキスト and 한국어',
  'family 👨‍👩‍👧‍👦 flag 🇯🇵 e\u0301 end',
  'nul \0 bell \x07 del \x7f override \u202egnp.exe zero\u200bwidth',
  'שלום עולם and مرحبا بالعالم!',
  '<img src=x onerror=alert(1)> &amp; </div>',
  '\x1b[31mred\x1b[0m \x1b[1;42mbold on green\x1b[0m \x1b[38;5;208m256\x1b[0m \x1b[7mreverse\x1b[0m \x1b[2;4mdim\x1b[0m',
];

test('awkward characters are drawn as text and stepped over whole', async ({ workbench }) => {
  const rows = await open(workbench, `${AWKWARD.join('\n')}\n${numbered(100)}`);
  await expect(rows.texts.nth(3)).toHaveText(
    'nul ^@ bell ^G del ^? override [U+202E]gnp.exe zero[U+200B]width',
  );
  await expect(rows.texts.nth(5)).toHaveText(AWKWARD[5]);
  await expect(rows.texts.nth(6)).toHaveText('red bold on green 256 reverse dim');
  await rows.click(' flag');
  await workbench.press('Shift+ArrowLeft');
  await expectCopy(workbench, '👨‍👩‍👧‍👦');
  await rows.click('한국어', { clickCount: 2 });
  await expectCopy(workbench, '한국어');
  await rows.click(' end');
  await workbench.press('Shift+ArrowLeft');
  await expectCopy(workbench, 'e\u0301');
  await rows.click('gnp');
  await workbench.press('Shift+ArrowDown', 'Shift+ArrowDown');
  await workbench.screenshot('viewport-characters');
});

test('the place and the selection survive another tab', async ({ workbench }) => {
  const rows = await open(workbench, numbered(50_000));
  await workbench.press('Control+End', 'PageUp', 'PageUp', 'Shift+Home');
  await expect(rows.selected).toHaveCount(1);
  const [top, selected] = [await rows.texts.first().innerText(), await rows.selected.innerText()];
  await workbench.execute('workbench.action.files.newUntitledFile');
  await expect(workbench.page.locator('iframe.webview:visible')).toHaveCount(0);
  await workbench.tabs.first().click();
  await expect(rows.texts.first()).toHaveText(top);
  await expect(rows.selected).toHaveText([selected]);
  await expect(rows.grid).toBeFocused();
});

test('an empty file says so', async ({ workbench }) => {
  const rows = new Rows(await workbench.open(workbench.write('empty.log', '')));
  await expect(rows.emptyMessage).toHaveText('The file is empty.');
});
