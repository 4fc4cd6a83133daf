import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splitEscapes, stripEscapes } from '../../src/engine/text/ansi';
import { stylesOf } from '../../src/engine/text/ansi-styles';

const FINISHED = [
  '\x1b[m',
  '\x1b[1;31m',
  '\x1b[?25l',
  '\x1b[2 q',
  '\x1b]0;a title\x07',
  '\x1b]8;;https://example.com/é\x1b\\',
  '\x1bP1$r0m\x1b\\',
  '\x1b(B',
  '\x1b7',
  '\x1bM',
];
const noise = fc.string({ unit: fc.constantFrom(...'\x1b\x1b\x1b[[]P\\\x07;:mm(01235 8é\n'), maxLength: 60 });

describe('escape sequences', () => {
  it('finds exactly the sequences that were put between plain text', () => {
    const pairs = fc.array(fc.tuple(fc.constantFrom(...FINISHED), fc.string()));
    fc.assert(
      fc.property(pairs, (parts) => {
        const text = parts.flat().join('');
        expect(splitEscapes(text).map(({ start, end }) => text.slice(start, end))).toEqual(
          parts.map(([sequence]) => sequence),
        );
        expect(stripEscapes(text)).toBe(parts.map(([, plain]) => plain).join(''));
      }),
      { seed: 1 },
    );
  });

  it.each(['a\x1b', 'a\x1b[31', 'a\x1b[31é', 'a\x1b]0;title', 'a\x1bPrest', '\x1b]0;a\nb\x07'])(
    'leaves the unfinished sequence in %j as text',
    (text) => {
      expect(stripEscapes(text)).toBe(text);
    },
  );

  it('still finds a sequence after an unfinished one', () => {
    expect(stripEscapes('\x1b]0;a \x1b[31mred')).toBe('\x1b]0;a red');
  });

  it('gets through a million unfinished sequences and one very long one', () => {
    expect(splitEscapes('\x1b]'.repeat(1_000_000))).toEqual([]);
    expect(splitEscapes(`\x1b[${'1'.repeat(5_000_000)}`)).toEqual([]);
  });
});

describe('styles', () => {
  it('gives positions in the stripped text', () => {
    expect(stylesOf('a\x1b[1;31mb\x1b(Bc\x1b[22;104md\x1b[me')).toEqual([
      { start: 1, end: 3, foreground: 1, effects: ['bold'] },
      { start: 3, end: 4, foreground: 1, background: 12 },
    ]);
  });

  it.each([
    ['30', { foreground: 0 }],
    ['38;5;9', { foreground: 9 }],
    ['38;5;208', { foreground: '#ff8700' }],
    ['48;5;244', { background: '#808080' }],
    ['38;2;1;2;255;4', { foreground: '#0102ff', effects: ['underline'] }],
    ['38:2::1:2:3', { foreground: '#010203' }],
    ['38:2:1:2:3', { foreground: '#010203' }],
    ['48:5:1;7', { background: 1, effects: ['reverse'] }],
    ['58;5;1;3', { effects: ['italic'] }],
    ['4;9;4:0', { effects: ['strikethrough'] }],
    ['32;38;5;999', { foreground: 2 }],
    ['31;;2', { effects: ['dim'] }],
  ])('reads the parameters %s', (parameters, style) => {
    expect(stylesOf(`\x1b[${parameters}mx`)).toEqual([{ start: 0, end: 1, ...style }]);
  });

  it('gives ordered spans inside the text, with valid colours, for any input', () => {
    fc.assert(
      fc.property(noise, (text) => {
        let previousEnd = 0;
        for (const span of stylesOf(`\x1b[1m${text}`)) {
          expect(span.start).toBeGreaterThanOrEqual(previousEnd);
          expect(span.end).toBeGreaterThan(span.start);
          expect(String(span.foreground ?? 0)).toMatch(/^(\d|1[0-5]|#[0-9a-f]{6})$/);
          previousEnd = span.end;
        }
        expect(previousEnd).toBeLessThanOrEqual(stripEscapes(text).length);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});
