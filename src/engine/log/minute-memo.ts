import { SECOND } from '../../model/clock';
import { COMMA, DOT, ZERO, isDigit } from './ascii';

/** Longer times are scanned each time. */
const MAX_BYTES = 48;
/** Milliseconds for each digit of `07.123`. */
const WEIGHTS = [10 * SECOND, SECOND, 0, 100, 10, 1];

/**
 * The value of a time that differs from the last one only in its seconds, as nearly every line's does. A time
 * filter and the histogram ask for every line's, and this takes a fifth as long as scanning it.
 */
export class MinuteMemo {
  private readonly last = new Uint8Array(MAX_BYTES);
  private length = -1;
  /** Where in `last` the seconds start and their fraction ends. */
  private from = 0;
  private to = 0;
  private minute = 0;

  /** NaN if the scanner has to look. */
  recall(bytes: Uint8Array, start: number, end: number): number {
    const { last, length, from, to } = this;
    if (end - start !== length) return NaN;
    for (let index = 0; index < from; index++) if (bytes[start + index] !== last[index]) return NaN;
    for (let index = to; index < length; index++) if (bytes[start + index] !== last[index]) return NaN;
    if (to - from > 2 && bytes[start + from + 2] !== last[from + 2]) return NaN;
    return this.minute + millisecondsOf(bytes, start + from, start + to);
  }

  /** The field `[start, end)` has the value `time`, and its seconds are `[from, to)`. */
  remember(bytes: Uint8Array, start: number, end: number, from: number, to: number, time: number): void {
    const plain =
      to - from === 2 || (to - from > 3 && (bytes[from + 2] === DOT || bytes[from + 2] === COMMA));
    this.length = plain && end - start <= MAX_BYTES ? end - start : -1;
    for (let index = 0; index < this.length; index++) this.last[index] = bytes[start + index];
    this.from = from - start;
    this.to = to - start;
    this.minute = time - millisecondsOf(bytes, from, to);
  }
}

/** Of two digits and perhaps a separator and a fraction. NaN if any other byte is no digit. */
function millisecondsOf(bytes: Uint8Array, from: number, to: number): number {
  let total = 0;
  for (let index = 0; index < to - from; index++) {
    const byte = bytes[from + index];
    if (index !== 2 && !isDigit(byte)) return NaN;
    if (index < WEIGHTS.length) total += (byte - ZERO) * WEIGHTS[index];
  }
  return total;
}
