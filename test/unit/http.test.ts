import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parseAddress } from '../../src/engine/source/http/address';
import { HttpClient } from '../../src/engine/source/http/client';
import { download } from '../../src/engine/source/http/download';
import { NoRangesError, parseRetryAfter } from '../../src/engine/source/http/failures';
import { PAGE_BYTES, PageCache } from '../../src/engine/source/http/page-cache';
import { parseContentRange } from '../../src/engine/source/http/ranges';
import { RemoteFile } from '../../src/engine/source/http/remote-file';
import { testFolder } from '../tools/folders';
import { LogGenerator } from '../tools/log/generator';
import type { Patience } from '../../src/engine/tuning';
import { RangeServer } from '../tools/range-server';
import { SEED } from '../tools/seed';

const LOG = new LogGenerator(SEED).take(600_000);
const OTHER = new LogGenerator(SEED + 1).take(700_000);
const VALIDATORS = ['etag', 'weak', 'date', 'none'] as const;

async function serve(content: Buffer = LOG, settings: Partial<RangeServer> = {}) {
  const server = Object.assign(await RangeServer.start(content), settings);
  onTestFinished(() => server.close());
  return server;
}

function open(url: string, patience: Partial<Patience> = {}, signal = new AbortController().signal) {
  const client = new HttpClient(parseAddress(url), {
    timeoutMs: 60_000,
    retries: 2,
    backoffMs: 1,
    ...patience,
  });
  return RemoteFile.open(client, signal);
}

const text = async (file: RemoteFile, from: number, to: number) =>
  Buffer.from(await file.read(from, to)).toString();
const answering = (status: number, headers = {}, body: string | Buffer = ''): Partial<RangeServer> => ({
  intercept: (_, response) => Boolean(response.writeHead(status, headers).end(body)),
});

describe('a remote file', () => {
  it.each([Infinity, 3000])(
    'gives any range, from a server that sends at most %d bytes at once',
    async (limit) => {
      const server = await serve(LOG, { limit });
      const file = await open(server.url());
      await fc.assert(
        fc.asyncProperty(
          fc.nat(LOG.length - 1),
          fc.integer({ min: 1, max: 200_000 }),
          async (from, length) => {
            const to = Math.min(LOG.length, from + length);
            expect(LOG.subarray(from, to).equals(await file.read(from, to))).toBe(true);
          },
        ),
      );
      expect(server.bytesSent).toBeLessThan(LOG.length + 10_000);
      for (const { method, headers } of server.requests) {
        expect([method, headers['accept-encoding']]).toEqual(['GET', 'identity']);
      }
    },
  );

  it('may be empty, and then grow', async () => {
    const server = await serve(Buffer.alloc(0));
    const file = await open(server.url());
    expect([file.version.size, await file.refresh()]).toEqual([0, null]);
    server.append('first\n');
    expect(await file.refresh()).toBe('appended');
    expect(await text(file, 0, 6)).toBe('first\n');
  });

  describe.each(VALIDATORS)('with validator %s', (validator) => {
    it.each([true, false])(
      'is never mixed with its replacement (preconditions: %s)',
      async (honoursPreconditions) => {
        for (const length of [200_000, LOG.length, OTHER.length]) {
          const server = await serve(LOG, { validator, honoursPreconditions });
          const file = await open(server.url());
          server.replace(OTHER.subarray(0, length));
          await expect(file.read(100_000, 100_100)).rejects.toMatchObject({ code: 'changed' });
          await expect(file.read(400_000, 400_100)).rejects.toMatchObject({ code: 'changed' });
          expect(await file.refresh()).toBe(length < LOG.length ? 'truncated' : 'rewritten');
        }
      },
    );

    it('can be read while it grows with every request', async () => {
      const server = await serve(LOG, { validator });
      server.intercept = () => (server.append('more\n'), false);
      const file = await open(server.url());
      expect(await text(file, 200_000, 500_000)).toBe(LOG.toString('utf8', 200_000, 500_000));
      expect(await file.refresh()).toBe('appended');
      expect(await text(file, LOG.length, file.version.size)).toMatch(/^(more\n){2,}$/);
    });
  });

  it('notices by its validator alone a change in the middle', async () => {
    const server = await serve();
    const file = await open(server.url());
    server.replace(Buffer.from(LOG).fill('x', 300_000, 300_010));
    await expect(file.read(300_000, 300_010)).rejects.toMatchObject({ code: 'changed' });
    expect(server.requests.some(({ headers }) => headers['if-match'] === '"r0"')).toBe(true);
  });

  it.each([
    ['ignores ranges', { honoursRanges: false }],
    ['sends another range', answering(206, { 'content-range': 'bytes 1-3/9' }, 'abc')],
    ['states no range', answering(206, {}, 'abc')],
    ['hides the size', answering(206, { 'content-range': 'bytes 0-2/*' }, 'abc')],
    [
      'compresses',
      answering(206, { 'content-range': 'bytes 0-2/3', 'content-encoding': 'gzip' }, gzipSync('abc')),
    ],
  ])('is refused, with the advice to download it, when the server %s', async (_, settings) => {
    await expect(open((await serve(LOG, settings)).url())).rejects.toBeInstanceOf(NoRangesError);
  });

  it('can be downloaded whole, and a broken download leaves nothing', async () => {
    const folder = testFolder();
    const server = await serve(LOG, { honoursRanges: false });
    await download(server.url(), join(folder, 'whole'), {});
    expect(readFileSync(join(folder, 'whole')).equals(LOG)).toBe(true);
    server.intercept = (_, response) => (response.write('part', () => response.destroy()), true);
    await expect(download(server.url(), join(folder, 'part'), {})).rejects.toThrow(/was lost/);
    expect(readdirSync(folder)).toEqual(['whole']);
  });
});

describe('a request', () => {
  it.each([
    [401, 'Unauthorized'],
    [403, 'Forbidden'],
    [404, 'Not Found'],
  ])('names status %i, tries once, and gives no secret away', async (status, name) => {
    const server = await serve(LOG, answering(status));
    const failure = open(`http://ann:hunter2@${server.host}/a.log?token=sesame`);
    await expect(failure).rejects.toThrow(`${server.host} answered ${status} ${name}.`);
    await expect(failure).rejects.not.toThrow(/hunter2|sesame|ann:/);
    expect(server.requests).toHaveLength(1);
  });

  it('is repeated a bounded number of times', async () => {
    const server = await serve(LOG, answering(503));
    await expect(open(server.url())).rejects.toThrow('503 Service Unavailable');
    expect(server.requests).toHaveLength(3);
  });

  it('is repeated no sooner than Retry-After says, and not at all when that is far off', async () => {
    const times: number[] = [];
    const server = await serve(LOG, {
      intercept: (_, response) =>
        times.push(performance.now()) === 1 && Boolean(response.writeHead(429, { 'retry-after': '1' }).end()),
    });
    await open(server.url());
    expect(times[1] - times[0]).toBeGreaterThan(990);
    const busy = await serve(LOG, answering(503, { 'retry-after': '3600' }));
    await expect(open(busy.url())).rejects.toThrow('wait 3600 seconds');
    expect(busy.requests).toHaveLength(1);
  });

  it('is repeated after a connection breaks in the middle of the body', async () => {
    const server = await serve();
    server.intercept = (_, response) => {
      if (server.requests.length > 1) return false;
      response.writeHead(206, { 'content-range': `bytes 0-99/${LOG.length}`, 'content-length': 100 });
      response.write('wrong', () => response.destroy());
      return true;
    };
    expect(await text(await open(server.url()), 0, 50)).toBe(LOG.toString('utf8', 0, 50));
  });

  it.each(['head', 'body'])('times out when the %s never comes, and can be cancelled', async (part) => {
    const server = await serve(LOG, {
      intercept(_, response) {
        if (part === 'body') response.writeHead(206, { 'content-range': 'bytes 0-9/10' }).write('a');
        return true;
      },
    });
    const abort = new AbortController();
    const waiting = open(server.url(), {}, abort.signal);
    await expect.poll(() => server.requests.length).toBe(1);
    abort.abort();
    await expect(waiting).rejects.toMatchObject({ code: 'cancelled' });
    await expect(open(server.url(), { timeoutMs: 50 })).rejects.toThrow('did not answer within');
  });

  it('keeps credentials within their origin, and the query string to its own URL', async () => {
    const elsewhere = await serve();
    const server = await serve(LOG, {
      intercept: ({ url }, response) =>
        Boolean(response.writeHead(307, { location: url === '/b' ? elsewhere.url('/c') : '/b' }).end()),
    });
    await open(`http://ann:p%40ss@${server.host}/a?token=sesame`);
    const basic = `Basic ${btoa('ann:p@ss')}`;
    expect(server.requests.slice(0, 2).map(({ url, headers }) => [url, headers.authorization])).toEqual([
      ['/a?token=sesame', basic],
      ['/b', basic],
    ]);
    expect(elsewhere.requests[0]).toMatchObject({ url: '/c', headers: { range: 'bytes=0-65535' } });
    expect(JSON.stringify(elsewhere.requests)).not.toMatch(/sesame|authorization|referer/);
  });

  it.each([
    ['/again', 'redirected more than 10 times'],
    ['data:text/plain,hello', 'not an HTTP or HTTPS URL'],
  ])('gives up on a redirect to %s', async (location, message) => {
    await expect(open((await serve(LOG, answering(302, { location }))).url())).rejects.toThrow(message);
  });
});

describe('parsing', () => {
  it('accepts only a Content-Range that makes sense', () => {
    expect(parseContentRange('bytes 5000000000-5000000009/6000000000')).toEqual({
      range: { from: 5e9, to: 5e9 + 10 },
      size: 6e9,
    });
    const pieces = fc.array(fc.constantFrom('0', '7', '99', '-', '/', '*', ' ', ',', '1e3'), {
      maxLength: 6,
    });
    fc.assert(
      fc.property(pieces, (parts) => {
        const { range, size } = parseContentRange(`bytes ${parts.join('')}`) ?? {};
        if (range) expect(range.from < range.to && range.to <= (size ?? Infinity)).toBe(true);
      }),
      { numRuns: 20_000 },
    );
  });

  it('reads Retry-After as seconds or as a date', () => {
    const now = Date.UTC(2026, 0, 1);
    const values = [
      '7',
      'Thu, 01 Jan 2026 00:00:09 GMT',
      'Wed, 01 Jan 2025 00:00:00 GMT',
      '-1',
      'soon',
      undefined,
    ];
    expect(values.map((value) => parseRetryAfter(value, now))).toEqual([7000, 9000, 0, null, null, null]);
  });

  it('shows of a URL only its scheme, host and path, and never quotes a bad one', () => {
    expect(parseAddress('https://ann:100%@example.com/a b.log?key=1#top').display).toBe(
      'https://example.com/a%20b.log',
    );
    for (const bad of ['ftp://ann:sesame@example.com/', 'example.com/?sesame', 'http://[sesame']) {
      expect(() => parseAddress(bad)).toThrow(
        /^Enter a complete URL that starts with http:\/\/ or https:\/\/\.$/,
      );
    }
  });
});

it('the page cache forgets the least recently used page, and a failed one', async () => {
  const asked: number[] = [];
  const cache = new PageCache(2 * PAGE_BYTES, (from, to) =>
    asked.push(from / PAGE_BYTES) === 5
      ? Promise.reject(new Error('lost'))
      : Promise.resolve(new Uint8Array(to - from)),
  );
  const read = (page: number) => cache.read(page * PAGE_BYTES, page * PAGE_BYTES + 1, 1e9);
  await Promise.all([read(0), read(0)]);
  for (const page of [1, 0, 2, 0, 1]) await read(page);
  await expect(read(3)).rejects.toThrow('lost');
  await read(3);
  expect(asked).toEqual([0, 1, 2, 1, 3, 3]);
});
