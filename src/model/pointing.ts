// Turns a field that the user points at in one line into a regex that finds it in the others. The result is
// shown for editing, so it is kept short and readable. Only regexes made here are run here, on a bounded line.
import { patternGroups } from './layout';
import type { Field } from './log';
import { escapeRegex } from './regex-escape';
import type { Span } from './rows';

/** Characters that end a value, as the inside of a regex's class. */
const BREAKS = String.raw`\s"',;&|()<>[\]{}`;
const WORD = new RegExp(`[^${BREAKS}=]+`, 'g');
const CLOSERS: Readonly<Record<string, string>> = {
  '[': ']',
  '(': ')',
  '<': '>',
  '{': '}',
  '"': '"',
  "'": "'",
};

/** Fields stand near the start of a line, and the regexes below are quadratic at worst. */
export const MAX_POINTED_COLUMN = 4096;

/** The words of a line, each of which could be a field. */
export function wordsOf(line: string): Span[] {
  return Array.from(line.slice(0, MAX_POINTED_COLUMN).matchAll(WORD)).flatMap(({ 0: word, index }) => {
    const key = /^[A-Za-z_][\w.-]*:(?=[^:/])/.exec(word)?.[0] ?? '';
    const value = word.slice(key.length).replace(/[:.]+$/, '');
    const start = index + key.length;
    return /[\p{L}\p{N}]/u.test(value) ? [{ start, end: start + value.length }] : [];
  });
}

/** Punctuation as it is; letters, digits and blanks in any number. */
function shapeOf(text: string): string {
  return text.replace(/(\s+)|([\w\u0080-\uffff]+)|./g, (piece, blanks, word) => {
    if (blanks) return String.raw`\s+`;
    if (!word) return escapeRegex(piece);
    return /^\w+$/.test(piece) ? String.raw`\w+` : String.raw`\S+?`;
  });
}

/** What the same field may look like in other lines, given what stands on each side of it here. */
function valuePattern(before: string, value: string, after: string): string {
  const closer = CLOSERS[before.trimEnd().at(-1) ?? ''];
  if (closer && after.trimStart().startsWith(closer) && !value.includes(closer)) {
    return `[^${escapeRegex(closer)}]+`;
  }
  if (new RegExp(`[${BREAKS}]`).test(value)) return shapeOf(value);
  const next = after[0] ?? ' ';
  if (new RegExp(`[${BREAKS}]`).test(next))
    return /^[\w-]+$/.test(value) ? String.raw`[\w.:@/+-]+` : `[^${BREAKS}]+`;
  return /\w/.test(next) || value.includes(next) ? shapeOf(value) : `[^${BREAKS}${escapeRegex(next)}]+`;
}

/** Ways to reach the field, the most telling first: by its key, its bracket, its column, or all before it. */
function leadIns(before: string): string[] {
  const ways: string[] = [];
  const keyed = /(?<![\w.-])([A-Za-z_][\w.-]*)(["']?)(\s*=\s*|(?<=["'])\s*:\s*|:|(?<=id): )(["'[]?)$/i.exec(
    before,
  );
  if (keyed) {
    const [, key, quote, separator, opener] = keyed;
    const joint = separator.trim() === separator && !quote ? separator : String.raw`${separator.trim()}\s*`;
    const lead = separator.startsWith(' ') ? String.raw`\s*` : '';
    ways.push(
      `${quote || String.raw`(?<![\w.-])`}${escapeRegex(key)}${quote}${lead}${joint}${escapeRegex(opener)}`,
    );
  }

  // Without this, the lines of a stack trace would match too and become records of their own.
  const first = /^\d/.test(before)
    ? String.raw`(?=\d)`
    : /^[^\w\s]/.test(before)
      ? `(?=${escapeRegex(before[0])})`
      : '';
  const start = /^\s/.test(before) ? String.raw`^\s*` : `^${first}`;
  const opener = /[[(<]\s*$/.exec(before)?.[0][0];
  if (opener) {
    const count = before.split(opener).length - 1;
    const step = `[^${escapeRegex(opener)}]*${escapeRegex(opener)}`;
    const anchor = start === '^' ? String.raw`^(?=\S)` : start;
    ways.push(
      anchor + (count === 1 ? step : `(?:${step}){${count}}`) + (/\s$/.test(before) ? String.raw`\s*` : ''),
    );
  }

  const columns = before.trimStart().split(/\s+/);
  const within = columns.pop() ?? '';
  const skipped = columns.length === 0 ? '' : String.raw`(?:\S+\s+){${columns.length}}`;
  ways.push(start + skipped + shapeOf(within), `^${shapeOf(before)}`, `^.{${before.length}}`);
  return ways;
}

/** A regex whose group `field` matches this span of the line, and its like in other lines. */
export function patternForSpan(line: string, { start, end }: Span, field: Field): string | null {
  if (end > MAX_POINTED_COLUMN) return null;
  const text = line.slice(0, 2 * MAX_POINTED_COLUMN);
  const before = text.slice(0, start);
  const value = text.slice(start, end);
  const values = [valuePattern(before, value, text.slice(end)), shapeOf(value), `.{${value.length}}`];
  const candidates = values.flatMap((shape) => leadIns(before).map((lead) => `${lead}(?<${field}>${shape})`));
  return (
    candidates.find((pattern) => {
      const found = new RegExp(pattern, 'd').exec(text)?.indices?.groups?.[field];
      return found?.[0] === start && found[1] === end;
    }) ?? null
  );
}

/** A pattern that finds `field` as `addition` does, and the other fields as `existing` did. */
export function withFieldPattern(existing: string | undefined, addition: string, field: Field): string {
  const { [field]: replaced, ...others } = patternGroups(existing ?? '');
  if (existing === undefined || Object.keys(others).length === 0) return addition;
  const kept = replaced === undefined ? existing : existing.replaceAll(`(?<${replaced}>`, '(?:');
  return `^(?=.*?(?:${kept}))(?:(?=.*?${addition})|)`;
}
