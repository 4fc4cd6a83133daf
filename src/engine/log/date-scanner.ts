// The first half of the grammar of times: a date is numbers and names between separators.

import * as ascii from './ascii';
import { COLON, COMMA, DASH, DOT, SLASH, SPACE, isDigit, isLetter } from './ascii';
import { monthOfName } from './time-names';
import { WrittenTime, fullYear } from './written-time';

const isDateSeparator = (byte: number): boolean => byte === DASH || byte === SLASH || byte === DOT;

export abstract class DateScanner {
  /** The parts of the time last scanned. */
  readonly written = new WrittenTime();

  protected bytes: Uint8Array = new Uint8Array(0);
  protected at = 0;
  protected end = 0;
  /** The value of the last run of digits. */
  protected value = 0;

  protected peek(ahead: number): number {
    return this.at + ahead < this.end ? this.bytes[this.at + ahead] : 0;
  }

  protected take(byte: number): boolean {
    if (this.peek(0) !== byte) return false;
    this.at++;
    return true;
  }

  /** Takes a run of digits into `value` and returns its length. */
  protected digits(): number {
    const { bytes, end, at: start } = this;
    let at = start;
    let value = 0;
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ascii.ZERO);
    this.at = at;
    this.value = value;
    return at - start;
  }

  protected shortNumber(): boolean {
    const length = this.digits();
    return length === 1 || length === 2;
  }

  /** Takes a date. Returns its length if it is all digits, 0 if it has separators, and -1 if there is none. */
  protected date(): number {
    if (isLetter(this.peek(0))) return this.monthFirst() && this.plausible() ? 0 : -1;
    const start = this.at;
    const length = this.digits();
    const compact = length > 4 || (length === 4 && this.afterMonthAndDay());
    const found = compact ? this.compactDate(start, length) : this.numberFirst(length);
    return found && this.plausible() ? (compact ? length : 0) : -1;
  }

  /** After four digits: a time of day comes next, so they were no year. */
  private afterMonthAndDay(): boolean {
    if (this.peek(0) === SPACE) return isDigit(this.peek(1));
    return this.peek(0) === SLASH && ascii.skipDigits(this.bytes, this.at + 1, this.end) === this.at + 7;
  }

  private plausible(): boolean {
    const { kind, unordered, year, month, day } = this.written;
    if (month < 1 || month > 31) return false;
    if (!unordered)
      return month <= 12 && day >= 1 && day <= 31 && (kind === 'yearless' || (year >= 1900 && year < 2200));
    return kind === 'yearless'
      ? day >= 1 && day <= 31 && Math.min(month, day) <= 12
      : Math.min(year, month) <= 12;
  }

  private monthName(): boolean {
    const start = this.at;
    this.at = ascii.skipLetters(this.bytes, start, this.end);
    this.written.month = monthOfName(this.bytes, start, this.at);
    return this.written.month > 0;
  }

  /** `Mar  1`, `March 1, 2026`, `Mar-01-2026`. */
  private monthFirst(): boolean {
    if (!this.monthName()) return false;
    if (isDateSeparator(this.peek(0))) this.at++;
    this.take(SPACE);
    this.take(SPACE);
    if (!this.shortNumber()) return false;
    this.written.day = this.value;
    this.yearAfterName();
    return true;
  }

  private yearAfterName(): void {
    const { written, at: start } = this;
    this.take(COMMA);
    const separator = this.peek(0);
    this.at++;
    const length = separator === SPACE || isDateSeparator(separator) ? this.digits() : 0;
    const short = length === 2 && (separator === SPACE ? this.peek(0) === SPACE : this.peek(0) !== COLON);
    if (length === 4 || short) {
      written.year = fullYear(this.value);
    } else {
      written.kind = 'yearless';
      this.at = start;
    }
  }

  /** `2026-03-01`, `01/03/26`, `03-01`, `01/Mar/2026`, `2026 Mar 1`, after the first number. */
  private numberFirst(length: number): boolean {
    const { written, value: first } = this;
    const separator = this.peek(0);
    if (length === 0 || length === 3 || !(separator === SPACE || isDateSeparator(separator))) return false;
    this.at++;
    if (isLetter(this.peek(0))) {
      if (!this.monthName()) return false;
      if (length < 4) {
        written.day = first;
        this.yearAfterName();
        return true;
      }
    } else {
      if (separator === SPACE || !this.shortNumber()) return false;
      written.month = this.value;
      written.unordered = length < 4;
    }
    if (!this.take(separator)) {
      written.kind = 'yearless';
      written.day = written.month;
      written.month = first;
      return length < 4;
    }
    if (separator === SPACE) this.take(SPACE);
    const lastLength = this.digits();
    written.year = first;
    written.day = this.value;
    return lastLength === 1 || lastLength === 2 || (lastLength === 4 && length < 4);
  }

  /** `20260301`, `260301`, glog's `0301`, or the first eight of fourteen digits. */
  private compactDate(start: number, length: number): boolean {
    if (length !== 4 && length !== 6 && length !== 8 && length !== 14) return false;
    const { bytes, written } = this;
    this.at = start + Math.min(length, 8);
    if (length === 4) written.kind = 'yearless';
    written.year = fullYear(ascii.parseDigits(bytes, start, this.at - 4));
    written.month = ascii.parseDigits(bytes, this.at - 4, this.at - 2);
    written.day = ascii.parseDigits(bytes, this.at - 2, this.at);
    return true;
  }
}
