import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { gzipSync } from 'node:zlib';
import { RangeServer } from '../tools/range-server';
import { MIB } from '../tools/sizes';
import { expect, test as base, type Workbench } from './harness';
import { numbered } from './harness/files';
import { Rows } from './harness/rows';

const LOG = Buffer.from(numbered(300_000));
const FIRST = 'line 1 alpha beta.gamma';
const LAST = 'line 300000 alpha beta.gamma';

const test = base.extend<{ server: RangeServer }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const server = await RangeServer.start(LOG);
    await use(server);
    await server.close();
  },
});

const banner = ({ viewer }: Workbench) => viewer.locator('.banner');

async function openUrl(workbench: Workbench, url: string): Promise<Rows> {
  await workbench.command('Huge File: Open URL...');
  await workbench.quickInput.enter(url);
  return new Rows(workbench.viewer);
}

test('gzip is known by its content, shows both sizes, and switches to its compressed bytes and back', async ({
  workbench,
}) => {
  const rows = await workbench.openRows(workbench.write('app.log.1', gzipSync(LOG)));
  await expect(rows.texts.first()).toHaveText(FIRST);
  await expect(workbench.statusItem('300,000 lines · 8.2 MB')).toBeVisible();
  await expect(workbench.statusItem(/gzip \d+\.\d KB/)).toBeVisible();
  await workbench.press('Control+End');
  await expect(rows.cursorText).toHaveText(LAST);
  await workbench.screenshot('sources-gzip-dark');

  await workbench.command('Huge File: Show Compressed Bytes');
  await expect(rows.texts.first()).toContainText(/1f\s*8b\s*08/i);
  await expect(workbench.tabs).toHaveCount(1);
  await workbench.screenshot('sources-compressed-dark');
  await workbench.statusItem('Compressed Bytes').click();
  await expect(rows.texts.first()).toContainText('alpha beta.gamma');
  await expect(workbench.tabs).toHaveCount(1);
});

test('an extreme ratio shows an estimate, and both the pass and a jump beyond it can be stopped', async ({
  workbench,
}) => {
  const member = gzipSync(Buffer.alloc(64 * MIB, 'again and again\n'));
  const rows = await workbench.openRows(workbench.write('bomb.gz', Buffer.concat(Array(800).fill(member))));
  await expect(rows.texts.first()).toHaveText('again and again');
  await workbench.statusItem(/~[\d,]+ lines .* ~\d+\.\d GB/).click();
  await expect(workbench.statusItem('paused at')).toBeVisible();
  await workbench.command('Huge File: Go to Line or Offset...');
  await workbench.quickInput.enter('99%');
  const progress = workbench.notifications.filter({ hasText: /Unpacking: \d+% of/ });
  await expect(progress).toBeVisible();
  await workbench.screenshot('sources-unpacking-dark');
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect(progress).toHaveCount(0);
  await workbench.execute('hugeFile.goTo', '@16000000');
  await expect(rows.cursorLabel).toHaveText('1,000,001');
  await workbench.press('Control+Home');
  await expect(workbench.statusItem('Ln 1 ')).toBeVisible();
  await workbench.execute('hugeFile.reverseTail');
  await expect(rows.emptyMessage).toHaveText(/^Reading up to the newest line… \d+%$/);
  await workbench.screenshot('sources-reversed-dark');
});

test('a truncated archive shows what is good, and other formats are named', async ({ workbench }) => {
  await workbench.theme('light');
  const rows = await workbench.openRows(workbench.write('cut.gz', gzipSync(LOG).subarray(0, 200_000)));
  await expect(rows.texts.first()).toHaveText(FIRST);
  await expect(banner(workbench)).toContainText('truncated at compressed byte 200,000');
  await workbench.screenshot('sources-truncated-light');

  await workbench.openRows(workbench.write('logs.zip', `PK\x03\x04${numbered(100)}`));
  await expect(banner(workbench)).toContainText('compressed with zip');
  await expect(rows.texts.first()).toContainText(/50\s*4b\s*03\s*04/i);
});

test('a stream inside another file opens from the cursor, and says where it ends', async ({ workbench }) => {
  const stream = gzipSync(numbered(500));
  const filler = Buffer.from(Array.from({ length: 4096 }, (_, index) => index % 29));
  const rows = await workbench.openRows(
    workbench.write('firmware.bin', Buffer.concat([filler, stream, filler])),
  );
  await workbench.command('Huge File: Open gzip Stream at Cursor');
  await expect(workbench.notifications).toContainText('No gzip stream starts at byte 0');
  await workbench.execute('notifications.clearAll');
  await workbench.execute('hugeFile.goTo', '0x1000');
  await workbench.command('Huge File: Open gzip Stream at Cursor');
  await expect(workbench.tabs).toHaveText(['firmware.bin', 'firmware.bin@0x1000']);
  await expect(rows.texts.first()).toHaveText(FIRST);
  await expect(banner(workbench)).toContainText(
    `up to byte ${(4096 + stream.length).toLocaleString('en-US')}`,
  );
  await workbench.screenshot('sources-embedded-dark');
});

test('a large URL is browsed in place, asks before a scan, and keeps its secrets', async ({
  workbench,
  server,
}) => {
  await workbench.theme('light');
  await workbench.configure({ 'hugeFile.downloadLimitMB': 1 });
  const rows = await openUrl(workbench, `http://ann:hunter2@${server.host}/logs/app%20one.log?sig=hunter2`);
  await expect(rows.texts.first()).toHaveText(FIRST);
  await expect(workbench.tabs).toHaveText(['app one.log']);
  await rows.grid.focus();
  await workbench.press('Control+End');
  await expect(rows.cursorText).toHaveText(LAST);
  await workbench.command('Huge File: Reverse Tail');
  await expect(workbench.statusItem('Newest First')).toBeVisible();
  await expect(banner(workbench).getByText('downloading')).toHaveCount(0);

  await workbench.statusItem('? lines · 8.2 MB').click();
  await expect(banner(workbench)).toContainText(`downloading 8.2 MB from ${server.host}`);
  await workbench.screenshot('sources-url-asks-light');
  await banner(workbench).getByText('Cancel').click();
  await expect(banner(workbench).getByText('downloading')).toHaveCount(0);
  expect(server.bytesSent).toBeLessThan(MIB / 2);
  await workbench.command('Huge File: Pause or Resume Line Count');
  await workbench.command('Huge File: Allow Download');
  await expect(workbench.statusItem('300,000 lines')).toBeVisible();

  const shown = await workbench.evaluate(async ({ window, commands }) =>
    JSON.stringify([
      window.tabGroups.activeTabGroup.activeTab?.input,
      await commands.executeCommand('hugeFile.showDiagnostics', { reveal: false }),
    ]),
  );
  expect(shown).toContain('app one.log');
  expect(shown + (await workbench.page.content())).not.toContain('hunter2');
  expect(new Set(server.requests.map(({ method, url }) => `${method} ${url}`))).toEqual(
    new Set(['GET /logs/app%20one.log?sig=hunter2']),
  );
});

test('Follow shows what a server appends, to gzip too', async ({ workbench, server }) => {
  server.replace(gzipSync(LOG));
  const rows = await openUrl(workbench, server.url('/app.log.gz'));
  await expect(workbench.statusItem('300,000 lines')).toBeVisible();
  await workbench.command('Huge File: Follow');
  await expect(rows.line(LAST)).toBeVisible();
  server.append(gzipSync('a new line\n'));
  await expect(rows.line('a new line')).toBeVisible();
  await expect(workbench.statusItem('300,001 lines')).toBeVisible();
  await workbench.screenshot('sources-url-follow-dark');
});

test('a refusal is named, and a server without ranges gets an offer to download', async ({
  workbench,
  server,
}) => {
  server.intercept = ({ url }, response) => url === '/secret.log' && Boolean(response.writeHead(403).end());
  server.honoursRanges = false;
  const rows = await openUrl(workbench, server.url('/secret.log'));
  await expect(workbench.viewer.getByRole('alert')).toContainText('403 Forbidden');
  await workbench.screenshot('sources-forbidden-dark');
  await workbench.viewer.getByRole('button', { name: 'Enter URL Again...' }).click();
  await workbench.quickInput.enter(server.url());
  await expect(workbench.viewer.getByRole('alert')).toContainText('does not support range requests');
  await workbench.viewer.getByRole('button', { name: 'Download...' }).click();
  await workbench.quickInput.choosePath(workbench.path('copy.log'));
  await expect(rows.texts.first()).toHaveText(FIRST);
  await expect(workbench.tabs).toHaveText(['copy.log']);
  expect(readFileSync(workbench.path('copy.log')).equals(LOG)).toBe(true);
});

test('the count of a reopened URL comes from the cache, until that is cleared', async ({
  workbench,
  server,
}) => {
  const url = server.url('/cached.log');
  const reopen = async () => {
    await workbench.execute('workbench.action.closeAllEditors');
    server.bytesSent = 0;
    await expect((await openUrl(workbench, url)).texts.first()).toHaveText(FIRST);
    await expect(workbench.statusItem('300,000 lines')).toBeVisible();
    return server.bytesSent;
  };
  expect(await reopen()).toBeGreaterThanOrEqual(LOG.length);
  expect(await reopen()).toBeLessThan(MIB);
  await workbench.command('Huge File: Clear Index Cache');
  await expect(workbench.notifications).toContainText(/Cleared .* from the index cache/);
  expect(await reopen()).toBeGreaterThanOrEqual(LOG.length);
});

test('after a reload a plain URL reopens, and one with a secret asks for it', async ({
  workbench,
  server,
}) => {
  const rows = await openUrl(workbench, server.url('/plain.log'));
  await expect(rows.texts.first()).toHaveText(FIRST);
  await openUrl(workbench, server.url('/signed.log?sig=1'));
  await expect(workbench.tabs).toHaveCount(2);
  await expect(rows.texts.first()).toHaveText(FIRST);
  await workbench.reload();
  await expect(workbench.viewer.getByRole('alert')).toContainText('not kept when the window closes');
  await workbench.tabs.first().click();
  await expect(rows.texts.first()).toHaveText(FIRST);
});

test('requests go through the proxy of the settings', async ({ workbench, server: proxy }) => {
  // VS Code never sends 127.0.0.1 to a proxy, and only Linux has a second loopback address ready.
  test.skip(process.platform !== 'linux');
  const behind = await RangeServer.start(LOG, '127.0.0.2');
  proxy.intercept = ({ url, headers }, response) => {
    if (url !== behind.url()) return false;
    get(url, { headers }, (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers)));
    return true;
  };
  try {
    await workbench.configure({ 'http.proxy': proxy.url('') });
    await expect((await openUrl(workbench, behind.url())).texts.first()).toHaveText(FIRST);
    await expect(workbench.statusItem('300,000 lines')).toBeVisible();
    expect(proxy.requests.filter(({ url }) => url === behind.url())).toHaveLength(behind.requests.length);
  } finally {
    await behind.close();
  }
});
