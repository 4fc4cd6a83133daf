import { writeLog } from '../tools/log/generator';
import { MIB } from '../tools/sizes';
import { expect, test, type Theme, type Workbench } from './harness';
import { Rows } from './harness/rows';

async function openLog(workbench: Workbench): Promise<Rows> {
  writeLog(workbench.path('shop.log'), 8 * MIB);
  const rows = await workbench.openRows(workbench.path('shop.log'));
  await workbench.execute('hugeFile.goTo', '20,000');
  await expect(rows.cursorLabel).toHaveText('20,000');
  await workbench.press(
    'Control+ArrowRight',
    'Shift+ArrowDown',
    'Shift+ArrowDown',
    'Shift+Control+ArrowRight',
  );
  await expect(rows.cursorLabel).toHaveText('20,002');
  return rows;
}

/** A theme colour, as the browser reports colours. */
function themeColor(rows: Rows, name: string): Promise<string> {
  return rows.grid.evaluate((grid, variable) => {
    const probe = grid.appendChild(document.createElement('i'));
    probe.style.color = `var(--vscode-${variable})`;
    const { color } = getComputedStyle(probe);
    probe.remove();
    return color;
  }, name);
}

test("the rows take each theme's colours and the editor's font", async ({ workbench }) => {
  const rows = await openLog(workbench);
  const colors = new Set<string>();
  for (const theme of ['light', 'high-contrast', 'high-contrast-light', 'dark'] satisfies Theme[]) {
    await workbench.theme(theme);
    const color = await themeColor(rows, 'editor-foreground');
    await expect(rows.grid).toHaveCSS('color', color);
    colors.add(color);
    await workbench.screenshot(`theme-${theme}`);
  }
  expect(colors.size).toBe(4);
  const top = await rows.topLine();
  await workbench.configure({ 'editor.fontSize': 20, 'editor.lineHeight': 31 });
  await expect(rows.grid).toHaveCSS('font-size', '20px');
  await expect(rows.lines.first()).toHaveCSS('height', '31px');
  expect(await rows.topLine()).toBe(top);
});

test('a narrow split wraps within its width, and each side keeps its own place', async ({ workbench }) => {
  const left = await openLog(workbench);
  await workbench.page.setViewportSize({ width: 800, height: 600 });
  await workbench.execute('workbench.action.splitEditor');
  const right = new Rows(workbench.viewerAt(1));
  await expect(right.cursorLabel).toHaveText('20,002');
  await right.grid.focus();
  await workbench.press('Control+Home', 'Alt+z');
  await expect.poll(() => right.grid.locator('.line.current').count()).toBeGreaterThan(1);
  await expect(right.cursorLabel).toHaveText('1');
  await expect(left.cursorLabel).toHaveText('20,002');
  await expect(workbench.statusItem('Ln 1 ')).toBeVisible();
  const overflow = await right.texts.evaluateAll((cells) =>
    Math.max(...cells.map((cell) => cell.firstElementChild!.clientWidth - cell.clientWidth)),
  );
  expect(overflow).toBeLessThanOrEqual(0);
  await workbench.screenshot('narrow-split');
});

test('with every pane open in a small editor, the rows keep their share of it', async ({ workbench }) => {
  const rows = await openLog(workbench);
  for (const pane of ['Detail', 'Inspector', 'Processes']) await workbench.execute(`hugeFile.toggle${pane}`);
  await workbench.page.setViewportSize({ width: 540, height: 640 });
  await expect(workbench.viewer.locator('.pane.bottom')).toHaveCount(2);
  const [body, grid] = await Promise.all(
    [workbench.viewer.locator('.app-body'), rows.grid].map((part) => part.boundingBox()),
  );
  expect(grid!.height).toBeGreaterThan(body!.height / 3);
  await expect(rows.cursorLabel).toBeInViewport();
  await workbench.screenshot('every-pane');
});

test('at 200% zoom a click still lands on its character', async ({ workbench }) => {
  const rows = await workbench.openRows(
    workbench.write('wide.log', `${'word\t日本語 😀 '.repeat(3)}target end\n`.repeat(100)),
  );
  await workbench.zoomed(2, async () => {
    await expect.poll(() => rows.grid.evaluate(() => devicePixelRatio)).toBe(2);
    await rows.click('target');
    await workbench.press('Shift+End');
    await expect(rows.selected).toHaveText(['target end']);
    await workbench.screenshot('zoom-200');
  });
});

test('a screen reader finds a labelled grid, and hears the line that the caret moves to', async ({
  workbench,
}) => {
  const rows = await workbench.openRows(workbench.write('app.log', 'one\ntwo words\nthree\n'));
  const grid = workbench.viewer.getByRole('grid', { name: 'File contents' });
  await expect(grid).toHaveAttribute('aria-rowcount', '3');
  await expect(grid.getByRole('rowheader')).toHaveText(['1', '2', '3']);
  await workbench.press('ArrowDown');
  await expect(rows.spoken).toHaveText('2: two words');
  await workbench.press('Control+Shift+ArrowRight');
  await expect(rows.spoken).toHaveText('two, selection changed');
  await workbench.execute('hugeFile.goTo', '3');
  await expect(rows.spoken).toHaveText('3: three');
});
