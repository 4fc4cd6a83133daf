import { expect, test, type Workbench } from './harness';

const REQUESTS = Array.from({ length: 200 }, (_, index) => {
  const time = new Date(Date.UTC(2026, 2, 1, 10, 0, index)).toISOString();
  return `${time} INFO step ${index} of req=r${index % 4}x done\n`;
}).join('');

const BLOCKS = ['### one', 'apple', 'pear', '### two', 'plum', '### three', 'apple', ''].join('\n');

const closeEditor = (workbench: Workbench) => workbench.execute('workbench.action.closeActiveEditor');

test('a request id is pointed at, previewed, filtered by and remembered', async ({ workbench }) => {
  const { quickInput } = workbench;
  const path = workbench.write('app.log', REQUESTS);
  let rows = await workbench.openRows(path);
  await rows.click('1x done', { button: 'right' });
  await workbench.chooseMenuItem('Use as Log Field...');
  await expect(quickInput.input).toHaveAttribute('placeholder', 'What is "r1x"?');
  await quickInput.pick('PID');
  await expect(quickInput.items.first()).toContainText('PID in 200 (4 values)');
  await expect(quickInput.items.nth(1)).toContainText('PID: r1x');
  await workbench.screenshot('layout-preview');
  await quickInput.input.press('Enter');
  await expect(workbench.statusItem('Custom Log')).toBeVisible();

  await closeEditor(workbench);
  rows = await workbench.openRows(path);
  await workbench.execute('hugeFile.filterByPid', 'r2x');
  await expect(rows.texts.first()).toContainText('step 2 ');
  await expect(rows.texts.nth(1)).toContainText('step 6 ');
  await workbench.statusItem('Custom Log').click();
  await expect(quickInput.input).toHaveAttribute('placeholder', 'Fields: Time, Level, PID');
  await workbench.screenshot('layout-menu');
  await quickInput.pick('Reset the Layout of This File');
  await expect(workbench.statusItem('Custom Log')).toHaveCount(0);
});

test('the preview names a faulty or endless regex, and neither is applied', async ({ workbench }) => {
  const { quickInput } = workbench;
  await workbench.openRows(workbench.write('app.log', `${REQUESTS}${'a'.repeat(60)}!\n`));
  await workbench.command('Huge File: Change Log Layout...');
  await quickInput.pick('Edit the Field Pattern...');
  await expect(quickInput.title).toHaveText('Field Pattern');
  await quickInput.enter('(?<pid>');
  await expect(quickInput.items).toHaveText([/Invalid regular expression/]);
  await quickInput.input.fill(String.raw`req=(\w+)`);
  await expect(quickInput.items).toHaveText([/Name a group/]);
  await quickInput.input.fill('^(?<pid>(a+)+)$');
  await expect(quickInput.items).toHaveText([/takes too long/]);
  await quickInput.input.fill(String.raw`(?<level>step) `);
  await expect(quickInput.items.nth(1)).toContainText('Level: not understood');
  await workbench.press('Escape');
  await expect(workbench.statusItem(/^\s*Log\s*$/)).toBeVisible();
});

test('a record start is saved for a glob, and the setting takes effect at once', async ({ workbench }) => {
  const { quickInput } = workbench;
  await workbench.openRows(workbench.write('run-2026-03-01.txt', BLOCKS));
  await workbench.statusItem('Plain Text').click();
  await quickInput.pick('Edit the Record Start...');
  await expect(quickInput.title).toHaveText('Record Start');
  await quickInput.input.fill('^###');
  await expect(quickInput.items.first()).toContainText('3 records in 7 sampled lines');
  await quickInput.input.press('Enter');
  await workbench.statusItem('Custom Log').click();
  await quickInput.pick('Use This Layout for Other Files...');
  await expect(quickInput.input).toHaveValue('run-*.txt');
  await quickInput.input.press('Enter');
  const saved = () =>
    workbench.evaluate(({ workspace }) => workspace.getConfiguration().get('hugeFile.layouts'));
  await expect.poll(saved).toEqual({ 'run-*.txt': { recordStart: '^###' } });
  await closeEditor(workbench);

  const rows = await workbench.openRows(workbench.write('run-2026-03-02.txt', BLOCKS));
  await workbench.execute('hugeFile.keepLines', 'plum');
  await workbench.execute('hugeFile.toggleWholeRecords');
  await expect(rows.texts).toHaveText(['### two', 'plum']);
  await workbench.configure({ 'hugeFile.layouts': { '*.txt': { recordStart: '(' } } });
  await expect(workbench.viewer.locator('.notice')).toContainText('"*.txt" of hugeFile.layouts is not used');
  await expect(rows.texts).toHaveText(['plum']);
});
