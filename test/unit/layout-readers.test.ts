import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detectLayout } from '../../src/engine/log/detect';
import { createFieldReader } from '../../src/engine/log/field-reader';
import { parseLevel } from '../../src/engine/log/levels';
import { chooseLayout, patternGroups } from '../../src/model/layout';
import { FORMATS } from '../tools/log/formats';
import { readFields } from '../tools/log/read-fields';
import { renderLog } from '../tools/log/render';
import { SEED } from '../tools/seed';

const repeat = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index));

describe('levels', () => {
  test.each([
    ['fatal', 'F FATAL crit CRITICAL emerg alert PANIC 60 2'],
    ['error', 'E err ERROR Error SEVERE ERRO 50 3'],
    ['warn', 'W warn Warning WRN 40 4'],
    ['info', 'I info Information notice LOG Note 30 6'],
    ['debug', 'D debug DBG FINE DEBUG3 20 7'],
    ['trace', 'V trace Verbose FINEST trace8 10'],
    [null, 'errors in warned X e- 9 9000 é'],
  ])('%s is spelt %s', (level, spellings) => {
    expect(spellings.split(' ').filter((spelling) => parseLevel(spelling) !== level)).toEqual([]);
  });
});

describe('text that is no log', () => {
  test.each<[string, string[]]>([
    ['nothing', ['', '']],
    [
      'prose with dates',
      repeat(40, (i) => `The meeting was moved to 2026-03-01 10:${10 + i}:00 at the last minute.`),
    ],
    ['numbered references', repeat(40, (i) => `[${i + 1}] Some Author, Some Title`)],
    ['a table of numbers', repeat(40, (i) => `${1000 + (i % 7)} ${i * 31} 17.5`)],
    ['source code', repeat(40, (i) => (i % 2 ? `items[${i % 5}] = next();` : 'log.info("done");'))],
    ['JSON data', repeat(40, (i) => `{"id":${i},"name":"Ann","priority":3}`)],
  ])('%s has no layout', (_, lines) => expect(detectLayout([lines])).toBeNull());

  test('a long banner does not outvote the rest of the file', () => {
    const banner = repeat(60, (i) => `option_${i} = 2019-05-05 01:02:03 [${i}]`);
    const log = repeat(90, (i) => `Mar  1 10:00:00 web1 sshd[${100 + (i % 9)}]: ready`);
    expect(readFields(detectLayout([banner, log]), [banner[0], log[0]])).toMatchObject([
      null,
      { pid: '100' },
    ]);
  });

  test('records are found among traces forty times as long', () => {
    const lines = repeat(2000, (i) =>
      i % 41 ? '\tat com.example.Shop.buy(Shop.java:88)' : '2026-03-01 10:00:00 [77] ERROR failed',
    );
    expect(detectLayout([lines])?.fields).toEqual(['time', 'level', 'pid']);
  });
});

describe("the user's patterns", () => {
  const lines = [
    '2026-03-01 10:00:00 [77] WARN grüße 😀 req=ab12 done',
    '2026-03-01 10:00:01 [78] INFO idle',
    '  at frame',
  ];
  const time = Date.UTC(2026, 2, 1, 10);

  test('a group of any other name is the id, and the detected fields stay', () => {
    const read = readFields(detectLayout([lines], { pattern: 'req=(?<request>\\w+)' }), lines);
    expect(read).toEqual([{ time, level: 'warn', pid: 'ab12' }, { time: time + 1000, level: 'info' }, null]);
  });

  test('a pattern alone gives every field, trimmed, and its clock is learnt', () => {
    const own = ['at=13.03.2026 10:00:00;50; a b ;x', 'more'];
    const layout = chooseLayout(
      { detected: null, clock: detectLayout([own], { pattern: 'at=(?<time>[^;]+)' })!.clock },
      { pattern: 'at=(?<time>[^;]+);(?<level>\\d+);(?<thread>[^;]+);(?<pid>\\d*)' },
    );
    expect(readFields(layout, own)).toEqual([
      { time: Date.UTC(2026, 2, 13, 10), level: 'error', thread: 'a b' },
      null,
    ]);
  });

  test('only lines that match the record start begin a record', () => {
    const read = readFields(detectLayout([lines], { recordStart: '^###|idle' }), [...lines, '### 2']);
    expect(read.map((fields) => fields && (fields.pid ?? ''))).toEqual([null, '78', null, '']);
  });

  test('spans are right after bytes that are not UTF-8', () => {
    const reader = createFieldReader(chooseLayout(null, { pattern: 'id=(?<pid>\\d+)' })!);
    fc.assert(
      fc.property(fc.uint8Array({ min: 0x7e, maxLength: 12 }), (junk) => {
        const bytes = Buffer.concat([junk, Buffer.from(' id=42')]);
        reader.read(bytes, 0, bytes.length);
        expect([...reader.spans.subarray(4, 6)]).toEqual([bytes.length - 2, bytes.length]);
      }),
      { numRuns: 2000 },
    );
  });

  test('look-behinds, escapes and classes are no groups', () => {
    expect(patternGroups('(?<=a)(?<!b)\\(?<x>[(?<y>](?<level>.)(?<key>.)')).toEqual({
      level: 'level',
      pid: 'key',
    });
  });
});

describe('damaged input', () => {
  const logs = Object.values(FORMATS).map((templates) =>
    renderLog(templates, 12, SEED, false).map((line) => line.text),
  );
  const edits = fc.array(
    fc.tuple(
      fc.nat(90),
      fc.nat(6),
      fc.string({ unit: fc.constantFrom(...'[]{}()"\\:=|, \t09aé'), maxLength: 4 }),
    ),
    { maxLength: 4 },
  );
  const damage = (line: string, changes: [number, number, string][]) =>
    changes.reduce((text, [at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut), line);

  test('a reader stays inside its line and forgets the one before', () => {
    const layouts = logs.map((lines) => detectLayout([lines])!);
    fc.assert(
      fc.property(fc.nat(logs.length - 1), edits, fc.nat(200), (index, changes, length) => {
        const [before, whole, after] = logs[index];
        const line = damage(whole, changes).slice(0, length);
        const [alone] = readFields(layouts[index], [line]);
        expect(readFields(layouts[index], [before, line, whole.slice(length), after])[1]).toEqual(alone);
      }),
      { numRuns: 10_000 },
    );
  });

  test('a time is read the same after one that differs from it in a few bytes', () => {
    const layouts = logs.map((lines) => detectLayout([lines])!);
    const swaps = fc.array(fc.tuple(fc.nat(40), fc.constant(1), fc.constantFrom(...'0123456789.,: ')), {
      maxLength: 3,
    });
    fc.assert(
      fc.property(fc.nat(logs.length - 1), swaps, (index, changes) => {
        const [whole] = logs[index];
        const twin = damage(whole, changes);
        expect(readFields(layouts[index], [whole, twin])[1]).toEqual(readFields(layouts[index], [twin])[0]);
      }),
      { numRuns: 10_000 },
    );
  });

  test('whatever is detected is plain JSON that a reader can use', () => {
    fc.assert(
      fc.property(fc.nat(logs.length - 1), edits, (index, changes) => {
        const lines = logs[index].map((line) => damage(line, changes));
        const layout = detectLayout([lines]);
        expect(readFields(JSON.parse(JSON.stringify(layout)) as typeof layout, lines)).toEqual(
          readFields(layout, lines),
        );
      }),
      { numRuns: 1500 },
    );
  });

  test.each([
    '[',
    '1',
    '1 ',
    '1:',
    'a=',
    '"',
    '{"a":',
    '{"a":"\\',
    'Mar ',
    'pid=',
    '2026-03-01 10:00:00 ',
    'a[1]',
  ])('a megabyte of %j on every line is got through, and gives no thread', (unit) => {
    const lines = Array<string>(200).fill(unit.repeat(2 ** 20 / unit.length));
    expect(detectLayout([lines])?.fields ?? []).not.toContain('thread');
  });
});
