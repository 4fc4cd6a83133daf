import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  closeSync,
  existsSync,
  ftruncateSync,
  openSync,
  readdirSync,
  readFileSync,
  writeSync,
} from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test, type Workbench } from './harness';
import { numbered, writeSparse } from './harness/files';
import type { Rows } from './harness/rows';

/** A header with a time and a name, and then every byte value, again and again. The last row of 16 has 3 bytes. */
const BINARY = Buffer.from(Array.from({ length: 4099 }, (_, index) => index % 256));
Buffer.from('1f8c0800002f68590003', 'hex').copy(BINARY);
BINARY.write('report.csv\0', 10);

const open = (workbench: Workbench, name: string, content: string | Uint8Array): Promise<Rows> =>
  workbench.openRows(workbench.write(name, content));

/** The middle of a character in a column of a row. */
async function pointIn(rows: Rows, row: number, column: string, index: number): Promise<[number, number]> {
  const element = rows.lines.nth(row).locator(column);
  const { x, y, width, height } = (await element.boundingBox())!;
  return [x + ((index + 0.5) * width) / (await element.textContent())!.length, y + height / 2];
}

const expectClipboard = (workbench: Workbench, text: string) =>
  expect.poll(() => workbench.clipboard()).toBe(text);

test('a binary file opens in hex, with one selection across both columns', async ({ workbench }) => {
  const { mouse } = workbench.page;
  const rows = await open(workbench, 'data.bin', BINARY);
  await expect(rows.lines.first().locator('.digits')).toHaveText(
    '1f 8c 08 00 00 2f 68 59  00 03 72 65 70 6f 72 74',
  );
  await expect(rows.lines.first().locator('.characters')).toHaveText('...../hY..report');
  await expect(rows.labels.nth(1)).toHaveText('00000010');

  await mouse.click(...(await pointIn(rows, 0, '.digits', 4)));
  await expect(rows.grid.locator('.byte-cursor')).toHaveText(['8c', '.']);
  await expect(workbench.statusItem('4,098 bytes after cursor')).toBeVisible();
  await workbench.press('ArrowDown', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Control+c');
  await expect(rows.selected).toHaveText(['63 73', 'cs']);
  await expectClipboard(workbench, '63 73');

  await mouse.move(...(await pointIn(rows, 0, '.characters', 10)));
  await mouse.down();
  await mouse.move(...(await pointIn(rows, 1, '.characters', 3)), { steps: 3 });
  await mouse.up();
  await expect(rows.selected).toHaveText(['72 65 70 6f 72 74', 'report', '2e 63 73 76', '.csv']);
  await expect(workbench.statusItem('10 bytes selected')).toBeVisible();
  await workbench.press('Control+c');
  await expectClipboard(workbench, 'report.csv');
  await workbench.command('Huge File: Copy as Base64');
  await expectClipboard(workbench, btoa('report.csv'));
  await workbench.command('Huge File: Copy as Hex');
  await expectClipboard(workbench, '72 65 70 6f 72 74 2e 63 73 76');

  await rows.grid.focus();
  await workbench.press('Control+End');
  await expect(rows.lines.last().locator('.digits')).toHaveText('00 01 02');
  await expect(workbench.statusItem(/\b0 bytes after cursor/)).toBeVisible();

  await workbench.press('Control+Home');
  await workbench.configure({ 'hugeFile.hex.bytesPerRow': 6, 'hugeFile.hex.bytesPerGroup': 4 });
  await expect(rows.lines.first().locator('.digits')).toHaveText('1f8c0800 002f');
  await expect(rows.labels.nth(1)).toHaveText('00000006');
});

test('every mode keeps the byte under the cursor, at the far end of 1 TiB', async ({ workbench }) => {
  const offset = 2 ** 40 - 5000;
  const path = workbench.path('sparse.bin');
  const file = openSync(path, 'w');
  ftruncateSync(file, 2 ** 40);
  writeSync(file, '\nthe needle\n', offset - 5);
  closeSync(file);
  const rows = await workbench.openRows(path);
  await workbench.execute('hugeFile.goTo', `@${offset}`);
  const cursor = rows.grid.locator('.byte-cursor');
  await expect(cursor).toHaveText(['6e', 'n']);
  await expect(rows.cursorLabel).toHaveText('ffffffec70');
  await workbench.command('Huge File: View as Bits');
  await expect(cursor).toHaveText(['01101110', 'n']);
  await workbench.viewer.getByRole('button', { name: 'View as Base64' }).click();
  const start = offset - (offset % 57);
  const row = execFileSync('sh', [
    '-c',
    `dd if="$0" bs=57 skip=${start / 57} count=1 status=none | base64`,
    path,
  ]);
  await expect(rows.cursorText).toHaveText(row.toString().trim());
  await expect(rows.cursorLabel).toHaveText(start.toString(16));
  await workbench.command('Huge File: View as Text');
  await expect(rows.cursorText).toHaveText('the needle');
  await workbench.command('Huge File: View as Hex');
  await expect(cursor).toHaveText(['6e', 'n']);
});

test('find takes bytes and text in hex, and Follow fills the short row', async ({ workbench }) => {
  const rows = await open(workbench, 'data.bin', BINARY);
  await workbench.execute('hugeFile.find', { query: 'FE ?? 00 01', isBytes: true });
  await expect(workbench.viewer.getByText('1 of 16')).toBeVisible();
  await expect(rows.grid.locator('.digits .current')).toHaveText(['fe ff', '00 01']);
  await workbench.execute('hugeFile.find', 'report');
  await expect(rows.currentHit).toHaveText(['72 65 70 6f 72 74', 'report']);

  await workbench.execute('hugeFile.goTo', '0');
  await workbench.command('Huge File: Follow');
  await expect(rows.lines.last().locator('.digits')).toHaveText('00 01 02');
  appendFileSync(workbench.path('data.bin'), 'appended just now');
  await expect(rows.lines.last().locator('.characters')).toHaveText(' now');
  await expect(rows.line('appended').locator('.characters')).toHaveText('...appended just');
});

test('the inspector reads the bytes at the cursor, in every theme and in a narrow editor', async ({
  workbench,
}) => {
  const rows = await open(workbench, 'data.bin', BINARY);
  await workbench.viewer.getByRole('button', { name: 'Data Inspector' }).click();
  const reading = (table: string, label: string) =>
    workbench.viewer.getByRole('table', { name: table }).locator(`th:text-is("${label}") + td`);
  await expect(reading('Big endian', 'uint16')).toHaveText('8076');
  await workbench.press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect(reading('Little endian', 'time32')).toHaveText('2017-07-14T02:40:00Z');
  await workbench.press('ArrowRight');
  await expect(reading('Byte', 'character')).toHaveText('/ U+002F, 1 byte');
  await workbench.screenshot('bytes-hex-dark');

  await workbench.execute('hugeFile.find', { query: '4? 4? 4?', isBytes: true });
  await workbench.execute('hugeFile.selectRange', '10 +42');
  await expect(reading('Byte', 'uint8')).toHaveText('114');
  await workbench.theme('light');
  await workbench.screenshot('bytes-hex-light');
  await workbench.execute('hugeFile.viewAsBase64');
  await expect(rows.grid.locator('.base64').first()).toHaveText(BINARY.toString('base64', 0, 57));
  await workbench.screenshot('bytes-base64-light');
  await workbench.execute('hugeFile.viewAsBits');
  await workbench.theme('high-contrast');
  await workbench.screenshot('bytes-bits-high-contrast');
  await workbench.execute('hugeFile.viewAsHex');
  await workbench.theme('dark');
  await workbench.page.setViewportSize({ width: 620, height: 700 });
  await expect(workbench.viewer.locator('.pane.bottom')).toBeVisible();
  await workbench.screenshot('bytes-hex-narrow');
  await workbench.execute('hugeFile.selectRange', '14 +1');
  await expect(rows.selected.last()).not.toBeInViewport();
  await workbench.execute('hugeFile.toggleByteColumn');
  await expect(rows.selected.last()).toBeInViewport();
  await workbench.viewer.getByRole('button', { name: 'Close Data Inspector' }).click();
  await expect(workbench.viewer.locator('.pane')).toHaveCount(0);
});

test('a typed range is selected, exported, summed and split', async ({ workbench }) => {
  const { quickInput } = workbench;
  await open(workbench, 'signed.bin', BINARY);
  await workbench.command('Huge File: Select Range...');
  await quickInput.input.fill('all but the last 256');
  await expect(quickInput.message).toContainText('Select 3,843 bytes, from 0x0 up to 0xF03.');
  await quickInput.input.press('Enter');
  await expect(workbench.statusItem('3,843 bytes selected')).toBeVisible();
  await expect(workbench.statusItem('256 bytes after cursor')).toBeVisible();

  await workbench.command('Huge File: Export Bytes...');
  await quickInput.pick('Selection');
  await expect(quickInput.item('Hex dump')).toBeVisible();
  await workbench.screenshot('bytes-export-formats');
  await quickInput.pick('Hex dump');
  await expect(quickInput.input).toHaveValue(/signed\.selection\.bin\.hex$/);
  await quickInput.choosePath(workbench.path('body.hex'));
  await expect(workbench.notifications.filter({ hasText: 'Saved body.hex' })).toBeVisible();
  expect(readFileSync(workbench.path('body.hex'))).toEqual(
    execFileSync('xxd', ['-l3843', workbench.path('signed.bin')]),
  );

  await workbench.command('Huge File: Compute Checksum...');
  await quickInput.pick('Whole file');
  await quickInput.pick('SHA-256');
  const digest = createHash('sha256').update(BINARY).digest('hex');
  const result = workbench.notifications.filter({ hasText: digest });
  await expect(result).toBeVisible();
  await workbench.screenshot('bytes-checksum');
  await result.getByRole('button', { name: 'Compare...' }).click();
  await quickInput.enter(`${digest.toUpperCase()}  signed.bin`);
  await expect(workbench.notifications.filter({ hasText: 'The checksums are equal.' })).toBeVisible();

  const folder = workbench.path('parts');
  const splitting = workbench.execute('hugeFile.splitIntoParts', { range: 'all', folder });
  await quickInput.pick('By size');
  await expect(quickInput.input).toHaveValue('100 MB');
  await quickInput.input.fill('2k');
  await expect(quickInput.message).toContainText('3 parts of at most 2.0 KB.');
  await quickInput.input.press('Enter');
  await splitting;
  expect(readdirSync(folder)).toEqual(['signed.part001.bin', 'signed.part002.bin', 'signed.part003.bin']);
  expect(Buffer.concat(readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`)))).toEqual(BINARY);
});

test('base64 inside text opens in a new tab, as text or as hex', async ({ workbench }) => {
  const text = 'héllo, wörld ???>>>';
  const content = `token=${Buffer.from(text).toString('base64')} ok\nblob ${BINARY.toString('base64', 0, 64)}\n`;
  const rows = await open(workbench, 'app.log', content);
  await workbench.execute('hugeFile.goTo', '1:12');
  await workbench.command('Huge File: Decode Base64 Selection');
  await expect(workbench.tabs).toHaveText([/app\.log/, /app\.log@6\.decoded/]);
  await expect(rows.texts).toHaveText([text]);
  const decoded = await workbench.evaluate(
    ({ window }) =>
      (window.tabGroups.activeTabGroup.activeTab?.input as { uri: { fsPath: string } }).uri.fsPath,
  );
  await workbench.execute('workbench.action.closeActiveEditor');
  await expect.poll(() => existsSync(decoded)).toBe(false);

  await expect(rows.line('token')).toBeVisible();
  await workbench.execute('hugeFile.selectRange', `${content.indexOf('blob') + 5}..end`);
  await workbench.execute('hugeFile.decodeBase64Selection');
  await expect(rows.lines.first().locator('.characters')).toHaveText('...../hY..report');
});

test('decoding to a file names a bad character, goes there, and leaves no output', async ({ workbench }) => {
  const good = `data:application/octet-stream;base64,${BINARY.toString('base64url').replace(/.{64}/g, '$&\r\n')}`;
  const path = workbench.path('out.bin');
  const rows = await open(workbench, 'bad.b64', `${good.slice(0, 4000)}!${good.slice(4000)}`);
  await workbench.execute('hugeFile.decodeBase64ToFile', { path });
  const failure = workbench.notifications.filter({ hasText: 'unexpected character "!" at offset 4000' });
  await failure.getByRole('button', { name: 'Go There' }).click();
  await expect(rows.cursorText).toContainText('!');
  expect(readdirSync(workbench.path('.'))).toEqual(['bad.b64']);

  await workbench.execute('workbench.action.closeActiveEditor');
  await open(workbench, 'good.dat.b64', good);
  await workbench.command('Huge File: Decode Base64 to File...');
  await expect(workbench.quickInput.input).toHaveValue(/good\.dat$/);
  await workbench.quickInput.choosePath(path);
  await expect(workbench.notifications.filter({ hasText: 'Saved out.bin' })).toBeVisible();
  expect(readFileSync(path)).toEqual(BINARY);
});

test('bytes that a filter hides never slip into a copy', async ({ workbench }) => {
  const rows = await open(workbench, 'app.log', 'keep 1\nsecret\nkeep 2\n');
  await workbench.execute('hugeFile.keepLines', 'keep');
  await expect(rows.texts).toHaveText(['keep 1', 'keep 2']);
  await workbench.execute('hugeFile.selectAll');
  await expect(workbench.statusItem('21 bytes spanned')).toBeVisible();
  await workbench.execute('hugeFile.copyAsHex');
  await expect(workbench.notifications.filter({ hasText: 'not one run of bytes' })).toBeVisible();
  await workbench.execute('hugeFile.selectRange', 'last 2');
  await expect(workbench.statusItem('2 bytes selected')).toBeVisible();
  await workbench.execute('hugeFile.copyAsHex');
  await expectClipboard(workbench, '32 0a');
  await workbench.execute('hugeFile.selectRange', '7 +6');
  await expect(rows.selected).toHaveText(['73  65 63 72 65 74', 'secret']);
});

test('closing the tab ends an export and leaves no part of it', async ({ workbench }) => {
  await workbench.openRows(writeSparse(workbench.path('huge.log')));
  const listing = () => readdirSync(workbench.path('.'));
  const exporting = workbench.execute('hugeFile.exportBytes', {
    format: 'bits',
    path: workbench.path('out'),
  });
  await expect(workbench.notifications.filter({ hasText: 'Exporting out' })).toContainText('of 1.0 TB');
  expect(listing()).toHaveLength(2);
  await workbench.execute('workbench.action.closeActiveEditor');
  await exporting;
  expect(listing()).toEqual(['huge.log']);
});

test('in a gzip file, ranges and checksums are of the unpacked bytes, and a wrong argument is named', async ({
  workbench,
}) => {
  const content = numbered(400_000);
  await open(workbench, 'app.log.gz', gzipSync(content));
  await workbench.execute('hugeFile.selectRange', 'last 6');
  await workbench.execute('hugeFile.copyAsText');
  await expectClipboard(workbench, 'gamma\n');
  await workbench.execute('hugeFile.computeChecksum', { range: 'all', algorithm: 'md5' });
  const said = (text: string) => expect(workbench.notifications.filter({ hasText: text })).toBeVisible();
  await said(`MD5 of the unpacked content of app.log.gz: ${createHash('md5').update(content).digest('hex')}`);
  await workbench.execute('hugeFile.computeChecksum', { range: 'all', algorithm: 'crc' });
  await said('Compute Checksum takes one of sha256, sha1, md5.');
  await workbench.execute('hugeFile.exportBytes', { as: 'hex' });
  await said('The argument must be an object with any of range, format, path.');
});
