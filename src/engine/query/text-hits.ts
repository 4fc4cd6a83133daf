// Running a regex over decoded text and turning its matches into byte offsets. A line too long to decode whole
// is taken in windows, with `matchReach` bytes of context on each side.
import type { OpenFile } from '../scan/open-file';
import { isLowSurrogate } from '../text/unicode-codecs';
import { indexAt, type VisibleText, visibleText } from '../text/visible-text';

/**
 * Takes each hit in order, and returns true to stop. A `chained` hit was found without its line's start in
 * view, so where the search goes on depends on where this hit ends.
 */
export type HitVisitor = (offset: number, end: number, chained: boolean) => boolean | void;

/** What to look for. `regex` has the flag `g`. */
export interface TextSearch {
  readonly regex: RegExp;
  readonly rawAnsi: boolean;
}

/** Visits the matches from `index` on in text that starts at the offset `base`. True if the visitor stopped. */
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

/** Visits the hits that start in `[from, to)` in the long line that holds `from`. True if the visitor stopped. */
export function visitLongLine(
  file: OpenFile,
  { regex, rawAnsi }: TextSearch,
  from: number,
  to: number,
  visit: HitVisitor,
): boolean {
  const { lines, codec, tuning } = file;
  let resume = from;
  for (let at = from; at < to; at += tuning.blockSize) {
    const stop = Math.min(to, at + tuning.blockSize);
    const start = lines.start(at, tuning.matchReach);
    const low = start < 0 ? lines.charStart(at - tuning.matchReach) : start;
    const end = lines.end(at, stop + tuning.matchReach);
    const high = end < 0 ? lines.charStart(stop + tuning.matchReach) : lines.contentEnd(low, end);
    const isLast = end >= 0 && end <= stop;
    const bytes = lines.cache.bytes(low, high);
    const text = visibleText(codec, bytes, 0, bytes.length, rawAnsi);
    let stopped = false;
    visitMatches(regex, text, low, indexAt(text, Math.max(at, resume) - low), (offset, hitEnd) => {
      if (offset >= stop && !isLast) return true;
      resume = hitEnd;
      return (stopped = offset >= at && visit(offset, hitEnd, true) === true);
    });
    if (stopped || isLast) return stopped;
  }
  return false;
}
