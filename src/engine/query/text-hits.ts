// Running a regex over decoded text and turning its matches into byte offsets.
import { isLowSurrogate } from '../text/unicode-codecs';
import type { VisibleText } from '../text/visible-text';

/**
 * Takes each hit in order, and returns true to stop. A `chained` hit was found without its line's start in
 * view, so where the search goes on depends on where this hit ends.
 */
export type HitVisitor = (offset: number, end: number, chained: boolean) => boolean | void;

/**
 * Visits the matches from `index` on in text that starts at the offset `base`. `regex` has the flag `g`. True
 * if the visitor stopped.
 */
export function visitMatches(
  regex: RegExp,
  { text, columns }: VisibleText,
  base: number,
  index: number,
  visit: (offset: number, end: number) => boolean | void,
): boolean {
  const splitsPair = (at: number): boolean => isLowSurrogate(text.charCodeAt(at));
  regex.lastIndex = index;
  for (let match = regex.exec(text); match; match = regex.exec(text)) {
    const start = match.index;
    // Outside Unicode mode a match can start or end between the halves of a character.
    const end = regex.lastIndex + (splitsPair(regex.lastIndex) ? 1 : 0);
    regex.lastIndex = end > start ? end : end + (splitsPair(end + 1) ? 2 : 1);
    if (splitsPair(start)) continue;
    if (visit(base + (columns?.[start] ?? start), base + (columns?.[end] ?? end))) return true;
  }
  return false;
}
