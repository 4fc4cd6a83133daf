import { DAY, PLAIN_CLOCK, type Clock, type DateOrder } from '../../../model/clock';
import { TimeScanner } from '../time-scanner';
import { WrittenTime } from '../written-time';
import { commonest } from './sample';

/**
 * Where a cycle of months or hours is cut, given the first and the last one in the file. A third of the unused
 * part is left before the start, for stragglers, and the rest after the end, for the file to grow into.
 */
function rolloverOf(first: number, last: number, cycle: number): number {
  const unused = (first - last - 1 + cycle) % cycle;
  return (first - Math.ceil(unused / 3) + cycle) % cycle;
}

function clockUnder(order: DateOrder, base: Clock, times: readonly WrittenTime[]): Clock {
  const [first, last] = [times[0], times[times.length - 1]];
  if (base.kind === 'daily') return { ...base, rollover: rolloverOf(first.hour, last.hour, 24) };
  if (base.kind !== 'yearless') return { ...base, order };
  return { ...base, order, rollover: 1 + rolloverOf(first.monthIn(order) - 1, last.monthIn(order) - 1, 12) };
}

/** Lower is likelier, entry by entry: a log runs forwards, has no month-long gaps, and is recent but not from the future. */
function unlikeliness(values: readonly number[]): number[] {
  const backwards = values.filter((value, index) => index > 0 && value < values[index - 1] - DAY).length;
  const last = Math.max(...values);
  const yearsAgo = Math.floor((Date.now() + DAY - last) / (366 * DAY));
  return [
    backwards,
    Math.round((last - Math.min(...values)) / DAY),
    yearsAgo < -1 ? Infinity : Math.floor(Math.max(0, yearsAgo) / 2),
  ];
}

/** `texts` are the time fields of sampled lines, in file order. */
export function detectClock(texts: readonly Uint8Array[], chosenOrder: DateOrder | undefined): Clock {
  const scanner = new TimeScanner();
  const all = texts.flatMap((text) =>
    scanner.scanAny(text, 0, text.length) < 0 ? [] : Object.assign(new WrittenTime(), scanner.written),
  );
  const kind = commonest(all.map((time) => time.kind)).item;
  if (kind === undefined) return PLAIN_CLOCK;
  const times = all.filter((time) => time.kind === kind);
  const zoned = kind === 'daily' ? [] : times.filter((time) => !Number.isNaN(time.zone));
  const base: Clock = {
    ...PLAIN_CLOCK,
    kind,
    zone: zoned.length * 2 > times.length ? zoned[zoned.length - 1].zone : null,
  };
  if (!times.some((time) => time.unordered)) return clockUnder(base.order, base, times);

  // With nothing else to go by, a slash is American and a dot or a dash before a year is European.
  const dayFirst = kind === 'dated' && !texts[0].includes('/'.charCodeAt(0));
  const candidates: DateOrder[] =
    kind === 'yearless' ? ['mdy', 'dmy'] : dayFirst ? ['dmy', 'ymd', 'mdy'] : ['mdy', 'ymd', 'dmy'];
  const trials = candidates.map((order) => {
    const clock = clockUnder(order, base, times);
    const values = times.flatMap((time) => time.on(clock) ?? []);
    return { clock, valid: values.length, rank: unlikeliness(values) };
  });
  const most = Math.max(...trials.map((trial) => trial.valid));
  const possible = trials.filter((trial) => trial.valid === most);
  possible.sort((a, b) => a.rank.map((value, index) => value - b.rank[index]).find(Boolean) ?? 0);
  const orders = possible.map((trial) => trial.clock.order);
  return { ...clockUnder(chosenOrder ?? orders[0], base, times), orders };
}
