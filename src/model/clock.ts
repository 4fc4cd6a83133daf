// A log's times are numbers of milliseconds on its own clock. With a zone they are real instants; without one
// they are what was written, read as if it were UTC. The machine's zone and today's date never take part, so
// a stored time means the same tomorrow and elsewhere.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The order of a date written in numbers alone. A four-digit year in front always means `ymd`. */
export const DATE_ORDERS = ['ymd', 'dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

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

/** No log's times reach further from 1970, and `Date` ends not far beyond. */
export const isTime = (time: number): boolean => Math.abs(time) < 8e15;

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

/** `2026-03-01 10:00:00 – 10:05:00`, `since …` or `until …`. */
export function formatTimeRange(since: number | null, until: number | null, clock: Clock): string {
  const [from, to] = [since, until].map((time) => (time === null ? null : formatTime(time, clock)));
  if (from === null || to === null) return from === null ? `until ${to}` : `since ${from}`;
  const date = from.slice(0, from.lastIndexOf(' ') + 1);
  return `${from} – ${to.startsWith(date) ? to.slice(date.length) : to}`;
}

/** `UTC`, `UTC+05:30`. Empty for a log that names no zone. */
export function formatZone({ zone }: Clock): string {
  if (zone === null) return '';
  const length = new Date(Math.abs(zone) * MINUTE).toISOString().slice(11, 16);
  return zone === 0 ? 'UTC' : `UTC${zone < 0 ? '-' : '+'}${length}`;
}

/** `day/month/year`, or `day/month` for a log without years. */
export function formatDateOrder(order: DateOrder, { kind }: Clock): string {
  const names = { ymd: 'year/month/day', dmy: 'day/month/year', mdy: 'month/day/year' }[order];
  return kind === 'yearless' ? names.replace('/year', '') : names;
}
