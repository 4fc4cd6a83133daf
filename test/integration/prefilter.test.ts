// Needles and the automaton only ever save work: many patterns, on a file big enough for their fast paths.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { idTerm } from '../../src/model/ids';
import { PLAIN_VIEW } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { queries, RECORD, samples } from '../tools/model/arbitraries';
import { checkHits, checkRows } from '../tools/model/checks';
import { encode, NaiveFile } from '../tools/model/naive-file';
import { keeping, query } from '../tools/queries';
import { Random } from '../tools/random';
import { runs, SEED } from '../tools/seed';

const { using, write, path } = useEngine();

// Plain lines take other paths than lines among escapes and high bytes, so each kind gets blocks of its own.
const KINDS = [/^[^\x1b\x80-\uffff]*$/, /^[^\x1b\u017f\u212a]*$/, /^[^\x1b]*$/, /^/];

test.each(['utf-8', 'utf-16le', 'windows-1252', 'shift_jis', 'gbk'])(
  'in %s a query matches the lines that RegExp does',
  async (encoding) => {
    const reading = { encoding, terminator: 'lf' } as const;
    const lines = fc
      .sample(samples(encoding, 40), { seed: SEED, numRuns: 60 })
      .flatMap(({ bytes, terminator }) => {
        const part = new NaiveFile(bytes, reading);
        return terminator === 'lf' ? part.lines.map((line) => ({ ...line, bytes })) : [];
      })
      .filter(({ open }) => !open);
    const parts = KINDS.flatMap((kind) => lines.filter(({ raw }) => kind.test(raw)).slice(0, 150));
    const bytes = Buffer.concat(parts.map((line) => line.bytes.subarray(line.offset, line.end)));
    const model = new NaiveFile(bytes, reading);
    await using(write(bytes), { ...reading, tuning: { blockSize: 1024 } }, (doc) =>
      fc.assert(
        fc.asyncProperty(queries(encoding, false), async (drawn) => {
          const scan = doc.filter(keeping(drawn));
          await scan.whenDone();
          scan.release();
          expect(scan.status().count).toBe(model.passing(keeping(drawn)).length);
        }),
        runs(300),
      ),
    );
  },
);

test.each([
  ['more states than the automaton holds', '[ab]*a[ab]{12}$'],
  ['more nodes than it is built from', '^(?:a|b){900}|^bb'],
  ['more alternatives than there are needles', 'aaaaaa|bbbbbb|ababab|bababa|aabbaa|bbaabb|abbabb|baabaa'],
  ['a repeat longer than a needle keeps', 'ba{17}'],
  ['a back-reference', '(a+b)\\1{3}'],
])('a pattern with %s is still exact', async (_, pattern) => {
  const text = Array.from({ length: 3000 }, (_line, n) =>
    (n * 2654435761)
      .toString(2)
      .replaceAll('0', 'a')
      .replaceAll('1', 'b')
      .concat('a'.repeat(n % 19)),
  );
  const expected = text.filter((line) => new RegExp(pattern).test(line)).length;
  expect(expected).toBeGreaterThan(0);
  await using(write(text.join('\n')), {}, async (doc) => {
    const scan = doc.filter(keeping(pattern));
    await scan.whenDone();
    expect(scan.status().count).toBe(expected);
  });
});

// Whole blocks are settled at a glance only in a file of many blocks, and only while that mostly works.
test.each([
  ['utf-8', 2],
  ['utf-8', 34],
  ['utf-16be', 16],
  ['shift_jis', 16],
])(
  'in %s with blocks of %i bytes, rare and common literals give the same rows',
  async (encoding, blockSize) => {
    const random = new Random(SEED);
    const rare = [
      'ask',
      'ASK',
      'a\x1b[0msk',
      '\u30a2',
      '\u8868',
      ...(encoding.startsWith('utf') ? ['a\u017fk'] : []),
    ];
    const word = () => (random.below(40) === 0 ? random.pick(rare) : random.pick(['one', 'two', 'a', '']));
    const lines = Array.from({ length: 150 * Math.min(blockSize, 12) }, () =>
      [word(), word(), word()].join(' '),
    );
    const bytes = encode(
      `${encoding.startsWith('utf') ? '\ufeff' : ''}ask one\n${lines.join('\r\n')}`,
      encoding,
    );
    const reading = { encoding, terminator: 'lf' } as const;
    const model = new NaiveFile(bytes, reading);
    const anyCase = { ...query('ask', 'text'), matchCase: false };
    await using(write(bytes), { ...reading, tuning: { blockSize } }, async (doc) => {
      for (const filter of [
        keeping('one one'),
        keeping('ask'),
        keeping(anyCase),
        keeping('A'),
        keeping('ask.*one'),
      ]) {
        const scan = doc.filter(filter);
        await scan.whenDone();
        await checkRows(doc, model, { ...PLAIN_VIEW, filter }, scan);
      }
      doc.index.start();
      await doc.index.whenDone();
      expect(doc.status().lineCount).toBe(model.lines.length);
    });
  },
);

test.each(['utf-8', 'utf-16le'])(
  'in a long %s line, hits that could overlap are taken from the left',
  async (encoding) => {
    const bytes = encode(`b${'a'.repeat(500)}b${'a'.repeat(301)}\n`, encoding);
    const reading = { encoding, terminator: 'lf' } as const;
    const tuning = { blockSize: 16, lineLimit: 64, matchReach: 16, recordReach: 64 };
    await using(write(bytes), { ...reading, tuning }, async (doc) => {
      for (const pattern of ['aaa', 'a{3}']) {
        const asked = { query: query(pattern), rawAnsi: false, from: 400 };
        await checkHits(doc, new NaiveFile(bytes, reading), asked, path());
      }
    });
  },
);

test.each([2, 16, 64])(
  'with blocks of %i bytes, a rare id keeps its continuation lines and no look-alike',
  async (blockSize) => {
    const random = new Random(SEED);
    const head = () =>
      `#${random.below(30) === 0 ? 12 : random.pick([1, 123, 512])} INFO ${random.pick([12, 7, 8])}`;
    const lines = Array.from({ length: 600 }, () => (random.below(3) === 0 ? '  at #12 INFO x' : head()));
    const bytes = Buffer.from(lines.join('\r\n'));
    const model = new NaiveFile(bytes, { encoding: 'utf-8', terminator: 'lf', record: RECORD });
    const layout = { pattern: RECORD.source, recordStart: RECORD.source };
    const filter = { ...keeping(), terms: [idTerm('pid', ['12'])] };
    await using(write(bytes), { layout, tuning: { blockSize } }, async (doc) => {
      const scan = doc.filter(filter);
      await scan.whenDone();
      await checkRows(doc, model, { ...PLAIN_VIEW, filter }, scan);
    });
  },
);
