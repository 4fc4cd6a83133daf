import { DAY, HOUR, MINUTE, SECOND, type Clock, type DateOrder } from '../../model/clock';

/**
 * A yearless log is placed so that its February falls in this leap year. Any other choice would put
 * 29 February on top of 1 March in some logs.
 */
const NOMINAL_YEAR = 2000;

const DAYS_IN_MONTH = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Days since 1970. `Date.UTC` takes ten times as long, and a time filter asks for every line. */
function daysOf(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719469;
}

export const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 70 ? 2000 : 1900));

/** The parts of one time as a line spells it. It is filled again for each line, so reading allocates nothing. */
export class WrittenTime {
  kind: Clock['kind'] = 'dated';
  /** While `unordered`, `year`, `month` and `day` are the date's numbers in the order written. */
  unordered = false;
  year = 0;
  month = 0;
  day = 0;
  hour = 0;
  minute = 0;
  /** Milliseconds past the minute; of an epoch or elapsed time, all of them. */
  rest = 0;
  /** `rest` is the whole value. */
  counted = false;
  /** Minutes east of UTC, or NaN. */
  zone = NaN;
  /** Milliseconds that the last written digit stands for, at least 1. */
  precision = SECOND;

  /** The month under an order, from 1. */
  monthIn(order: DateOrder): number {
    if (!this.unordered) return this.month;
    if (this.kind === 'yearless') return order === 'dmy' ? this.day : this.month;
    return order === 'mdy' ? this.year : this.month;
  }

  /** Null if the date does not exist under the clock's order. */
  on(clock: Clock): number | null {
    if (this.counted) return this.rest;
    const timeOfDay = this.hour * HOUR + this.minute * MINUTE + this.rest;
    if (this.kind === 'daily')
      return timeOfDay + (this.hour < clock.rollover && clock.kind === 'daily' ? DAY : 0);
    const days = this.days(clock);
    if (days === null) return null;
    return days * DAY + timeOfDay - (Number.isNaN(this.zone) ? (clock.zone ?? 0) : this.zone) * MINUTE;
  }

  private days(clock: Clock): number | null {
    const month = this.monthIn(clock.order);
    let { year, day } = this;
    if (this.unordered && this.kind === 'yearless') {
      if (clock.order === 'dmy') day = this.month;
    } else if (this.unordered) {
      if (clock.order === 'ymd' && this.day > 31) return null;
      if (clock.order !== 'ymd') day = clock.order === 'dmy' ? this.year : this.month;
      year = fullYear(clock.order === 'ymd' ? this.year : this.day);
    }
    if (month < 1 || month > 12 || day < 1 || day > DAYS_IN_MONTH[month - 1]) return null;
    if (this.kind === 'yearless' || clock.kind === 'yearless') {
      year = NOMINAL_YEAR - (clock.rollover > 2 ? 1 : 0) + (month < clock.rollover ? 1 : 0);
    }
    return daysOf(year, month, day);
  }
}
