/**
 * Where each grapheme of a row lies, worked out from measured widths and not asked of the browser. That lets
 * rows be wrapped before they are drawn, and lets a long row be drawn only where it is seen.
 */
import { firstIndex } from '../../../model/numbers';
import { forEachGrapheme } from './characters';

export interface Font {
  /** In pixels, letter spacing included. */
  readonly measure: (grapheme: string) => number;
  readonly tabSize: number;
}

/** The caret stops of a text: `indexes[n]` is drawn at `xs[n]`. Both ends are included. */
export interface Stops {
  readonly indexes: Uint32Array;
  readonly xs: Float32Array;
}

const TAB = 0x09;

/** Characters that would be invisible or would reorder their neighbours, as a character class. */
export const SPELLED_OUT =
  '\\x80-\\x9f\\xad\\u061c\\u200b\\u200e\\u200f\\u2028-\\u202e\\u2060\\u2066-\\u2069\\ufeff';
const IS_SPELLED_OUT = new RegExp(`^[${SPELLED_OUT}]`);

/**
 * What stands for a grapheme on screen: `[U+202E]` for an invisible character, and for a control character
 * `^@`, as in `less`. Unicode's pictures of those are missing from many fonts, and hard to read in the rest.
 */
export function shownAs(grapheme: string): string {
  const code = grapheme.charCodeAt(0);
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  if (code < 0x7f || !IS_SPELLED_OUT.test(grapheme)) return grapheme;
  return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
}

/** Returns the function that lays a text out in a font. */
export function layOutIn(font: Font): (text: string) => Stops {
  const ascii = Float64Array.from({ length: 0x80 }, (_, code) =>
    font.measure(shownAs(String.fromCharCode(code))),
  );
  const space = font.measure(' ');
  const tab = space * font.tabSize;
  return (text) => {
    const indexes = new Uint32Array(text.length + 1);
    const xs = new Float32Array(text.length + 1);
    let count = 1;
    let x = 0;
    forEachGrapheme(text, (start, end) => {
      const code = text.charCodeAt(start);
      if (code === TAB) x = (Math.floor((x + space / 2) / tab) + 1) * tab;
      else if (code < ascii.length && end === start + 1) x += ascii[code];
      else x += font.measure(shownAs(text.slice(start, end)));
      indexes[count] = end;
      xs[count++] = x;
    });
    return { indexes: indexes.subarray(0, count), xs: xs.subarray(0, count) };
  };
}

/** The number of the first stop at or after an index. */
export function stopAtIndex({ indexes }: Stops, index: number): number {
  return firstIndex(indexes.length - 1, (stop) => indexes[stop] >= index);
}

export function stopNearX({ xs }: Stops, x: number): number {
  return firstIndex(xs.length - 1, (stop) => (xs[stop] + xs[stop + 1]) / 2 > x);
}

/** The defaults of the editor's word wrap, and any CJK character. */
const BREAKS_AFTER = /[ \t})\]?|/&.,;\u2e80-\ud7af\uff01-\uff60]/;
const BREAKS_BEFORE = /[([{+\u3040-\ud7af]/;

/** The indexes at which a text goes on to a new line so that no line is wider than `width`. */
export function wrapIndexes(text: string, { indexes, xs }: Stops, width: number): number[] {
  const mayBreakAt = (stop: number): boolean =>
    text[indexes[stop]] !== ' ' &&
    (BREAKS_AFTER.test(text[indexes[stop - 1]]) || BREAKS_BEFORE.test(text[indexes[stop]]));
  const wraps: number[] = [];
  for (let start = 0; ;) {
    const limit = xs[start] + width;
    const fits = Math.max(start + 1, firstIndex(xs.length, (stop) => xs[stop] > limit) - 1);
    if (fits >= xs.length - 1) return wraps;
    let stop = fits;
    while (stop > start && !mayBreakAt(stop)) stop--;
    start = stop > start ? stop : fits;
    wraps.push(indexes[start]);
  }
}
