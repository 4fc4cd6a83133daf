import { expect, test } from 'vitest';
import { MAX_RECORD_BYTES } from '../../src/model/detail';
import { useEngine } from '../tools/engine';

const { write, using } = useEngine();
const RECORDS = Array.from({ length: 20 }, (_, n) => [
  `2026-03-01T10:00:${10 + n}Z [43${n % 2}] ${n % 3 ? 'INFO' : 'ERROR'} é \x1b[31mred\x1b[0m ${n}`,
  ...(n % 3 ? [] : ['    at take (pool.js:88)', '', '    at main (app.js:3)']),
]);

test.each([
  ['\n', 'utf8'],
  ['\r\n', 'utf16le'],
  ['\r', 'utf8'],
  ['\n\r', 'utf8'],
  ['\r\r\n', 'utf8'],
] as const)('each end of a record gives all of it, with %j in %s', async (ending, encoding) => {
  const bytesOf = (lines: string[]) => Buffer.from(lines.map((line) => line + ending).join(''), encoding);
  const mark = Buffer.from('\ufeff', encoding);
  await using(write(Buffer.concat([mark, ...RECORDS.map(bytesOf)])), {}, async (doc) => {
    let from = mark.length;
    for (const lines of RECORDS) {
      const to = from + bytesOf(lines).length;
      const text = lines.join('\n').replace('\x1b[31mred\x1b[0m', 'red');
      for (const offset of [from, to - 1]) {
        const record = await doc.run('recordAt', { offset, rawAnsi: false });
        expect(record).toMatchObject({
          from,
          to,
          text,
          whole: true,
          level: lines.length > 1 ? 'error' : 'info',
        });
      }
      from = to;
    }
  });
});

test('a line too long to show is cut between characters, and says so', async () => {
  await using(write(`x${'é'.repeat(3 * MAX_RECORD_BYTES)}`), {}, async (doc) => {
    const record = await doc.run('recordAt', { offset: 0, rawAnsi: false });
    expect([record?.whole, record?.shownBytes, record?.text.at(-1)]).toEqual([
      false,
      MAX_RECORD_BYTES - 1,
      'é',
    ]);
  });
});

test('an empty file has no record', async () => {
  await using(write(''), {}, async (doc) =>
    expect(await doc.run('recordAt', { offset: 0, rawAnsi: false })).toBeNull(),
  );
});
