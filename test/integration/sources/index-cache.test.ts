import {
  appendFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { CACHE_VERSION } from '../../../src/engine/cache/entry';
import { CacheStore } from '../../../src/engine/cache/store';
import type { Document } from '../../../src/engine/document';
import type { Location } from '../../../src/engine/source/open-origin';
import { PLAIN_VIEW } from '../../../src/model/view';
import { type OpenOptions, useEngine } from '../../tools/engine';
import { LogGenerator } from '../../tools/log/generator';
import { RangeServer } from '../../tools/range-server';
import { runs } from '../../tools/seed';
import { KIB, MIB } from '../../tools/sizes';

const { engine, using, write, path } = useEngine({ checkpointSpacing: 128 * KIB, gzipStepBytes: 512 * KIB });

const LOG = Buffer.from(new LogGenerator().take(6 * MIB));
const linesIn = (bytes: Buffer) => bytes.toString('latin1').replace(/\n$/, '').split('\n').length;
const LINES = linesIn(LOG);
/** As long as the log, and equal to it but for some line breaks far from its ends. */
const EDITED = Buffer.from(LOG).fill('\n', MIB / 2, MIB / 2 + 1000);
const stored = (bytes: Buffer) => gzipSync(bytes, { level: 0 });

let root: string;
beforeEach(() => {
  root = path();
  engine.cache = new CacheStore(root);
});

const entries = () =>
  readdirSync(join(root, `v${CACHE_VERSION}`)).map((name) => join(root, `v${CACHE_VERSION}`, name));

/** Opens and counts. `known` is what needed no reading. */
const visit = (location: string | Location, options: OpenOptions = {}) =>
  using(location, options, async (doc) => {
    const known = doc.index.covered;
    doc.index.start();
    await doc.index.whenDone();
    return { known, lines: doc.status().lineCount };
  });

describe.each([
  ['plain', (bytes: Buffer) => bytes],
  ['gzip', stored],
])('a %s file', (_, pack) => {
  test('reopens with its count and its line numbers', async () => {
    const file = write(pack(LOG));
    expect(await visit(file)).toEqual({ known: 0, lines: LINES });
    const { ino } = statSync(entries()[0]);
    await using(file, {}, async (doc) => {
      expect(doc.status()).toMatchObject({ lineCount: LINES, size: LOG.length, lines: { state: 'done' } });
      const { rows } = await doc.page({ view: PLAIN_VIEW, anchor: 'bottom', above: 1, below: 0 });
      expect(rows).toMatchObject([{ line: LINES, text: LOG.toString().split('\n').at(-2) }]);
    });
    expect(statSync(entries()[0]).ino, 'nothing new, so nothing written').toBe(ino);
  });

  test('is extended after each append, even in the middle of a line', async () => {
    const file = write('');
    let size = 0;
    for (const end of [5 * MIB + 3, 5 * MIB + 4, 5.5 * MIB, LOG.length]) {
      appendFileSync(file, pack(LOG.subarray(size, end)));
      const { known, lines } = await visit(file);
      expect(lines).toBe(linesIn(LOG.subarray(0, end)));
      expect(known).toBeGreaterThanOrEqual(size - 256 * KIB);
      size = end;
    }
  });

  test('goes on after an interrupted pass', async () => {
    const file = write(pack(LOG));
    await using(file, { tuning: { blockSize: 4 * KIB } }, async (doc) => {
      doc.onStatus(() => doc.index.covered > MIB && doc.index.pause());
      doc.index.start();
      await doc.index.until(() => doc.index.covered > MIB);
    });
    const { known, lines } = await visit(file, { tuning: { blockSize: 4 * KIB } });
    expect(known).toBeGreaterThan(MIB);
    expect(known).toBeLessThan(LOG.length);
    expect(lines).toBe(LINES);
  });

  test.each<[string, (file: string) => Buffer]>([
    [
      'edited in place, with its time set back',
      (file) => (writeFileSync(file, pack(EDITED)), utimesSync(file, 1e9, 1e9), EDITED),
    ],
    [
      'replaced by a longer one',
      (file) => {
        const longer = Buffer.concat([EDITED, LOG]);
        renameSync(write(Buffer.concat([pack(EDITED), pack(LOG)])), file);
        return longer;
      },
    ],
    ['truncated', (file) => (writeFileSync(file, pack(LOG.subarray(0, MIB))), LOG.subarray(0, MIB))],
    [
      'truncated and filled again beyond its size',
      (file) => {
        const shifted = Buffer.concat([LOG.subarray(0, MIB), LOG]);
        writeFileSync(file, pack(shifted));
        return shifted;
      },
    ],
  ])('is counted again when it was %s', async (_change, change) => {
    const file = write(pack(LOG));
    utimesSync(file, 1e9, 1e9);
    await visit(file);
    const content = change(file);
    expect(await visit(file)).toEqual({ known: 0, lines: linesIn(content) });
  });

  test('that changes while it is open leaves no entry of the old bytes under the new identity', async () => {
    const file = write(pack(LOG));
    await using(file, {}, async (doc) => {
      doc.census.retain();
      await doc.census.whenDone();
      doc.census.release();
      doc.index.start();
      await doc.index.whenDone();
      await doc.cache.flush();
      writeFileSync(file, pack(EDITED));
      await doc.refresh();
      await doc.index.whenDone();
    });
    await using(file, {}, async (doc) => {
      expect(doc.status()).toMatchObject({ lineCount: linesIn(EDITED), lines: { state: 'done' } });
      expect(doc.census.covered).toBe(0);
    });
  });

  test('keeps its census, through a visit that does not use it', async () => {
    const census = async (doc: Document) => {
      const known = doc.census.covered;
      doc.census.retain();
      await doc.census.whenDone();
      const query = {
        field: 'pid',
        search: '',
        order: 'first',
        descending: false,
        start: 0,
        count: 999,
        activityParts: 0,
      } as const;
      return { known, ids: doc.census.list(query).ids.map(({ id, lines }) => [id, lines]) };
    };
    const file = write(pack(LOG.subarray(0, 5 * MIB)));
    await using(file, {}, census);
    appendFileSync(file, pack(LOG.subarray(5 * MIB)));
    await visit(file);
    const { known, ids } = await using(file, {}, census);
    expect(known).toBeGreaterThan(4 * MIB);
    expect(ids).toEqual((await using(write(LOG), {}, census)).ids);
  });
});

test('a small file that was edited and appended to is counted again', async () => {
  const file = write(LOG.subarray(0, 2 * MIB));
  await visit(file);
  writeFileSync(file, EDITED);
  expect(await visit(file)).toEqual({ known: 0, lines: linesIn(EDITED) });
});

test('counts made with another line ending or block size are not used', async () => {
  const file = write('a\rb\rc\n'.repeat(1000));
  expect(await visit(file, { terminator: 'lf' })).toEqual({ known: 0, lines: 1000 });
  expect(await visit(file, { terminator: 'cr' })).toEqual({ known: 0, lines: 2001 });
  expect(await visit(file, { terminator: 'cr', tuning: { blockSize: 64 } })).toEqual({
    known: 0,
    lines: 2001,
  });
});

test('the warnings of a damaged archive come back with its entry', async () => {
  const file = write(gzipSync(LOG).subarray(0, -3));
  await visit(file);
  await using(file, {}, async (doc) =>
    expect(doc.status().warnings).toEqual([expect.stringContaining('truncated')]),
  );
});

test('an entry that is damaged anywhere is rebuilt', async () => {
  const part = LOG.subarray(0, MIB);
  const file = write(gzipSync(part));
  await visit(file);
  const [entry] = entries();
  const good = readFileSync(entry);
  const damages = fc.record({ at: fc.oneof(fc.nat(600), fc.nat(good.length - 1)), flip: fc.nat(255) });
  const property = fc.asyncProperty(damages, async ({ at, flip }) => {
    writeFileSync(
      entry,
      flip === 0 ? good.subarray(0, at) : good.map((byte, index) => (index === at ? byte ^ flip : byte)),
    );
    expect(await visit(file)).toEqual({ known: 0, lines: linesIn(part) });
  });
  await fc.assert(property, runs(15));
  expect((await visit(file)).known).toBe(part.length);
});

test('a cache that cannot be written is no failure', async () => {
  engine.cache = new CacheStore(join(write('a file'), 'below'));
  expect(await visit(write(LOG))).toEqual({ known: 0, lines: LINES });
});

test('a count that is never closed is saved all the same', () =>
  using(write(LOG), {}, async (doc) => {
    doc.index.start();
    await expect.poll(() => entries().filter((name) => name.endsWith('.index'))).toHaveLength(1);
  }));

test('the entry of a URL outlives its signature, holds no part of it, and follows its validator', async () => {
  const server = await RangeServer.start(LOG);
  onTestFinished(() => server.close());
  const link = (signature: string): Location => ({
    kind: 'url',
    url: `http://ann:hunter2@${server.host}/a.log?sig=${signature}`,
  });
  await visit(link('sesame'));
  expect(
    entries()
      .map((entry) => entry + readFileSync(entry, 'latin1'))
      .join(),
  ).not.toMatch(/sesame|hunter2|a\.log/);
  expect(await visit(link('renewed'))).toEqual({ known: LOG.length, lines: LINES });
  server.append('more\n');
  expect(await visit(link('renewed'))).toEqual({
    known: 6 * MIB,
    lines: LINES + 1,
  });
  server.replace(Buffer.concat([EDITED, Buffer.from('more\n')]));
  expect(await visit(link('renewed'))).toEqual({ known: 0, lines: linesIn(EDITED) + 1 });
  server.validator = 'none';
  await visit(link('renewed'));
  expect((await visit(link('renewed'))).known).toBe(0);
});
