// One grammar for every spelling of a time, instead of a list of formats: a date, then a time of day, then
// perhaps a zone. So a log may mix spellings, and Go to Time reads what the user types with the code that reads
// the file.

import { MINUTE, SECOND } from '../../model/clock';
import type { TimeFormat } from '../../model/layout';
import * as ascii from './ascii';
import { COLON, COMMA, DASH, DOT, PLUS, SPACE, isDigit, isLetter } from './ascii';
import { DateScanner } from './date-scanner';
import { isWeekday, zoneOfName } from './time-names';

const LETTER_T = 0x54;
const LETTER_Z = 0x5a;
const [AM, PM] = [ascii.packName('am'), ascii.packName('pm')];

/** Epoch times are taken from 2001 to 2065 only; beyond that a number is more likely something else. */
const EPOCH_SECONDS = { min: 1e9, max: 3e9 };

const TIME_FORMATS: readonly TimeFormat[] = ['calendar', 'clock', 'epoch', 'elapsed'];

export class TimeScanner extends DateScanner {
  /** Where the last time's seconds and their fraction are. No digit in there decides whether, or how far, it matched. */
  secondsStart = 0;
  secondsEnd = 0;

  /** Returns the end of the time that starts at `start`, or -1. See `Token` for `suffix`. */
  scan(bytes: Uint8Array, start: number, end: number, format: TimeFormat, suffix: boolean): number {
    const { written } = this;
    this.bytes = bytes;
    this.at = this.secondsStart = this.secondsEnd = start;
    this.end = end;
    written.kind = format === 'clock' ? 'daily' : format === 'elapsed' ? 'elapsed' : 'dated';
    written.unordered = false;
    written.counted = format === 'epoch' || format === 'elapsed';
    written.zone = NaN;
    let found: boolean;
    if (written.counted) found = this.count(format);
    else if (format === 'clock')
      found = this.timeOfDay(false) && written.precision <= SECOND && this.tail(suffix, false);
    else found = this.calendar(suffix);
    return found && !isDigit(this.peek(0)) ? this.at : -1;
  }

  /** Scans a field that is known to be a time, in whichever format. Returns its end, or -1. */
  scanAny(bytes: Uint8Array, start: number, end: number): number {
    for (let index = 0; index < TIME_FORMATS.length; index++) {
      const timeEnd = this.scan(bytes, start, end, TIME_FORMATS[index], true);
      if (timeEnd >= 0) return timeEnd;
    }
    return -1;
  }

  /** Takes the digits of a fraction and returns its whole milliseconds. */
  private fraction(): number {
    const start = this.at;
    this.at = ascii.skipDigits(this.bytes, start, this.end);
    const length = Math.min(this.at - start, 3);
    this.written.precision = length === 3 ? 1 : length === 2 ? 10 : 100;
    return ascii.parseDigits(this.bytes, start, start + length) * this.written.precision;
  }

  private count(format: TimeFormat): boolean {
    const { written, at: start } = this;
    const length = this.digits();
    const epoch = format === 'epoch';
    if (epoch ? length < 10 || length > 19 || length % 3 !== 1 : length < 1 || length > 9) return false;
    const seconds = length > 10 ? ascii.parseDigits(this.bytes, start, start + 10) : this.value;
    if (epoch && (seconds < EPOCH_SECONDS.min || seconds >= EPOCH_SECONDS.max)) return false;
    written.rest = length > 10 ? ascii.parseDigits(this.bytes, start, start + 13) : seconds * SECOND;
    written.precision = length > 10 ? 1 : SECOND;
    if (epoch) written.zone = 0;
    const fractional = isDigit(this.peek(1)) && this.take(DOT);
    if (fractional && length <= 10) written.rest += this.fraction();
    else if (fractional) this.digits();
    this.secondsStart = start + 1;
    this.secondsEnd = this.at;
    return (epoch || fractional) && !isLetter(this.peek(0));
  }

  private calendar(suffix: boolean): boolean {
    const { bytes, written } = this;
    const nameEnd = ascii.skipLetters(bytes, this.at, this.end);
    const weekday = nameEnd > this.at && isWeekday(bytes, this.at, nameEnd);
    if (weekday) {
      this.at = nameEnd;
      this.take(COMMA);
      if (!this.take(SPACE)) return false;
    }
    const digits = this.date();
    if (digits === 14) return this.timeOfDay(true) && this.tail(suffix, false);
    if (digits < 0 || !this.gapAfterDate(digits > 0) || !this.timeOfDay(digits > 0)) return false;
    return this.tail(suffix, weekday && written.kind === 'yearless');
  }

  private gapAfterDate(compact: boolean): boolean {
    if (this.take(LETTER_T)) return true;
    // Six digits could be any number, so they must stand right beside their time.
    if (compact && this.peek(0) === ascii.CLOSE_BRACKET) return false;
    const start = this.at;
    while (this.at < start + 3 && this.at < this.end && !isDigit(this.peek(0)) && !isLetter(this.peek(0)))
      this.at++;
    return this.at > start;
  }

  private timeOfDay(compact: boolean): boolean {
    const { written, at: start } = this;
    const length = this.digits();
    written.precision = SECOND;
    if (compact && length === 6) {
      written.hour = Math.floor(this.value / 10000);
      written.minute = Math.floor(this.value / 100) % 100;
      written.rest = (this.value % 100) * SECOND;
      this.secondsStart = start + 4;
    } else {
      const separator = this.peek(0);
      const dated = written.kind === 'dated';
      if (
        length < 1 ||
        length > 2 ||
        !(separator === COLON || (dated && (separator === DOT || separator === DASH)))
      )
        return false;
      written.hour = this.value;
      this.at++;
      if (!this.shortNumber()) return false;
      written.minute = this.value;
      written.rest = 0;
      if (isDigit(this.peek(1)) && this.take(separator)) {
        this.secondsStart = this.at;
        if (!this.shortNumber()) return false;
        written.rest = this.value * SECOND;
      } else {
        if (separator !== COLON) return false;
        written.precision = MINUTE;
        this.secondsStart = this.at;
      }
    }
    if (written.precision === SECOND) this.secondsFraction();
    this.secondsEnd = this.at;
    return written.hour < 24 && written.minute < 60;
  }

  private secondsFraction(): void {
    const separator = this.peek(0);
    if (separator !== DOT && separator !== COMMA && separator !== COLON) return;
    const length = ascii.skipDigits(this.bytes, this.at + 1, this.end) - this.at - 1;
    if (length <= 0) return;
    if (separator === COLON) {
      // Milliseconds as a fourth number, which need not be padded.
      if (length > 3) return;
      this.at++;
      this.digits();
      this.written.rest += this.value;
      this.written.precision = 1;
    } else if (separator === DOT || length % 3 === 0 || this.peek(length + 1) !== COMMA) {
      // Between two commas, other lengths are the next column of a CSV.
      this.at++;
      this.written.rest += this.fraction();
    }
  }

  /** AM or PM, a zone, and the year that `ctime` puts last. Always true, as each is optional. */
  private tail(suffix: boolean, yearLast: boolean): boolean {
    const { bytes, written } = this;
    if (suffix) this.halfOfDay();
    if (!isLetter(this.peek(1)) && this.take(LETTER_Z)) written.zone = 0;
    else this.offset();
    if (!suffix) return true;
    if (Number.isNaN(written.zone) && this.take(SPACE) && !this.offset()) this.at--;
    if (this.peek(0) === SPACE) {
      const nameEnd = ascii.skipLetters(bytes, this.at + 1, this.end);
      const zone = zoneOfName(bytes, this.at + 1, nameEnd);
      if (zone !== undefined) {
        this.at = nameEnd;
        if (Number.isNaN(written.zone) && !this.offset()) written.zone = zone;
      }
    }
    const start = this.at;
    if (yearLast && this.take(SPACE) && this.digits() === 4 && this.value >= 1900 && this.value < 2200) {
      written.kind = 'dated';
      written.year = this.value;
    } else {
      this.at = start;
    }
    return true;
  }

  private halfOfDay(): void {
    const start = this.peek(0) === SPACE ? this.at + 1 : this.at;
    const end = ascii.skipLetters(this.bytes, start, this.end);
    const name = ascii.packLetters(this.bytes, start, end);
    if ((name !== AM && name !== PM) || this.written.hour > 12) return;
    this.written.hour = (this.written.hour % 12) + (name === PM ? 12 : 0);
    this.at = end;
  }

  /** `+01`, `+0100` or `+01:00`. */
  private offset(): boolean {
    const { at: start } = this;
    const sign = this.take(PLUS) ? 1 : this.take(DASH) ? -1 : 0;
    const length = sign === 0 ? 0 : this.digits();
    const hours = length === 4 ? Math.floor(this.value / 100) : this.value;
    let minutes = length === 4 ? this.value % 100 : 0;
    if (length === 2 && isDigit(this.peek(1)) && this.take(COLON))
      minutes = this.digits() === 2 ? this.value : 60;
    if ((length !== 2 && length !== 4) || hours > 14 || minutes >= 60 || minutes % 15 !== 0) {
      this.at = start;
      return false;
    }
    this.written.zone = sign * (hours * 60 + minutes) || 0;
    return true;
  }
}
