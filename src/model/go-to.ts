/** What can be typed into "Go to". */
import { parseByteCount } from './byte-range';
import { countOf, formatCount, hexOffset } from './format';

export type Destination =
  /** Both count from 1. */
  | { readonly kind: 'line'; readonly line: number; readonly column: number }
  /** The first of the last `lines` lines. */
  | { readonly kind: 'tail'; readonly lines: number }
  | { readonly kind: 'offset'; readonly offset: number }
  /** The start of the row that holds this byte. */
  | { readonly kind: 'row'; readonly offset: number };

export interface Extent {
  readonly size: number;
  /** Null until it is exact. */
  readonly lineCount: number | null;
  /** False in the byte modes, where a bare number is an offset. */
  readonly hasLines: boolean;
}

export const GO_TO_EXAMPLES =
  'a line (1,200,000, 1.2M, or -100 from the end), a byte offset (0x1F00, @4096) or 50%';

const LINE_NUMBER = /^(\d{1,3}(?:[, ]\d{3})+|\d[\d_]*)(?:\.(\d+))? ?([kmgb])?$/;
const SUFFIX_DIGITS: Readonly<Record<string, number>> = { k: 3, m: 6, g: 9, b: 9 };

/** Lines are counted in thousands, unlike bytes. The digits are shifted as text, so `1.1M` is exact. */
export function parseLineCount(text: string): number | null {
  const match = LINE_NUMBER.exec(text.trim().toLowerCase());
  if (!match) return null;
  const [, whole, fraction = '', suffix] = match;
  const shift = SUFFIX_DIGITS[suffix] ?? 0;
  if (fraction.length > shift) return null;
  const count = Number(whole.replace(/\D/g, '') + fraction.padEnd(shift, '0'));
  return Number.isSafeInteger(count) ? count : null;
}

/** Null if the text names no place. As in the text editor, a place beyond either end is that end. */
export function parseDestination(text: string, { size, lineCount, hasLines }: Extent): Destination | null {
  const input = text.trim().toLowerCase().replace(/^:\s*/, '');
  const percent = /^(\d+(?:\.\d*)?|\.\d+) ?%$/.exec(input);
  if (percent) {
    return {
      kind: hasLines ? 'row' : 'offset',
      offset: Math.floor(size * Math.min(1, Number(percent[1]) / 100)),
    };
  }

  const [, at, minus, rest] = /^(@?) ?(-?)(.*)$/s.exec(input) as RegExpExecArray;
  if (at || rest.startsWith('0x') || !hasLines) {
    const bytes = parseByteCount(rest);
    if (bytes === null) return null;
    return { kind: 'offset', offset: minus ? Math.max(0, size - bytes) : Math.min(size, bytes) };
  }

  const [, lineText, columnText] = /^(.*?)(?::(\d{0,15}))?$/s.exec(rest) as RegExpExecArray;
  const count = parseLineCount(lineText);
  if (count === null || (minus && columnText !== undefined)) return null;
  const line = Math.max(1, Math.min(count, lineCount ?? count));
  return minus
    ? { kind: 'tail', lines: line }
    : { kind: 'line', line, column: Math.max(1, Number(columnText ?? 1)) };
}

/** What pressing Enter will do. */
export function describeDestination(destination: Destination): string {
  switch (destination.kind) {
    case 'line': {
      const column = destination.column > 1 ? `, character ${formatCount(destination.column)}` : '';
      return `Go to line ${formatCount(destination.line)}${column}.`;
    }
    case 'tail':
      return `Go to ${countOf(destination.lines, 'line')} from the end.`;
    case 'row':
      return `Go to the line at byte ${formatCount(destination.offset)}.`;
    case 'offset':
      return `Go to byte ${formatCount(destination.offset)} (${hexOffset(destination.offset)}).`;
  }
}
