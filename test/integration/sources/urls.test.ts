// URLs through the whole engine. Single requests are tested in test/unit/http.test.ts.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { exportBytes } from '../../../src/engine/bytes/encode';
import type { Document } from '../../../src/engine/document';
import type { Anchor } from '../../../src/model/rows';
import { PLAIN_VIEW, type View } from '../../../src/model/view';
import { type OpenOptions, useEngine } from '../../tools/engine';
import { LogGenerator } from '../../tools/log/generator';
import { RangeServer } from '../../tools/range-server';
import { KIB, MIB } from '../../tools/sizes';

const { engine, using, path } = useEngine({ patience: { timeoutMs: 60_000, retries: 2, backoffMs: 1 } });

const LOG = Buffer.from(new LogGenerator().take(12 * MIB));
const LINES = LOG.toString().split('\n').slice(0, -1);
const REVERSED: View = { ...PLAIN_VIEW, reversal: 'lines' };

async function serve(content: Buffer): Promise<RangeServer> {
  const server = await RangeServer.start(content);
  onTestFinished(() => server.close());
  return server;
}

async function served(
  content: Buffer,
  use: (doc: Document, server: RangeServer) => Promise<void>,
  options: OpenOptions = {},
) {
  const server = await serve(content);
  await using({ kind: 'url', url: server.url() }, options, (doc) => use(doc, server));
}

async function texts(doc: Document, anchor: Anchor, view = PLAIN_VIEW): Promise<string[]> {
  const [above, below] = anchor === 'bottom' ? [200, 0] : [0, 200];
  return (await doc.page({ view, anchor, above, below })).rows.map(({ text }) => text);
}

async function lineCount(doc: Document): Promise<number> {
  doc.index.start();
  await doc.index.whenDone();
  return doc.status().lineCount;
}

test.each([
  ['first page', 'top', PLAIN_VIEW, LINES.slice(0, 200)],
  ['last page', 'bottom', PLAIN_VIEW, LINES.slice(-200)],
  ['reverse tail', 'top', REVERSED, LINES.slice(-200).reverse()],
] as const)('the %s moves little', (_, anchor, view, expected) =>
  served(LOG, async (doc, server) => {
    expect(await texts(doc, anchor, view)).toEqual(expected);
    expect(server.bytesSent).toBeLessThan(256 * KIB);
  }),
);

test('a scan moves each byte about once, in few requests, all of them GET', () =>
  served(LOG, async (doc, server) => {
    expect(await lineCount(doc)).toBe(LINES.length);
    expect(server.bytesSent).toBeLessThan(1.05 * LOG.length);
    expect(server.requests.length).toBeLessThan(12);
    expect(server.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  }));

test.each([
  ['plain', LOG],
  ['gzip', gzipSync(LOG)],
])('work on much of a %s URL waits for a yes, which then holds', (_, content) =>
  served(content, async (doc, server) => {
    const { downloads } = doc;
    downloads.limit = 512 * KIB;
    const asked = () => expect.poll(() => downloads.question?.bytes).toBeGreaterThan(0.9 * content.length);
    const exporting = () => exportBytes(doc, {}, 'raw', path(), {});
    for (const work of [() => lineCount(doc), exporting]) {
      const declined = expect(work()).rejects.toThrow(`from ${server.host} was declined`);
      await asked();
      downloads.answer(false);
      await declined;
    }
    doc.index.start();
    await asked();
    doc.index.pause();
    await expect.poll(() => downloads.question).toBeNull();
    await exportBytes(doc, { from: 300 * KIB, to: 400 * KIB }, 'raw', path(), {});
    expect(server.bytesSent).toBeLessThan(512 * KIB);

    const counting = lineCount(doc);
    await asked();
    downloads.answer(true);
    expect(await counting).toBe(LINES.length);
    await exporting();
  }),
);

test('the first page of gzip moves little even when it hardly compresses', () =>
  served(gzipSync(randomBytes(4 * MIB)), async (doc, server) => {
    expect(await texts(doc, 'top', { ...PLAIN_VIEW, mode: 'hex' })).toHaveLength(200);
    expect(server.bytesSent).toBeLessThan(512 * KIB);
  }));

test('an append is followed for little, and anything else starts afresh', () =>
  served(LOG, async (doc, server) => {
    await lineCount(doc);
    const { generation } = doc;
    server.bytesSent = 0;
    server.append('one more\n');
    doc.watch('active');
    await expect.poll(() => doc.status().lineCount).toBe(LINES.length + 1);
    expect((await texts(doc, 'bottom')).at(-1)).toBe('one more');
    expect(doc.generation).toBe(generation);
    expect(server.bytesSent).toBeLessThan(512 * KIB);
    server.replace(Buffer.from('rotated\n'));
    await expect.poll(() => doc.status().lineCount).toBe(1);
    expect(await texts(doc, 'top')).toEqual(['rotated']);
  }));

test.each(['etag', 'weak', 'date', 'none'] as const)(
  'with the validator "%s", a file that is replaced in mid-export is never mixed with the old one',
  async (validator) => {
    const server = Object.assign(await serve(LOG), { validator });
    const other = Buffer.from(LOG).reverse();
    await using({ kind: 'url', url: server.url() }, {}, async (doc) => {
      let replaced = false;
      const onProgress = (): void => {
        if (!replaced) server.replace(other);
        replaced = true;
      };
      const output = path();
      await expect(exportBytes(doc, {}, 'raw', output, { onProgress })).rejects.toMatchObject({
        code: 'changed',
      });
      await exportBytes(doc, {}, 'raw', output, {});
      expect(readFileSync(output).equals(other)).toBe(true);
    });
  },
);

test.each([
  ['plain', LOG],
  ['gzip', gzipSync(LOG)],
])('a %s link that expires in mid-scan is named, and the scan goes on when it works again', (_, content) =>
  served(content, async (doc, server) => {
    server.intercept = (_request, response) => Boolean(response.writeHead(403).end());
    await expect(lineCount(doc)).rejects.toThrow('403 Forbidden');
    expect(doc.status().unavailable).toContain('403 Forbidden');
    server.intercept = () => false;
    await doc.refresh();
    expect(await lineCount(doc)).toBe(LINES.length);
  }),
);

test('a scan survives a server that drops and refuses some requests', () =>
  served(LOG, async (doc, server) => {
    const seen = new Set<string | undefined>();
    server.intercept = ({ headers, socket }, response) => {
      if (seen.has(headers.range)) return false;
      if (seen.add(headers.range).size % 2 === 0) socket.destroy();
      else response.writeHead(503, { 'retry-after': '0' }).end();
      return true;
    };
    expect(await lineCount(doc)).toBe(LINES.length);
  }));

test('closing ends a wait for the server, during the opening and during a scan', async () => {
  const server = await serve(LOG);
  const location = { kind: 'url', url: server.url() } as const;
  let open = 0;
  const hang: RangeServer['intercept'] = (_, response) => {
    open++;
    return Boolean(response.on('close', () => open--));
  };
  await using(location, {}, async (doc) => {
    server.intercept = hang;
    doc.index.start();
    await expect.poll(() => open).toBeGreaterThan(0);
  });
  await expect.poll(() => open).toBe(0);
  const abort = new AbortController();
  const opening = engine.open(location, {}, abort.signal);
  await expect.poll(() => open).toBe(1);
  abort.abort();
  await expect(opening).rejects.toMatchObject({ code: 'cancelled' });
  await expect.poll(() => open).toBe(0);
});
