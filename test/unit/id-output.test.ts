import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvLine } from '../../src/engine/ids/csv';
import { Cycles, type CycleRules } from '../../src/engine/ids/cycles';
import { FileNames } from '../../src/engine/ids/file-names';

describe('file names for ids', () => {
  it.each([
    ['4312', '4312.log'],
    ['../../etc/passwd', '__.._etc_passwd.log'],
    ['IPC Server handler 3: on 80', 'IPC_Server_handler_3_on_80.log'],
    ['nul', '_nul.log'],
    ['COM1.old', '_COM1.old.log'],
    ['-rf', '_rf.log'],
    ['线程-1', '线程-1.log'],
  ])('turn %s into %s', (id, name) => {
    expect(new FileNames('.log').next(id)).toBe(name);
  });

  it('are safe and distinct on a file system that ignores case and normalises', () => {
    const awkward = fc.constantFrom(
      'a',
      'A',
      'é',
      'e\u0301',
      'a/',
      'a\\',
      'a_',
      'a(2)',
      'ß',
      'SS',
      '.',
      '..',
      '𝒳'.repeat(300),
    );
    fc.assert(
      fc.property(fc.array(fc.oneof(awkward, fc.string({ unit: 'binary' })), { size: 'medium' }), (ids) => {
        const namer = new FileNames('.log');
        const names = ids.map((id) => namer.next(id));
        expect(new Set(names.map((name) => name.normalize('NFD').toUpperCase())).size).toBe(ids.length);
        for (const name of names) {
          expect(name).not.toMatch(/^[.-]|[<>:"/\\|?*\p{C}]/u);
          expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
        }
      }),
    );
  });
});

describe('a CSV line', () => {
  it('quotes separators, quotes and line breaks', () => {
    expect(csvLine(['a', 'b,c', 'say "x"', 'l\nm', '', 'x;=1'])).toBe(
      'a,"b,c","say ""x""","l\nm",,"x;=1"\r\n',
    );
  });

  it.each(['=1+1', '+1', '-2+3', '@SUM(A1)', '＝1', '007', '12345678901234567890', '12e4'])(
    'keeps %s as text',
    (cell) => {
      expect(csvLine([cell])).toBe(`'${cell}\r\n`);
    },
  );

  it('guards a formula behind white space and leaves ordinary numbers alone', () => {
    expect(csvLine([' =1', '\t=1', '0', '4312', '0.5'])).toBe(`' =1,"'\t=1",0,4312,0.5\r\n`);
  });
});

/** Each step is an id and the patterns that match its line: `a`, `b`, `c` and the end `z`. */
function summarise(steps: string, rules: Partial<CycleRules> = {}) {
  const rows: string[] = [];
  const cycles = new Cycles(
    { patternCount: 3, hasEnd: false, maxOpenCycles: 99, maxOpenCharacters: 999, ...rules },
    ({ id, firstLine, lastLine, captures }, status) =>
      rows.push(
        `${id} ${firstLine}-${lastLine} ${status} ${captures.flatMap((values) => values ?? []).join('')}`,
      ),
  );
  steps.split(' ').forEach((step, index) => {
    const patterns = rules.hasEnd ? ['a', 'b', 'c', 'z'] : ['a', 'b', 'c'];
    const captures = patterns.map((name) => (step.includes(name) ? [`${name}${index + 1}`] : null));
    cycles.add({ id: step[0], line: index + 1, captures });
  });
  cycles.abandon(Infinity);
  return rows;
}

describe('the cycles of a summary', () => {
  it('end when every pattern has matched, in any order, and begin again', () => {
    expect(summarise('1a 2c 1b 2ab 1c 1a')).toEqual([
      '2 2-4 complete a4b4c2',
      '1 1-5 complete a1b3c5',
      '1 6-6 unfinished a6',
    ]);
  });

  it('keep the first value of a pattern that repeats', () => {
    expect(summarise('1a 1b 1b 1c')).toEqual(['1 1-4 complete a1b2c4']);
  });

  it('do not pair the start of a cycle that was cut short with the end of the next', () => {
    expect(summarise('1a 1b 1a 1b 1c')).toEqual(['1 1-2 unfinished a1b2', '1 3-5 complete a3b4c5']);
  });

  it('end only at the end pattern when there is one', () => {
    expect(summarise('1abc 1a 1z 1b 1z 1abc', { hasEnd: true })).toEqual([
      '1 1-3 complete a1b1c1z3',
      '1 4-5 partial b4z5',
      '1 6-6 unfinished a6b6c6',
    ]);
  });

  it.each([{ maxOpenCycles: 2 }, { maxOpenCharacters: 8 }])(
    'give up the oldest past %o, losing no value',
    (limit) => {
      expect(summarise('1a 2a 3a 2bc 1bc', limit)).toEqual([
        '1 1-1 unfinished a1',
        '2 2-4 complete a2b4c4',
        '3 3-3 unfinished a3',
        '1 5-5 unfinished b5c5',
      ]);
    },
  );
});
