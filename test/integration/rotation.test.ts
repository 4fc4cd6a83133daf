// A real writer process appends and rotates at random, and the document is left to notice by itself.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import type { Document } from '../../src/engine/document';
import { PLAIN_VIEW, type View } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { RECORD } from '../tools/model/arbitraries';
import { checkHits, checkIndex, checkRows } from '../tools/model/checks';
import { NaiveFile } from '../tools/model/naive-file';
import { keeping, query } from '../tools/queries';
import { Random } from '../tools/random';
import { SEED } from '../tools/seed';

const { using, write, path } = useEngine({ blockSize: 64 });

const READING = { encoding: 'utf-8', terminator: 'lf' } as const;
const LAYOUT = { pattern: RECORD.source, recordStart: RECORD.source };
const ROTATIONS = ['copytruncate', 'rename', 'delete', 'rewrite'];

/** Some lines, the last perhaps unfinished, cut at any byte into a few writes. */
function randomWrites(random: Random): string[] {
  const lines = Array.from({ length: 1 + random.below(12) }, () => {
    const head = random.pick(['#1 INFO', '#12 ERROR', '  at']);
    return `${head} ${random.pick(['a', 'b', 'é語', '😀b'])} ${random.below(1e6)}${random.pick(['\n', '\r\n'])}`;
  });
  const bytes = Buffer.from(lines.join('') + random.pick(['', '', 'a half']));
  const cuts = [0, random.below(bytes.length), random.below(bytes.length)].sort((a, b) => a - b);
  return cuts.map((cut, index) => bytes.toString('hex', cut, cuts[index + 1]));
}

test('after each append and each kind of rotation, rows and counts are the model’s', async () => {
  const file = write('');
  const writer = fork(join(import.meta.dirname, '../tools/log-writer.cjs'), [file], { execArgv: [] });
  const perform = (step: string, writes: string[]) =>
    writer.send({ step, writes }) && once(writer, 'message');
  const random = new Random(SEED);
  const filter = { ...keeping('b'), wholeRecords: true };
  const view: View = { ...PLAIN_VIEW, filter, reversal: 'records' };
  try {
    await using(file, { ...READING, layout: LAYOUT }, async (doc) => {
      doc.watch('active');
      const scan = doc.filter(filter);
      for (let round = 0; round < 48; round++) {
        const step = round % 3 === 2 ? ROTATIONS[Math.floor(round / 3) % 4] : 'append';
        await perform(step, step === 'delete' || step === 'rewrite' ? [] : randomWrites(random));
        if (step === 'delete') {
          await expect.poll(() => doc.unavailable).toMatch(/does not exist/);
          await perform('return', randomWrites(random));
        }
        const model = new NaiveFile(readFileSync(file), { ...READING, record: RECORD });
        await vi.waitFor(
          async () => {
            await checkIndex(doc, model);
            await checkRows(doc, model, PLAIN_VIEW, null);
            await checkRows(doc, model, view, scan);
            await checkHits(doc, model, { query: query('b \\d+$'), rawAnsi: false, from: 0 }, path());
          },
          { timeout: 30_000 },
        );
      }
    });
  } finally {
    writer.kill();
  }
});

const OLD = Array.from({ length: 9000 }, (_, n) => `old ${n}\n`).join('');

async function changesOf(doc: Document, act: () => void): Promise<string[]> {
  const seen: string[] = [];
  const stop = doc.onChange(({ kind, intact }) => seen.push(intact ? kind : `${kind}, anew`));
  act();
  await doc.refresh();
  await doc.refresh();
  stop();
  return seen;
}

test.each<[string, (file: string) => void]>([
  ['appended', (file) => appendFileSync(file, 'more\n')],
  ['truncated, anew', (file) => writeFileSync(file, 'new\n')],
  ['truncated, anew', (file) => writeFileSync(file, OLD.replaceAll('old', 'regrown'))],
  ['rewritten, anew', (file) => writeFileSync(file, 'OLD', { flag: 'r+' })],
  ['rewritten, anew', (file) => writeFileSync(file, `${OLD.slice(0, -2)}X\nmore\n`)],
  ['replaced, anew', (file) => renameSync(write(`${OLD}more\n`), file)],
  ['missing', (file) => rmSync(file)],
])('change %# is told as "%s"', async (expected, act) => {
  const file = write(OLD);
  await using(file, {}, async (doc) => expect(await changesOf(doc, () => act(file))).toEqual([expected]));
});

test('a file that goes away and comes back the same keeps its counts', async () => {
  const file = write(OLD);
  await using(file, {}, async (doc) => {
    doc.index.start();
    await doc.index.whenDone();
    const { generation } = doc;
    expect(await changesOf(doc, () => renameSync(file, `${file}.away`))).toEqual(['missing']);
    expect(await changesOf(doc, () => renameSync(`${file}.away`, file))).toEqual(['returned']);
    expect(doc.status()).toMatchObject({ generation, lineCount: 9000, lines: { state: 'done' } });
  });
});

test('an append has only the last blocks scanned again, and a narrower filter only the occupied ones', async () => {
  const file = write(OLD);
  await using(file, {}, async (doc) => {
    const wide = doc.filter(keeping('old 45\\d\\d'));
    await wide.whenDone();
    const run = vi.spyOn(doc, 'run');
    const blocksScanned = () => {
      const ranges = run.mock.calls.filter(([task]) => task === 'countPassing').map(([, { range }]) => range);
      run.mockClear();
      return ranges.reduce((sum, { first, end }) => sum + end - first, 0);
    };
    appendFileSync(file, 'old 4500 again\n');
    await doc.refresh();
    await wide.whenDone();
    expect(blocksScanned()).toBeOneOf([1, 2]);
    const narrow = doc.filter(keeping('old 45\\d\\d', '0$'));
    await narrow.whenDone();
    expect([wide.status().count, narrow.status().count]).toEqual([101, 10]);
    expect(blocksScanned()).toBeLessThan(20);
  });
});

test('a narrower filter still sees an unfinished line come to match', async () => {
  const file = write(`${OLD}${'unfinished '.repeat(20)}`);
  await using(file, {}, async (doc) => {
    await doc.filter(keeping('late')).whenDone();
    const narrow = doc.filter(keeping('late', 'unfinished'));
    await narrow.whenDone();
    appendFileSync(file, 'late\n');
    await doc.refresh();
    await narrow.whenDone();
    expect(narrow.status().count).toBe(1);
  });
});
