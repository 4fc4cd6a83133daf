import { DAY, HOUR, MINUTE, SECOND, type Clock } from './clock';

/** Lines over time, in equal steps. A continuation line has the time and the level of its record. */
export interface Histogram {
  readonly clock: Clock;
  /** Bar `n` covers the times from `start + n * step` up to the next bar's. */
  readonly start: number;
  readonly step: number;
  readonly lines: readonly number[];
  readonly errors: readonly number[];
  /** The lines that pass the filter. Null without one. */
  readonly hits: readonly number[] | null;
  /** Lines whose time lies far outside the rest. */
  readonly outside: number;
  /** The part of the work that is done, from 0. Below 1, the rest is estimated from samples. */
  readonly counted: number;
}

/** Lengths of a bar that are easy to read off a clock. Each divides a later one, so bars can be joined. */
const STEPS = [
  ...[10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 30].map((count) => count * MINUTE),
  ...[1, 2, 6, 12].map((count) => count * HOUR),
];

/** The shortest round step of at least `length` that is a whole number of `unit`s. */
export function roundStep(length: number, unit = 1): number {
  const days = Math.max(DAY, unit);
  return STEPS.find((step) => step >= length && step % unit === 0) ?? Math.ceil(length / days) * days;
}

/** The start of the step that holds `time`, so that bars begin on the log's own hours and days. */
export function floorToStep(time: number, step: number, clock: Clock): number {
  const zone = (clock.zone ?? 0) * MINUTE;
  return Math.floor((time + zone) / step) * step - zone;
}

/** Joins neighbouring bars until there are about `limit` at most. */
export function coarsen(histogram: Histogram, limit: number): Histogram {
  const { clock, lines, errors, hits } = histogram;
  if (lines.length <= limit) return histogram;
  const step = roundStep((lines.length * histogram.step) / limit, histogram.step);
  const start = floorToStep(histogram.start, step, clock);
  const barOf = (index: number): number =>
    Math.floor((histogram.start + index * histogram.step - start) / step);
  const join = (counts: readonly number[]): number[] => {
    const joined = new Array<number>(barOf(counts.length - 1) + 1).fill(0);
    counts.forEach((count, index) => (joined[barOf(index)] += count));
    return joined;
  };
  return { ...histogram, start, step, lines: join(lines), errors: join(errors), hits: hits && join(hits) };
}
