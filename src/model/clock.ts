// A log's times are numbers of milliseconds on its own clock. With a zone they are real instants; without one
// they are what was written, read as if it were UTC. The machine's zone and today's date never take part, so
// a stored time means the same tomorrow and elsewhere.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The order of a date written in numbers alone. A four-digit year in front always means `ymd`. */
export type DateOrder = 'ymd' | 'dmy' | 'mdy';

export interface Clock {
  /** How much the times say: a whole date, a date without a year, a time of day, or seconds since a start. */
  readonly kind: 'dated' | 'yearless' | 'daily' | 'elapsed';
  /** Minutes east of UTC in which the log is written, or null if it names no zone. */
  readonly zone: number | null;
  readonly order: DateOrder;
  /** Every order that the sampled dates allow. With more than one, `order` is a guess. */
  readonly orders: readonly DateOrder[];
  /** Months (from 1) of a yearless clock, or hours of a daily one, below this belong to the next year or day. */
  readonly rollover: number;
}

export const PLAIN_CLOCK: Clock = { kind: 'dated', zone: null, order: 'mdy', orders: [], rollover: 0 };

export const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Writes a time as the log's reader knows it, in a form that Go to Time takes back. */
export function formatTime(time: number, clock: Clock): string {
  if (clock.kind === 'elapsed') return (time / SECOND).toFixed(3);
  const written = new Date(time + (clock.zone ?? 0) * MINUTE);
  const [date = '', rest = ''] = written.toISOString().split('T');
  const timeOfDay = rest.slice(0, written.getUTCMilliseconds() === 0 ? 8 : 12);
  if (clock.kind === 'daily') return timeOfDay;
  if (clock.kind === 'dated') return `${date} ${timeOfDay}`;
  return `${MONTH_NAMES[written.getUTCMonth()]} ${written.getUTCDate()} ${timeOfDay}`;
}

/** The two largest units of a length of time: `2 h 5 min`, `1.25 s`. */
export function formatTimeSpan(length: number): string {
  const whole = Math.round(Math.abs(length));
  if (whole < SECOND) return `${whole} ms`;
  if (whole < MINUTE) return `${whole / SECOND} s`;
  const pair = (large: number, largeName: string, small: number, smallName: string): string => {
    const rest = Math.floor((whole % large) / small);
    return `${Math.floor(whole / large)} ${largeName}${rest > 0 ? ` ${rest} ${smallName}` : ''}`;
  };
  if (whole < HOUR) return pair(MINUTE, 'min', SECOND, 's');
  return whole < DAY ? pair(HOUR, 'h', MINUTE, 'min') : pair(DAY, 'd', HOUR, 'h');
}
