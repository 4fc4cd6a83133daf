import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keyAction } from '../../src/webview/viewport/keys';
import { rulerBands } from '../../src/webview/viewport/ruler-bands';
import { byteScale } from '../../src/webview/viewport/scale';
import { layOutIn, shownAs, wrapIndexes } from '../../src/webview/viewport/text/geometry';
import { piecesOf } from '../../src/webview/viewport/text/pieces';
import { thumbBox, travelAt } from '../../src/webview/viewport/thumb';
import { TIB } from '../tools/sizes';

/** Ten pixels for each ASCII character, and twenty for any other grapheme. */
const layOut = layOutIn({ measure: (text) => (/^[ -~]+$/.test(text) ? 10 * text.length : 20), tabSize: 4 });

const GRAPHEMES = ['a', 'b', ' ', ',', '\t', '\0', '日', '한', '😀', 'e\u0301', '👨‍👩‍👧', '🇯🇵', '\u202e'];
const graphemes = fc.array(fc.constantFrom(...GRAPHEMES), { maxLength: 60, size: 'max' });

describe('a row of text', () => {
  test('has a caret stop between any two graphemes, and nowhere else', () => {
    fc.assert(
      fc.property(graphemes, (parts) => {
        const text = parts.join('');
        const starts = [...new Intl.Segmenter().segment(text)].map(({ index }) => index);
        expect([...layOut(text).indexes]).toEqual([...starts, text.length]);
      }),
    );
  });

  test('has its tabs end on tab stops, and its control characters take the room of their names', () => {
    expect([...layOut('a\t日\t\t\0').xs]).toEqual([0, 10, 40, 60, 80, 120, 140]);
    expect(['\0', '\x1b', '\x7f', '\u202e', 'é'].map(shownAs)).toEqual(['^@', '^[', '^?', '[U+202E]', 'é']);
  });

  test('wraps between graphemes, into lines that fit', () => {
    fc.assert(
      fc.property(graphemes, fc.integer({ min: 80, max: 300 }), (parts, width) => {
        const text = parts.join('');
        const stops = layOut(text);
        const edges = [0, ...wrapIndexes(text, stops, width), text.length];
        const xs = edges.map((index) => stops.xs[stops.indexes.indexOf(index)]);
        expect(xs).not.toContain(undefined);
        for (let line = 1; line < xs.length; line++)
          expect(xs[line] - xs[line - 1]).toBeLessThanOrEqual(width);
        expect(new Set(edges).size).toBe(text === '' ? 1 : edges.length);
      }),
    );
  });

  test('wraps after a word where it can', () => {
    expect(wrapIndexes('one two three', layOut('one two three'), 100)).toEqual([8]);
  });

  test('is cut wherever a mark, a field or the selection starts or ends', () => {
    const row = {
      offset: 0,
      end: 11,
      line: 1,
      text: 'abc\tefghij',
      marks: [{ start: 1, end: 6, mark: 0 }],
      fields: [{ start: 5, end: 8, field: 'pid' as const }],
    };
    const looks = piecesOf(row, { start: 0, end: 9 }, { start: 7, end: 10 }, null).map(
      ({ start, end, type, mark, field, selected }) =>
        [row.text.slice(start, end), type, mark && 'mark', field?.field, selected && 'selected']
          .filter(Boolean)
          .join(' '),
    );
    expect(looks).toEqual([
      'a text',
      'bc text mark',
      '\t tab mark',
      'e text mark',
      'f text mark pid',
      'g text pid',
      'h text pid selected',
      'i text selected',
    ]);
  });
});

describe('the scrollbar', () => {
  test('leads back to the byte that it marks, at any size and in either order', () => {
    const sizes = fc.constantFrom(1000, 2 ** 32 + 5, TIB);
    fc.assert(
      fc.property(
        sizes,
        fc.double({ min: 0, max: 0.999, noNaN: true }),
        fc.boolean(),
        (size, share, reversed) => {
          const scale = byteScale(0, size, reversed);
          const offset = Math.floor(size * share);
          expect(scale.offsetAt(scale.fractionAt(offset))).toBe(offset);
        },
      ),
    );
  });

  test('gives all its length to the part of the file that a filter passes', () => {
    const scale = byteScale(0, 4000, false, [0, 0, 7, 0]);
    expect([0, 0.5].map((fraction) => scale.offsetAt(fraction))).toEqual([2000, 2500]);
  });

  test('keeps the thumb large enough to grab, and its two ends exact', () => {
    const { start, length } = thumbBox({ travel: 1, share: 1e-12 }, 600);
    expect([start, length]).toEqual([580, 20]);
    expect([-5, 290, 580, 9999].map((pixel) => travelAt(pixel, length, 600))).toEqual([0, 0.5, 1, 1]);
  });

  test('shows a single hit beside a million, and upside down when the newest come first', () => {
    const density = [1e6, ...Array<number>(98).fill(0), 1];
    const bands = (reversed: boolean) =>
      rulerBands(density, { size: TIB, floor: 0 }, byteScale(0, TIB, reversed), 300).map(
        ({ top, strength }) => [top < 150 ? 'top' : 'bottom', strength === 1 ? 'strong' : 'faint'],
      );
    expect(bands(false)).toEqual([
      ['top', 'strong'],
      ['bottom', 'faint'],
    ]);
    expect(bands(true)).toEqual([
      ['top', 'faint'],
      ['bottom', 'strong'],
    ]);
  });
});

describe('a key', () => {
  const press = (key: string, code: string, held: object = {}) => ({
    key,
    code,
    ctrlKey: false,
    altKey: false,
    metaKey: false,
    shiftKey: false,
    ...held,
  });

  test('means what it does in the text editor of that platform', () => {
    expect(keyAction(press('ArrowDown', '', { metaKey: true, shiftKey: true }), true)).toEqual({
      type: 'move',
      motion: 'bottom',
      select: true,
    });
    expect(keyAction(press('ArrowDown', '', { ctrlKey: true }), false)).toEqual({
      type: 'scroll',
      by: 'line',
      backward: false,
    });
    expect(keyAction(press('с', 'KeyC', { ctrlKey: true }), false)).toEqual({ type: 'copy' });
  });

  test('is left to VS Code if it moves nothing here', () => {
    expect(keyAction(press('PageDown', '', { ctrlKey: true }), false)).toBeNull();
    expect(keyAction(press('C', 'KeyC', { ctrlKey: true, shiftKey: true }), false)).toBeNull();
  });
});
