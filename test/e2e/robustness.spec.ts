import { readdirSync } from 'node:fs';
import { expect, test, type Workbench } from './harness';
import { numbered, writeSparse } from './harness/files';
import { Rows } from './harness/rows';

/** The labels on screen, once they are consecutive and each stands beside its own line. */
async function expectConsistent(rows: Rows): Promise<void> {
  const lines = await rows.grid.evaluate((grid) =>
    Array.from(grid.querySelectorAll<HTMLElement>('.line'), (line) => line.innerText),
  );
  const first = Number(lines[0].replace(/\s.*/s, '').replaceAll(',', ''));
  expect(lines.map((line) => line.replace(/\s+/g, ' ').replaceAll(',', ''))).toEqual(
    lines.map((_, index) => `${first + index} line ${first + index} alpha beta.gamma`),
  );
}

test('with 500 ms of latency no key is lost, no stale page shows and the screen is never blank', async ({
  workbench,
}) => {
  const { mouse } = workbench.page;
  const rows = await workbench.openRows(workbench.write('app.log', numbered(200_000)));
  await expect(workbench.statusItem('200,000 lines')).toBeVisible();
  await rows.addLatency(500);
  await workbench.press('Control+End', 'ArrowUp', 'ArrowUp', 'Home', 'Shift+End', 'Control+c');
  await expect.poll(() => workbench.clipboard()).toBe('line 199998 alpha beta.gamma');

  const track = (await rows.scrollbar.boundingBox())!;
  await rows.thumb.hover();
  await mouse.down();
  for (const share of [0.7, 0.2, 0.9, 0.4, 0]) {
    await mouse.move(track.x + 7, track.y + share * track.height, { steps: 2 });
    await expectConsistent(rows);
  }
  await mouse.up();
  await expect(rows.labels.first()).toHaveText('1');

  await rows.click('3 alpha');
  await workbench.press(
    ...Array<string>(30).fill('PageDown'),
    ...Array<string>(30).fill('PageUp'),
    'ArrowDown',
  );
  await expect(rows.cursorLabel).toHaveText('4');
  await expectConsistent(rows);
});

const MALFORMED = [
  null,
  7,
  'text',
  [],
  { type: 'request' },
  { type: 'request', id: 1, name: 'constructor', params: {} },
  { type: 'request', id: 2, name: 'page', params: { anchor: -1, above: 1e9, below: 'many' } },
  { type: 'request', id: 3, name: 'update', params: { mode: 'braille' } },
  { type: 'request', id: 4, name: 'command', params: { id: 'workbench.action.closeAllEditors' } },
  { type: 'request', id: 5, name: 'position', params: { top: 0.5, selection: null } },
  { type: 'cancel', id: 6 },
  { type: 'reply', id: 7 },
  { type: 'error', id: 8 },
  { type: 'event', name: 'toString' },
];

test('malformed messages in either direction are refused, and the viewer reads on', async ({ workbench }) => {
  const rows = await workbench.openRows(workbench.write('app.log', numbered(50_000)));
  await rows.grid.evaluate((grid, messages) => {
    window.addEventListener('message', ({ data, isTrusted }) => {
      if (isTrusted && data.type === 'error')
        grid.append(Object.assign(document.createElement('i'), { id: `refused-${data.id}` }));
    });
    for (const data of messages) window.dispatchEvent(new MessageEvent('message', { data }));
  }, MALFORMED);
  // What `acquireVsCodeApi().postMessage` calls in the frame around the page.
  await workbench.page
    .frameLocator('iframe.webview:visible')
    .locator('body')
    .evaluate((_, messages) => {
      const post = Reflect.get(window, '__vscode_post_message__');
      for (const message of messages) post('onmessage', { message, transfer: [] });
    }, MALFORMED);
  for (const id of [1, 2, 3, 4, 5]) await expect(rows.grid.locator(`#refused-${id}`)).toHaveCount(1);
  await workbench.press('Control+End');
  await expect(rows.cursorText).toHaveText('line 50000 alpha beta.gamma');
  await expect(workbench.notifications).toHaveCount(0);
});

test("markup in a file's name stays text", async ({ workbench }) => {
  const name = '<img src=x onerror=alert(1)> [run](command:workbench.action.closeAllEditors) $(zap).log';
  const viewer = await workbench.open(workbench.path(name));
  await expect(viewer.getByRole('alert')).toHaveText(`"${name}" does not exist.`);
  await expect(viewer.locator('img, a')).toHaveCount(0);
  await workbench.execute('hugeFile.goTo', '1');
  await expect(workbench.notifications).toContainText('(command:workbench.action.closeAllEditors)');
  await expect(
    workbench.notifications.locator('.notification-list-item-message :is(a, img, .codicon)'),
  ).toHaveCount(0);
});

async function startSavingAll(workbench: Workbench): Promise<void> {
  await workbench.press('Control+a');
  await expect(workbench.statusItem('(100%)')).toBeVisible();
  // A terabyte goes nowhere, so that the job is long and the disk stays empty.
  await workbench.evaluate(
    ({ commands }, path) => void commands.executeCommand('hugeFile.saveSelection', path),
    '/dev/null',
  );
}

test('a job ends with its Cancel button and with its tab', async ({ workbench }) => {
  const { notifications } = workbench;
  const rows = await workbench.openRows(writeSparse(workbench.path('endless.log')));
  await workbench.press('Control+g');
  await workbench.quickInput.enter('50,000');
  await expect(notifications).toContainText('Counting up to line 50,000');
  await workbench.screenshot('reading-waiting-for-a-line');
  await notifications.getByRole('button', { name: 'Cancel' }).click();
  await expect(notifications).toHaveCount(0);
  await expect(rows.cursorLabel).toHaveText('1');

  await rows.grid.focus();
  await startSavingAll(workbench);
  await expect(notifications).toContainText('Saving the selection');
  await workbench.tabs.getByRole('button', { name: /Close/ }).click();
  await expect(notifications).toHaveCount(0);
  expect(readdirSync(workbench.path(''))).toEqual(['endless.log']);
});
