// Whatever goes wrong under a scan, it ends in the right answer or in a message that names the cause.
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { exportView } from '../../src/engine/export/view-export';
import { PLAIN_VIEW } from '../../src/model/view';
import { DIST, useEngine } from '../tools/engine';
import { suiteFolder } from '../tools/folders';
import { keeping, query } from '../tools/queries';

const distDir = suiteFolder();
cpSync(DIST, distDir, { recursive: true, filter: (path) => !path.endsWith('.map') });
renameSync(join(distDir, 'worker.js'), join(distDir, 'real-worker.js'));
cpSync(join(import.meta.dirname, '../tools/faulty-worker.cjs'), join(distDir, 'worker.js'));

const { using, write, path } = useEngine({ blockSize: 4096, stallMs: 300 }, distDir);
const PLAN = join(distDir, 'faults.json');
const plan = (fault: object) => writeFileSync(PLAN, JSON.stringify(fault));
const heal = () => rmSync(PLAN, { force: true });
afterEach(heal);

const LINES = 30_000;
const TEXT = Array.from({ length: LINES }, (_, n) => `line ${n}\n`).join('');
const MIDDLE = TEXT.length >> 1;
const SEVENS = { filter: keeping('7$'), count: LINES / 10 };

test('short reads change nothing', async () => {
  plan({ kind: 'short' });
  await using(write(TEXT), {}, async (doc) => {
    const scan = doc.filter(SEVENS.filter);
    await scan.whenDone();
    expect(scan.status().count).toBe(SEVENS.count);
    const out = path();
    await exportView(doc, { view: PLAIN_VIEW }, out, {});
    expect(readFileSync(out, 'utf8')).toBe(TEXT);
  });
});

test.each(['exit', 'error'])('a scan gets over one %s in a worker', (kind) =>
  using(write(TEXT), {}, async (doc) => {
    plan({ kind, offset: MIDDLE, once: true });
    doc.index.start();
    await doc.index.whenDone();
    expect(existsSync(PLAN)).toBe(false);
    expect(doc.status().lineCount).toBe(LINES);
  }),
);

test.each([
  ['exit', /worker stopped unexpectedly: it exited with code 7/],
  ['error', /cannot be read: the disk or share reported an input\/output error/],
])('a lasting %s fails the scan with its cause, and the scan can go on later', (kind, message) =>
  using(write(TEXT), {}, async (doc) => {
    plan({ kind, offset: MIDDLE });
    const scan = doc.filter(SEVENS.filter);
    await expect(scan.whenDone()).rejects.toThrow(message);
    expect(scan.status()).toMatchObject({ state: 'failed', error: expect.stringMatching(message) });
    const { rows } = await doc.page({ view: PLAIN_VIEW, anchor: 'top', above: 0, below: 1 });
    expect(rows[0].text).toBe('line 0');

    const out = path();
    const before = readdirSync(dirname(out));
    await expect(exportView(doc, { view: PLAIN_VIEW }, out, {})).rejects.toThrow(message);
    expect(readdirSync(dirname(out))).toEqual(before);

    heal();
    scan.resume();
    await scan.whenDone();
    expect(scan.status().count).toBe(SEVENS.count);
  }),
);

test('an export of a file that is rewritten meanwhile fails and leaves nothing', async () => {
  const file = write(TEXT);
  await using(file, {}, async (doc) => {
    const out = path();
    const onProgress = () => writeFileSync(file, TEXT.toUpperCase());
    await expect(exportView(doc, { view: PLAIN_VIEW }, out, { onProgress })).rejects.toThrow(/changed while/);
    expect(existsSync(out)).toBe(false);
  });
});

test('a scan of a file that is cut short meanwhile counts only what is there now', async () => {
  const file = write(TEXT);
  await using(file, {}, async (doc) => {
    const scan = doc.filter(SEVENS.filter);
    await scan.until(() => scan.table.knownBlocks > 0);
    truncateSync(file, TEXT.indexOf('line 100\n'));
    await doc.refresh();
    await scan.whenDone();
    expect(scan.status().count).toBe(10);
  });
});

test('a catastrophic regex is reported, leaves paging working, and stops when released', async () => {
  // The back-reference keeps it from the automaton, which would answer at once.
  const endless = query('(a+)+\\1$');
  await using(write(`${'a'.repeat(60)}!\n`.repeat(2000)), {}, async (doc) => {
    const scan = doc.search(endless);
    const { rows } = await doc.page({
      view: PLAIN_VIEW,
      anchor: 'top',
      above: 0,
      below: 5,
      marks: [endless],
    });
    expect(rows).toHaveLength(5);
    await scan.until(() => scan.status().stalled);
    doc.index.start();
    await doc.index.whenDone();
    expect(doc.status().lineCount).toBe(2000);
    scan.release();
    expect(scan.status()).toMatchObject({ state: 'paused', stalled: false });
  });
});

test('closing a document ends each kind of work, and the last one ends the workers', async () => {
  const engine = new Engine({ distDir: DIST, tuning: { blockSize: 64 } });
  const doc = await engine.open({ kind: 'file', path: write(TEXT) });
  const out = path();
  doc.index.start();
  const jobs = [
    doc.index.whenDone(),
    doc.index.findLine(LINES),
    doc.filter(SEVENS.filter).whenDone(),
    doc.search(query('absent')).next(0, false),
    exportView(doc, { view: PLAIN_VIEW }, out, {}),
  ].map((job) => job.catch(({ code }) => code));
  await doc.close();
  expect(await Promise.all(jobs)).toEqual(jobs.map(() => 'cancelled'));
  expect(engine.pool.workerCount).toBe(0);
  expect(existsSync(out)).toBe(false);
});
