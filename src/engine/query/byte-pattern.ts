import { ViewerError } from '../errors';
import { MAX_NEEDLE_BYTES, type Needle } from './needle';

/** Reads `1F 8B ?? 00`. Blanks, commas and `0x` are optional, and `?` stands for any one hex digit. */
export function parseBytePattern(pattern: string): Needle {
  const problem = (cause: string): ViewerError => new ViewerError('input', `Invalid byte pattern: ${cause}.`);
  const words = pattern.split(/[\s,]+|0x|\\x/i).filter((word) => word !== '');
  const stray = /[^\da-f?]/iu.exec(words.join(''));
  if (stray) throw problem(`"${stray[0]}" is not a hex digit. Write bytes as in 1F 8B ?? 00`);
  if (words.length === 0 || words.some((word) => word.length % 2 === 1)) {
    throw problem('each byte takes two hex digits, or ?? for any byte');
  }
  const pairs = words.join('').match(/../g) ?? [];
  if (pairs.length > MAX_NEEDLE_BYTES) throw problem(`it is longer than ${MAX_NEEDLE_BYTES} bytes`);
  return pairs.map((pair) => ({
    value: parseInt(pair.replaceAll('?', '0'), 16),
    mask: (pair[0] === '?' ? 0 : 0xf0) | (pair[1] === '?' ? 0 : 0x0f),
  }));
}
