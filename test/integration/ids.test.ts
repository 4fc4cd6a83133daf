import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import type { Document } from '../../src/engine/document';
import { Engine } from '../../src/engine/engine';
import { splitById } from '../../src/engine/ids/split';
import { summarise } from '../../src/engine/ids/summary';
import type { BlockRange } from '../../src/engine/scan/block-table';
import { ID_FIELDS, idTerm } from '../../src/model/ids';
import type { SummaryRequest } from '../../src/model/summary';
import { DIST, useEngine } from '../tools/engine';
import { ALL_IDS, censusOf, countOf } from '../tools/ids';
import { FORMATS } from '../tools/log/formats';
import { LogGenerator } from '../tools/log/generator';
import { renderLog } from '../tools/log/render';
import { encode } from '../tools/model/naive-file';

const { using, write, path } = useEngine();
const scalar = useEngine({ simd: false });

const entry = (second: number, pid: number | string, rest = 'ok') =>
  `2026-03-01T10:00:${String(second).padStart(2, '0')}Z host app${String(pid).length}[${pid}]: ${rest}\n`;
const at = (second: number) => Date.UTC(2026, 2, 1, 10, 0, second);
const KEYED = { pattern: '^<(?<key>[^>]+)> ' };
const SHOP = new LogGenerator().take(600_000).toString();

/** Counts the blocks that this task is given from now on. */
function blocksRead(doc: Document, task: 'countIds' | 'countPassing'): () => number {
  const run = vi.spyOn(doc, 'run');
  return () =>
    run.mock.calls
      .filter(([name]) => name === task)
      .map(([, args]) => (args as { range: BlockRange }).range)
      .reduce((sum, { first, end }) => sum + end - first, 0);
}

describe('the census', () => {
  test('gives each id its name and its first and last time, and a timed line without a PID to none', async () => {
    const log = [
      entry(1, 7),
      entry(2, 88),
      entry(3, 7),
      '  more\n',
      '2026-03-01T10:00:04Z host kernel: eth0[7] up\n',
      '  more\n',
      entry(5, 88),
    ];
    for (const blockSize of [16, 4096]) {
      await using(write(log.join('')), { tuning: { blockSize } }, async (doc) => {
        expect((await censusOf(doc, 'pid')).ids).toMatchObject([
          { id: '7', name: 'app1', lines: 3, firstTime: at(1), lastTime: at(3) },
          { id: '88', name: 'app2', lines: 2, firstTime: at(2), lastTime: at(5) },
        ]);
      });
    }
  });

  test('forgets the id of a half-written line, and gives a late stack trace to the record above', async () => {
    const file = write(`<1> a\n<12> b\n<1`);
    await using(file, { layout: { pattern: '^<(?<key>\\d+)' } }, async (doc) => {
      const counts = async () => (await censusOf(doc, 'pid')).ids.map(({ id, lines }) => `${id}:${lines}`);
      expect(await counts()).toEqual(['1:2', '12:1']);
      appendFileSync(file, '23> c\n');
      await doc.refresh();
      expect(doc.census.list({ ...ALL_IDS, field: 'pid' }).total, 'while counting again').toBeGreaterThan(1);
      expect(await counts()).toEqual(['1:1', '12:1', '123:1']);
      appendFileSync(file, '  at late\n');
      await doc.refresh();
      expect(await counts()).toEqual(['1:1', '12:1', '123:2']);
    });
  });

  test.each(Object.keys(FORMATS).filter((_, index) => index % 10 === 0))(
    'and a filter count the lines of each id of %s',
    (name) => {
      const lines = renderLog(FORMATS[name], 300, 2, true);
      let record = lines[0].truth;
      const truths = lines.map(({ truth }) => (record = truth ?? record));
      return using(
        write(lines.map(({ text }) => `${text}\n`).join('')),
        { tuning: { blockSize: 2048 } },
        async (doc) => {
          for (const field of ID_FIELDS) {
            const ids = truths.flatMap((truth) => truth?.[field] ?? []);
            const expected = [...new Set(ids)].map((id) => ({
              id,
              lines: ids.filter((other) => other === id).length,
            }));
            for (const { id, lines: count } of expected.slice(0, 1)) {
              expect(await countOf(doc, idTerm(field, [id]))).toBe(count);
              expect(await countOf(doc, idTerm(field, [id], true))).toBe(lines.length - count);
            }
            expect((await censusOf(doc, field)).ids).toMatchObject(expected);
          }
        },
      );
    },
  );

  test('is the same without SIMD, packed, coloured, and as Windows saves the log', async () => {
    const counts = (doc: Document) =>
      Promise.all(
        ID_FIELDS.map(async (field) =>
          (await censusOf(doc, field)).ids.map(({ id, lines, errors, firstTime, lastTime }) => [
            id,
            lines,
            errors,
            firstTime,
            lastTime,
          ]),
        ),
      );
    const options = { tuning: { blockSize: 16_384 } };
    const expected = await scalar.using(scalar.write(SHOP), options, counts);
    expect(expected[0].length).toBeGreaterThan(8);
    const coloured = SHOP.replaceAll(/\[(\d+)\] /g, '[\x1b[36m$1\x1b[0m] ');
    for (const content of [
      SHOP,
      gzipSync(SHOP),
      coloured,
      encode(`\ufeff${SHOP.replaceAll('\n', '\r\n')}`, 'utf-16le'),
    ]) {
      expect(await using(write(content), options, counts)).toEqual(expected);
    }
  });

  test('takes ids that are not UTF-8 as they are shown, and so does a filter', () =>
    using(
      write(Buffer.from('<a\xff> 1\n<a\xfe> 2\n<a> 3\n', 'latin1')),
      { encoding: 'utf-8', layout: KEYED },
      async (doc) => {
        expect((await censusOf(doc, 'pid')).ids).toMatchObject([
          { id: 'a\ufffd', lines: 2 },
          { id: 'a', lines: 1 },
        ]);
        expect(await countOf(doc, idTerm('pid', ['a\ufffd']))).toBe(2);
      },
    ));

  test('past its limit stays exact for the ids it lists, and a filter still finds the others', () => {
    const ids = Array.from({ length: 300 }, (_, index) => String(1000 + index));
    const log = [...ids, ...ids].map((id) => entry(1, id)).join('');
    return using(write(log), { tuning: { blockSize: 512, maxIds: 100 } }, async (doc) => {
      const list = await censusOf(doc, 'pid');
      expect(list).toMatchObject({ total: 100, unlistedLines: 400 });
      expect(new Set(list.ids.map(({ lines }) => lines))).toEqual(new Set([2]));
      const unlisted = ids.find((id) => !list.ids.some((listed) => listed.id === id))!;
      expect(await countOf(doc, idTerm('pid', [unlisted]))).toBe(2);
      await expect(splitById(doc, 'pid', path(), {})).rejects.toThrow('more than 100 PIDs');
    });
  });

  test('comes back from the index cache, but for the block of its half-written last line', async () => {
    const cut = SHOP.indexOf('] [', 500_000) - 1;
    const file = write(SHOP.slice(0, cut));
    const engine = new Engine({ distDir: DIST, cacheDir: path(), tuning: { blockSize: 4096 } });
    const count = async () => {
      const doc = await engine.open({ kind: 'file', path: file });
      const blocks = blocksRead(doc, 'countIds');
      const { ids } = await censusOf(doc, 'pid');
      await doc.close();
      return { ids, blocks: blocks() };
    };
    const first = await count();
    expect(first.blocks).toBeGreaterThan(120);
    expect(await count()).toEqual({ ids: first.ids, blocks: 1 });
  });

  test('spares a filter the blocks in which its id does not occur', () => {
    const filler = entry(1, 7).repeat(2000);
    const log = [filler, entry(2, 88), filler, entry(3, 88), filler].join('');
    return using(write(log), { tuning: { blockSize: 1024 } }, async (doc) => {
      await censusOf(doc, 'pid');
      const blocks = blocksRead(doc, 'countPassing');
      expect(await countOf(doc, idTerm('pid', ['88']))).toBe(2);
      expect(doc.census.table.blocks).toBeGreaterThan(200);
      // One for each line, and the last, which an append could change.
      expect(blocks()).toBe(3);
    });
  });
});

describe('a split', () => {
  test('gives hostile and colliding ids safe, distinct names, with more ids than open files', async () => {
    const ids = [
      '../up',
      '/etc/x',
      'a',
      'A',
      'a/b',
      'a:b',
      'x'.repeat(400),
      ...Array.from({ length: 200 }, (_, index) => `w${index}`),
    ];
    const lines = [0, 1, 2].flatMap((round) => ids.map((id) => `<${id}> ${round}\n`));
    const folder = path();
    const options = { layout: KEYED, tuning: { blockSize: 64 } };
    const names = await using(write(`banner\n${lines.join('')}`), options, (doc) =>
      splitById(doc, 'pid', folder, {}),
    );
    expect(readdirSync(folder).sort()).toEqual(names.toSorted());
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(ids.length + 1);
    const contents = names.map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(contents.sort()).toEqual(
      ['banner\n', ...ids.map((id) => `<${id}> 0\n<${id}> 1\n<${id}> 2\n`)].sort(),
    );
  });

  test('that is cancelled, or has no such field, leaves nothing behind', () =>
    using(write(SHOP), { tuning: { blockSize: 4096 } }, async (doc) => {
      const folder = path();
      const control = new AbortController();
      const job = { signal: control.signal, onProgress: () => control.abort() };
      await expect(splitById(doc, 'thread', folder, job)).rejects.toMatchObject({ code: 'cancelled' });
      await using(write('no ids\n'), {}, (plain) =>
        expect(splitById(plain, 'pid', folder, {})).rejects.toThrow('No PIDs'),
      );
      expect(existsSync(folder)).toBe(false);
    }));
});

describe('a summary', () => {
  const csv: SummaryRequest = {
    field: 'pid',
    patterns: ['from (?<host>\\S+)', 'code (?<code>\\d+)'],
    end: null,
    format: 'csv',
  };

  test('writes a row when all regexes have matched, begins again, and marks what is unfinished', async () => {
    const log = [
      entry(1, 7, 'from =a,b'),
      entry(2, 88, 'from c'),
      entry(3, 7, 'failed'),
      '  code 007\n',
      entry(4, 7, 'from d code 1'),
    ];
    const output = path();
    const totals = await using(write(log.join('')), {}, (doc) => summarise(doc, csv, output, {}));
    expect(totals).toEqual({ complete: 2, partial: 0, unfinished: 1, evicted: 0 });
    expect(readFileSync(output, 'utf8').split('\r\n')).toEqual([
      '\ufeffid,first_line,last_line,status,host,code',
      `7,1,4,complete,"'=a,b",'007`,
      '7,5,5,complete,d,1',
      '88,2,2,unfinished,c,',
      '',
    ]);
  });

  test('ends the oldest rows early when too many are open, and drops none', async () => {
    const log = Array.from({ length: 100 }, (_, index) => entry(1, 1000 + index, 'from a')).join('');
    const totals = await using(write(log), { tuning: { maxIds: 50 } }, (doc) =>
      summarise(doc, csv, path(), {}),
    );
    expect(totals).toMatchObject({ unfinished: 100, evicted: 80 });
  });

  test.each([
    [[], 'at least one'],
    [['(?<a>'], 'Invalid regular expression'],
    [['(?<a>1)', '(?<a>2)'], 'Two regular expressions have a group "a"'],
    [['(?<status>1)'], 'Every row has a column "status"'],
  ])('refuses %j', (patterns, message) =>
    using(write(entry(1, 7)), {}, (doc) =>
      expect(summarise(doc, { ...csv, patterns }, path(), {})).rejects.toThrow(message),
    ),
  );
});
