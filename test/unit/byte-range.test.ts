import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseByteCount, parseByteRange } from '../../src/model/byte-range';

test.each([
  ['4096', 4096],
  ['1,048,576', 2 ** 20],
  ['0x1_0000_000B', 2 ** 32 + 11],
  ['1.5 MB', 1.5 * 2 ** 20],
  ['2GiB', 2 ** 31],
  ['12 bytes', 12],
  ['1.5', null],
  ['1,5', null],
  ['-1', null],
  ['0x_', null],
  ['99999999T', null],
  ['', null],
])('the count %j is %j', (text, count) => {
  expect(parseByteCount(text)).toBe(count);
});

test.each([
  ['0x100..0x200', 256, 512],
  ['100 - 200', 100, 200],
  ['100 200', 100, 200],
  ['100, 200', 100, 200],
  ['1,000 to 2,000', 1000, 2000],
  ['4096 +512', 4096, 4608],
  ['1k length 1k', 1024, 2048],
  ['9000..', 9000, 10_000],
  ['9000 + 1M', 9000, 10_000],
  ['First 10 bytes', 0, 10],
  ['first 1G', 0, 10_000],
  ['last 64', 9936, 10_000],
  ['last 1G', 0, 10_000],
  ['all but the last 256', 0, 9744],
  ['all but last 1G', 0, 0],
  ['all but the first 0x10', 16, 10_000],
])('in 10,000 bytes, %j is from %i to %i', (text, from, to) => {
  expect(parseByteRange(text, 10_000)).toEqual({ from, to });
});

test.each([
  ['200..100', 'The end comes before the start'],
  ['20000..30000', 'past the end of the file'],
  ['100', 'Type a range'],
  ['100 +', 'Type a range'],
  ['last', 'Type a range'],
])('%j is refused', (text, message) => {
  expect(parseByteRange(text, 10_000)).toContain(message);
});

test('whatever is typed gives a message or whole offsets inside the file', () => {
  const word = fc.constantFrom(...'0|7|900|0x|f|.|..|,|_|+|-| |k|first |last |all but |end'.split('|'));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      const range = parseByteRange(words.join(''), 1000);
      if (typeof range === 'string') return true;
      const { from, to } = range;
      return Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= 1000;
    }),
    { numRuns: 5000 },
  );
});
