// The kernel that recognises headers, against the reader whose work it spares.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectLayout } from '../../src/engine/log/detect';
import { createFieldReader, slotOf } from '../../src/engine/log/field-reader';
import { HeaderMemo } from '../../src/engine/log/header-memo';
import { TEXT } from '../../src/engine/scan/buffers';
import { STARTS } from '../../src/engine/scan/chunk';
import { heap, heapWords, reserve } from '../../src/engine/scan/heap';
import { loadKernels } from '../../src/engine/scan/kernels/load';
import type { Layout } from '../../src/model/layout';
import type { Field } from '../../src/model/log';
import { DIST } from '../tools/engine';
import { FORMATS } from '../tools/log/formats';
import { LogGenerator } from '../tools/log/generator';
import { renderLog } from '../tools/log/render';
import { Random } from '../tools/random';
import { runs } from '../tools/seed';

const MAX_LINES = 8192;
const kernels = loadKernels(DIST, true);
const KINDS = reserve(MAX_LINES);
const VALUES = [0, 1, 2].map(() => heapWords.subarray(reserve(4 * MAX_LINES) >> 2));

/** Gives every line to both, fails where they differ, and returns the share of records that were recalled. */
function recalledShare(
  layout: Layout,
  fields: readonly Field[],
  lines: readonly string[],
  ending = '\n',
): number {
  const reader = createFieldReader(layout);
  const memo = HeaderMemo.for(
    kernels,
    reader,
    fields.map((field, index) => ({ field, values: VALUES[index] })),
  );
  if (!memo) return 0;
  const starts = heapWords.subarray(STARTS >> 2);
  starts[0] = TEXT;
  lines.forEach(
    (line, index) => (starts[index + 1] = starts[index] + heap.write(line + ending, starts[index])),
  );
  const seen: unknown[] = [];
  const numberOf = (field: Field): number => {
    const [start, end] = reader.spans.subarray(slotOf(field));
    const value =
      field === 'level' ? reader.level(heap) : start < 0 ? null : heap.toString('latin1', start, end);
    return seen.includes(value) ? seen.indexOf(value) : seen.push(value) - 1;
  };
  let [records, recalled] = [0, 0];
  for (const [line, text] of lines.entries()) {
    const known = memo.recall(line, line + 1, KINDS) > line;
    const end = starts[line + 1] - ending.length;
    const truth = reader.read(heap, starts[line], end) ? fields.map(numberOf) : null;
    const given = fields.map((_, column) => VALUES[column][line]);
    if (known && String(given) !== String(truth))
      expect({ text, values: given }).toEqual({ text, values: truth });
    if (!truth) continue;
    records++;
    truth.forEach((value, column) => (VALUES[column][line] = value));
    if (known) recalled++;
    else memo.learn(line, starts[line], end);
  }
  return recalled / records;
}

function layoutOf(lines: readonly string[]): Layout {
  return detectLayout([lines])!;
}

const wantedIn = ({ fields }: Layout) => fields.filter((field) => field !== 'time' && field !== 'name');

const NOISE = [
  ' ',
  ' ',
  '  ',
  '\t',
  '[',
  ']',
  ']',
  '(',
  ')',
  ':',
  '.',
  '-',
  '|',
  '0',
  '7',
  '.5',
  'a',
  'Z',
  ' PM',
  ' UTC',
  ' +01',
  '\r',
  'é',
];

/** The same line, changed in a place or two near its start, or cut short there. */
function damaged(line: string, random: Random): string {
  for (let changes = 1 + random.below(2); changes > 0; changes--) {
    const at = random.below(Math.min(line.length, 90) + 1);
    const rest = random.below(10) === 0 ? '' : line.slice(at + random.below(2));
    line = line.slice(0, at) + (random.below(4) === 0 ? '' : random.pick(NOISE)) + rest;
  }
  return line.replace(/\r+$/, '');
}

test('nearly every record of an ordinary log is recalled', () => {
  const lines = new LogGenerator().take(700_000).toString().split('\n');
  const layout = layoutOf(lines);
  expect(recalledShare(layout, wantedIn(layout), lines)).toBeGreaterThan(0.98);
});

test.each(Object.entries(FORMATS))('what is recalled is what the reader finds: %s', (_name, templates) => {
  const lines = renderLog(templates, 200, 1, true).map(({ text }) => text);
  const layout = layoutOf(lines);
  fc.assert(
    fc.property(
      fc.nat(),
      fc.subarray(wantedIn(layout)),
      fc.constantFrom('\n', '\r\n'),
      (seed, fields, ending) => {
        const random = new Random(seed);
        // Near twins follow each other, so that what is learnt from one is tried on the next.
        const twins = Array.from({ length: 30 }, () => random.pick(lines)).flatMap((line) => {
          const odd = Array.from({ length: 12 }, () => damaged(line, random));
          return [line, ...odd.flatMap((twin) => [twin, damaged(twin, random), twin, line])];
        });
        recalledShare(layout, fields, twins, ending);
      },
    ),
    runs(4),
  );
});
