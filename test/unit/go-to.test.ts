import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeDestination, parseDestination, type Extent } from '../../src/model/go-to';
import { TIB } from '../tools/sizes';

const text: Extent = { size: TIB, lineCount: null, hasLines: true };
const line = (line: number, column = 1) => ({ kind: 'line', line, column });
const row = (at: number) => ({ kind: 'row', offset: at });
const offset = (offset: number) => ({ kind: 'offset', offset });

describe('Go to', () => {
  test.each([
    ['1200000', line(1_200_000)],
    ['1,200,000', line(1_200_000)],
    ['1 200 000', line(1_200_000)],
    ['1.2M', line(1_200_000)],
    ['1.1 m', line(1_100_000)],
    ['4.35k', line(4350)],
    ['5G', line(5_000_000_000)],
    [' :12:5 ', line(12, 5)],
    ['12:', line(12)],
    ['0', line(1)],
    ['-100', { kind: 'tail', lines: 100 }],
    ['-1k', { kind: 'tail', lines: 1000 }],
    ['0x1F00', offset(0x1f00)],
    ['0XFFFFFFFFF', offset(2 ** 36 - 1)],
    ['@4096', offset(4096)],
    ['@1.5G', offset(1.5 * 2 ** 30)],
    ['@-16', offset(TIB - 16)],
    ['-0x10', offset(TIB - 16)],
    ['50%', row(TIB / 2)],
    ['12.5 %', row(TIB / 8)],
    ['0%', row(0)],
  ])('%j is understood', (input, expected) => {
    expect(parseDestination(input, text)).toEqual(expected);
  });

  test.each([
    '',
    '-',
    '@',
    '0x',
    'abc',
    '1.5',
    '1,20',
    '1.2345k',
    '1e3',
    '--1',
    '-1:5',
    '-5%',
    '1:2:3',
    '9'.repeat(17),
  ])('%j is refused', (input) => {
    expect(parseDestination(input, text)).toBeNull();
  });

  test('a place beyond either end is that end', () => {
    const small = { size: 100, lineCount: 7, hasLines: true };
    expect(parseDestination('8', small)).toEqual(line(7));
    expect(parseDestination('-8', small)).toEqual({ kind: 'tail', lines: 7 });
    expect(parseDestination('@101', small)).toEqual(offset(100));
    expect(parseDestination('@-101', small)).toEqual(offset(0));
    expect(parseDestination('250%', small)).toEqual(row(100));
  });

  test('where there are no lines, a bare number is an offset', () => {
    expect(parseDestination('4096', { ...text, hasLines: false })).toEqual(offset(4096));
    expect(parseDestination('-16', { ...text, hasLines: false })).toEqual(offset(TIB - 16));
  });

  test('the prompt says what Enter will do', () => {
    const said = (input: string) => describeDestination(parseDestination(input, text)!);
    expect(said('1.2M:7')).toBe('Go to line 1,200,000, character 7.');
    expect(said('-1')).toBe('Go to 1 line from the end.');
    expect(said('@7936')).toBe('Go to byte 7,936 (0x1F00).');
  });

  test('any number is read back from each of its spellings', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: TIB }), (n) => {
        expect(parseDestination(n.toLocaleString('en-US'), text)).toEqual(line(n));
        expect(parseDestination(`${(n / 1000).toFixed(3)}k`, text)).toEqual(line(n));
        expect(parseDestination(`0x${n.toString(16)}`, text)).toEqual(offset(n));
        expect(parseDestination(`@${n}`, text)).toEqual(offset(n));
      }),
    );
  });

  test('any input gives nothing, or whole numbers within the file', () => {
    const piece = fc.constantFrom(...'0019,._ -@%:xkMGbe\n', '0x', '99999999', 'constructor');
    const input = fc.oneof(fc.string({ unit: piece, maxLength: 8 }), fc.string({ unit: 'binary' }));
    const extent = fc.record({ size: fc.nat(), lineCount: fc.option(fc.nat()), hasLines: fc.boolean() });
    fc.assert(
      fc.property(input, extent, (input, extent) => {
        const { kind, ...numbers } = parseDestination(input, extent) ?? { kind: null };
        const [least, most] =
          kind === 'offset' || kind === 'row' ? [0, extent.size] : [1, Number.MAX_SAFE_INTEGER];
        return Object.values<number>(numbers).every((n) => Number.isInteger(n) && n >= least && n <= most);
      }),
      { numRuns: 20_000 },
    );
  });
});
