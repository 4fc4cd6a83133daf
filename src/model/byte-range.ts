// What can be typed for a number of bytes and for a range of them.
import { formatCount } from './format';
import type { ByteRange, Selection } from './view';

const DECIMAL = String.raw`(?:\d{1,3}(?:,\d{3})+|\d[\d_]*)(?:\.\d+)?`;
const COUNT = String.raw`0x[\da-f_]+|${DECIMAL}(?: ?(?:[kmgt]i?b?|b|bytes?))?`;
const WHOLE_COUNT = new RegExp(`^(?:${COUNT})$`);
const FROM_AN_END = new RegExp(`^(all but )?(?:the )?(first|last) (${COUNT})(?: bytes?)?$`);
const FROM_A_START = new RegExp(String.raw`^(${COUNT}) ?(\+|length|\.\.|-|to|, | ) ?(${COUNT}|end)?$`);

export const RANGE_EXAMPLES = '0x100..0x200, 4096 +512, first 1M, last 64, all but the last 256';

const tidy = (text: string): string => text.trim().toLowerCase().replace(/\s+/g, ' ');

/** Takes `4096`, `1,048,576`, `0x1000` and `1.5 MB`. Units are powers of 1024, as in VS Code. */
export function parseByteCount(text: string): number | null {
  const input = tidy(text);
  if (!WHOLE_COUNT.test(input)) return null;
  const plain = input.replace(/[,_]|bytes?$/g, '');
  const power = 'kmgt'.indexOf(/[kmgt]/.exec(plain)?.[0] ?? '-') + 1;
  const value = plain.startsWith('0x') ? Number(plain) : parseFloat(plain) * 1024 ** power;
  const count = power > 0 ? Math.round(value) : value;
  return Number.isSafeInteger(count) ? count : null;
}

function rangeAtAnEnd(inverted: boolean, first: boolean, count: number, size: number): ByteRange {
  const cut = first ? Math.min(count, size) : Math.max(size - count, 0);
  return first === inverted ? { from: cut, to: size } : { from: 0, to: cut };
}

/** The range, cut off at the end of the file as `head` and `tail` would, or what is wrong with the text. */
export function parseByteRange(text: string, size: number): ByteRange | string {
  const input = tidy(text);
  const unclear = `Type a range such as ${RANGE_EXAMPLES}.`;
  if (input === 'all') return { from: 0, to: size };

  const atAnEnd = FROM_AN_END.exec(input);
  if (atAnEnd) {
    const count = parseByteCount(atAnEnd[3]);
    return count === null ? unclear : rangeAtAnEnd(!!atAnEnd[1], atAnEnd[2] === 'first', count, size);
  }

  const match = FROM_A_START.exec(input);
  if (!match) return unclear;
  const isLength = match[2] === '+' || match[2] === 'length';
  const second = match.at(3) ?? 'end';
  const from = parseByteCount(match[1]);
  const amount = second === 'end' ? size : parseByteCount(second);
  if (from === null || amount === null || (isLength && second === 'end')) return unclear;
  if (from > size) return `The start is past the end of the file, at ${formatCount(size)}.`;
  const to = isLength ? from + amount : amount;
  return to < from ? 'The end comes before the start.' : { from, to: Math.min(to, size) };
}

export function rangeOf({ anchor, head }: Selection): ByteRange {
  return { from: Math.min(anchor, head), to: Math.max(anchor, head) };
}
