import { expect, test } from 'vitest';
import { timeSpanAround } from '../../src/engine/log/time-span';
import type { LayoutChoice } from '../../src/model/layout';
import { patternForSpan } from '../../src/model/pointing';
import { useEngine } from '../tools/engine';

const { using, write } = useEngine();

const LINES = [
  'job a7 began on 3 March 2026 10:00:00 (loud)',
  '  more of it',
  'job b2 began on 14 March 2026 9:30:00 (bad)',
];

const preview = (layout: LayoutChoice) =>
  using(write(LINES.join('\n')), {}, (doc) =>
    doc.run('previewLayout', { choices: { layout }, spread: true, lines: LINES }),
  );

test('a preview gives the fields of each line, and counts them over the samples', async () => {
  const { records, fields, examples } = await preview({
    pattern: String.raw`job (?<job>\w+).*\((?<level>\w+)\)`,
  });
  expect(records).toBe(2);
  expect(fields).toEqual([
    { field: 'level', lines: 0, distinct: 0 },
    { field: 'pid', lines: 2, distinct: 2 },
  ]);
  expect(examples).toEqual([{ pid: 'a7', level: null }, null, { pid: 'b2', level: null }]);
});

test('pointing at one word of a time takes all of it, here and in other lines', async () => {
  const start = LINES[0].indexOf('March');
  const pattern = patternForSpan(LINES[0], timeSpanAround(LINES[0], { start, end: start + 5 }), 'time')!;
  expect((await preview({ pattern })).examples).toEqual([
    { time: '2026-03-03 10:00:00' },
    null,
    { time: '2026-03-14 09:30:00' },
  ]);
});

test('a file opens without a layout whose regex never ends', async () => {
  const options = { layout: { pattern: '^(?<time>(a+)+)$' }, tuning: { stallMs: 1500 } };
  await using(write(`${'a'.repeat(80)}!\n`), options, async (doc) => {
    expect([doc.layout, doc.choices.layout]).toEqual([null, undefined]);
  });
});
