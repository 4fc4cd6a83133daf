// What a user may type for a time. Whatever the text leaves out (the day, the year, the zone) comes from the log.

import { DAY, HOUR, MINUTE, SECOND, isTime, type Clock } from '../../model/clock';
import { ViewerError } from '../errors';
import { TimeScanner } from '../log/time-scanner';
import type { WrittenTime } from '../log/written-time';

/** The times that a partial or relative one is taken against. */
export interface TimeContext {
  readonly clock: Clock;
  readonly first: number;
  readonly last: number;
  /** At the cursor. */
  readonly here: number;
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(?:ms|msecs?|milliseconds?)$/, 1],
  [/^(?:s|secs?|seconds?)$/, SECOND],
  [/^(?:m|mins?|minutes?)$/, MINUTE],
  [/^(?:h|hrs?|hours?)$/, HOUR],
  [/^(?:d|days?)$/, DAY],
  [/^(?:w|weeks?)$/, 7 * DAY],
];

/** Enough for the header of a pasted line. */
const MAX_INPUT_LENGTH = 256;

function parseLength(text: string): number | null {
  const rest = text.replace(/\d+(?:\.\d+)? *[a-z]+ */g, '');
  if (rest !== '' || text === '') return null;
  let length = 0;
  for (const [, count, name] of text.matchAll(/([\d.]+) *([a-z]+)/g)) {
    length += Number(count) * (UNITS.find(([pattern]) => pattern.test(name))?.[1] ?? NaN);
  }
  return Number.isNaN(length) ? null : Math.round(length);
}

/** Fills in what the scanner insists on and people leave out. */
function completions(text: string): string[] {
  const capitals = text.replace(/(?<=\d)[tz](?=\d|$)/g, (letter) => letter.toUpperCase());
  return [
    capitals,
    capitals.replace(/^\d\d?:\d\d(?![:\d])/, '$&:00'),
    capitals.replace(/^(\d\d?)( ?[ap]m)$/i, '$1:00:00$2'),
    capitals.replace(/T\d\d(?=Z?$)/, '$&:00'),
    `${capitals} 00:00`,
  ];
}

function scanInput(text: string): WrittenTime | null {
  const scanner = new TimeScanner();
  for (const candidate of completions(text)) {
    const bytes = Buffer.from(candidate);
    if (scanner.scanAny(bytes, 0, bytes.length) === bytes.length) return scanner.written;
  }
  // Copied from the file, with its brackets or its whole line. A part of a mistyped date must not pass for one.
  const bytes = Buffer.from(text);
  for (const { index } of bytes.toString('latin1').matchAll(/(?<![\w.:/+-])\w|(?<=^[IWEF]|::)\d/g)) {
    const end = scanner.scanAny(bytes, index, bytes.length);
    const { kind, precision } = scanner.written;
    const afterDate = /\d[-/.]\d+[ T]*$/.test(bytes.toString('latin1', 0, index));
    const cutShort = /^(?:[:.+-]\d|[A-Za-z])/.test(bytes.toString('latin1', end, end + 2));
    if (end >= 0 && precision <= SECOND && !cutShort && !(kind === 'daily' && afterDate))
      return scanner.written;
  }
  return null;
}

/** The first of the candidates that is in the log, or else the one nearest to it. */
function nearest(candidates: readonly number[], { first, last }: TimeContext): number {
  const outside = (time: number): number => Math.max(first - time, time - last, 0);
  return candidates.reduce((best, time) => (outside(time) < outside(best) ? time : best));
}

function place(written: WrittenTime, context: TimeContext): number | null {
  const { clock, here } = context;
  if ((written.kind === 'elapsed') !== (clock.kind === 'elapsed')) return null;
  if (written.counted) return clock.kind === 'dated' || clock.kind === 'elapsed' ? written.rest : null;
  // A log that names no zone is compared as written, so a typed zone has nothing to be converted to.
  if (clock.zone === null) written.zone = NaN;
  if (clock.kind === 'daily') written.kind = 'daily';
  if (written.kind === 'daily') {
    const timeOfDay = written.on(clock) ?? 0;
    if (clock.kind === 'daily') return timeOfDay;
    const zone = (Number.isNaN(written.zone) ? (clock.zone ?? 0) : written.zone) * MINUTE;
    const today = Math.floor((here + zone) / DAY) * DAY - zone + timeOfDay;
    return nearest([today, today + DAY, today - DAY], context);
  }
  const orders = [clock.order, 'mdy', 'dmy'] as const;
  const readings = orders.flatMap((order) => written.on({ ...clock, order }) ?? []);
  if (readings.length === 0) return null;
  // A log whose own dates have an order sets the rule. In any other, 03/04/2026 is the day that the log has.
  const time =
    clock.orders.length > 0 || written.kind === 'yearless' ? readings[0] : nearest(readings, context);
  if (written.kind !== 'yearless' || clock.kind === 'yearless') return time;
  const shift = (clock.zone ?? 0) * MINUTE;
  const year = new Date(here + shift).getUTCFullYear();
  const inYear = (other: number): number => new Date(time + shift).setUTCFullYear(other) - shift;
  return nearest([year, year + 1, year - 1].map(inYear), context);
}

function tryParse(text: string, context: TimeContext): number | null {
  if (/^[-+]/.test(text)) {
    const length = parseLength(text.slice(1).trim().toLowerCase());
    if (length !== null) return text.startsWith('-') ? context.last - length : context.here + length;
  }
  if (context.clock.kind === 'elapsed' && /^\d+$/.test(text)) return Number(text) * SECOND;
  const written = scanInput(text);
  return written && place(written, context);
}

/** Takes ISO 8601, any spelling that a log may hold, `14:32`, `-15m` from the end and `+15m` from the cursor. */
export function parseTimeInput(input: string, context: TimeContext): number {
  const text = input.trim().slice(0, MAX_INPUT_LENGTH);
  const time = tryParse(text, context);
  if (time !== null && isTime(time)) return time;
  const examples = context.clock.kind === 'elapsed' ? 'seconds such as 12.5' : '2026-03-01T14:32:00, 14:32';
  throw new ViewerError('input', `"${text}" is not a time. Try ${examples}, or -15m from the end.`);
}

export interface TimeRange {
  readonly since: number | null;
  readonly until: number | null;
}

/** `from .. to`, where either may be left out. A single time means from then on. */
export function parseTimeRange(input: string, context: TimeContext): TimeRange {
  const [from, to = '', ...more] = input.split(/\.{2,}|–|(?:^|\s)to(?:\s|$)/).map((part) => part.trim());
  if (more.length > 0 || (from === '' && to === '')) {
    throw new ViewerError('input', 'Write a range as "from .. to". Either side may be left out.');
  }
  return parseTimeBounds(from, to, context);
}

/** The two sides of a range, of which an empty one is open. */
export function parseTimeBounds(from: string, to: string, context: TimeContext): TimeRange {
  const since = from === '' ? null : parseTimeInput(from, context);
  // The end is read from the start, so that `23:50 .. 00:10` crosses midnight and `14:32 .. +5m` lasts five minutes.
  const fromSince =
    since === null
      ? context
      : {
          ...context,
          here: since,
          first: since,
          last: to.startsWith('-') ? context.last : Math.max(since, context.last),
        };
  const until = to === '' ? null : parseTimeInput(to, fromSince);
  if (since !== null && until !== null && until < since)
    throw new ViewerError('input', 'The range ends before it starts.');
  return { since, until };
}
