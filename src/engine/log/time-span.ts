import type { Span } from '../../model/rows';
import { TimeScanner } from './time-scanner';

/** As long as `Wednesday, 30 September 2026 10:00:00.123456789 +01:00`. */
const MAX_TIME_LENGTH = 56;

/** The whole time that a pointed-at word is part of, since most times are several words. Else the word. */
export function timeSpanAround(line: string, word: Span): Span {
  const scanner = new TimeScanner();
  // One byte for each character, so that indexes hold. No time has any but ASCII.
  const bytes = Buffer.from(line.slice(0, word.end + MAX_TIME_LENGTH).replace(/[^\0-\x7f]/g, '?'));
  for (let start = Math.max(0, word.start - MAX_TIME_LENGTH); start < word.end; start++) {
    if (/\w/.test(line.charAt(start - 1))) continue;
    const end = scanner.scanAny(bytes, start, bytes.length);
    if (end > word.start) return { start, end };
  }
  return word;
}
