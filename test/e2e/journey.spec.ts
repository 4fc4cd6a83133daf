/** One whole job, across features and by keyboard alone: nothing here clicks, focuses or runs a command by id. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { LogGenerator } from '../tools/log/generator';
import { MIB } from '../tools/sizes';
import { expect, test, type Workbench } from './harness';
import { Rows } from './harness/rows';
import { Bars } from './harness/search';

const LOG = Buffer.from(new LogGenerator().take(4 * MIB));
const TIME = '10:00:20';

/** What the job should find, worked out from the whole text. */
const records = LOG.toString().split(/^(?=2026-)/m);
const firstAtTime = records.findIndex((record) => record >= `2026-03-01T${TIME}`);
const error = records.findIndex(
  (record, index) => index > firstAtTime && /^\S+ \S+ \S+ (ERROR|FATAL) /.test(record),
);
const pidOf = (record: string): string => record.split(' ', 2)[1]!.slice(1, -1);
const pid = pidOf(records[error]!);
const ofProcess = records.filter((record) => pidOf(record) === pid);
const firstLine = (record: string | undefined): string => record!.split('\n', 1)[0]!;

async function runFromPalette(workbench: Workbench, title: string): Promise<void> {
  const { quickInput } = workbench;
  await expect(async () => {
    if (await quickInput.widget.isVisible()) await workbench.press('Escape');
    await workbench.palette(`Huge File: ${title}`);
    await expect(quickInput.item(`Huge File: ${title}`)).toContainClass('focused', { timeout: 3000 });
  }).toPass();
  await workbench.press('Enter');
}

for (const [name, content] of [
  ['shop.log', LOG],
  ['shop.log.gz', gzipSync(LOG)],
] as const) {
  test(`from a time to an error, its process, newest first, an export and the bytes of ${name}`, async ({
    workbench,
  }) => {
    const { quickInput, viewer } = workbench;
    const rows = new Rows(viewer);
    const path = workbench.write(name, content);
    await runFromPalette(workbench, 'Open File...');
    await quickInput.choosePath(path);
    await expect(rows.cursorText).toHaveText(firstLine(records[0]));
    await expect(rows.grid).toBeFocused();
    await expect(viewer.getByRole('button', { name: 'Histogram' })).toBeEnabled();

    await workbench.press('Alt+j');
    await expect(quickInput.title).toHaveText('Go to Time');
    await quickInput.enter(TIME);
    await expect(rows.cursorText).toHaveText(firstLine(records[firstAtTime]));
    await workbench.press('F8');
    await expect(rows.cursorText).toHaveText(firstLine(records[error]));

    await runFromPalette(workbench, 'Only This Process');
    await expect(new Bars(viewer).chips).toHaveText([`PID ${pid}`]);
    await runFromPalette(workbench, 'Reverse Tail');
    await expect(workbench.statusItem('Newest First')).toBeVisible();
    await expect(rows.cursorText).toHaveText(firstLine(records[error]));
    await expect(rows.cursorText).toBeInViewport();
    await workbench.press('Control+Home');
    await expect(rows.cursorText).toHaveText(firstLine(ofProcess.at(-1)));

    await runFromPalette(workbench, 'Export Visible Lines...');
    await quickInput.choosePath(workbench.path('process.log'));
    await expect(workbench.notifications).toContainText(['Saved process.log']);
    expect(readFileSync(workbench.path('process.log'), 'utf8')).toBe([...ofProcess].reverse().join(''));

    await runFromPalette(workbench, 'View as Hex');
    await expect(rows.cursorLabel).toHaveText(/^[\dA-F]{8}$/i);
    const offset = LOG.lastIndexOf(ofProcess.at(-1)!);
    await expect(workbench.statusItem(`byte ${offset.toLocaleString('en-US')}`)).toBeVisible();
    await workbench.press(...Array<string>(4).fill('Shift+ArrowRight'), 'Control+c');
    await expect.poll(() => workbench.clipboard()).toBe('32 30 32 36');

    await runFromPalette(workbench, 'View as Text');
    await expect(rows.cursorText).toHaveText(firstLine(ofProcess.at(-1)));
    await expect(workbench.statusItem('Newest First')).toBeVisible();
  });
}
