// What a column of numbers is, judged by how the numbers behave.

import { PLAIN_CLOCK } from '../../../model/clock';
import { TimeScanner } from '../time-scanner';
import { commonest, share, shareMatching } from './sample';

const HTTP_STATUS = /^(?:10[01]|20[0-6]|30[1-478]|4[01]\d|42[2-9]|431|499|50[0-5])$/;
const UNIT =
  /^ ?(?:%|(?:[mnu]?s|m?secs?|seconds|millis|min|minutes|[KMG]i?B|kB|bytes?|rows?|items?|records?|files?|lines?|entries|requests?)\b)/;

function steps(values: readonly string[]): number[] {
  return values.slice(1).map((value, index) => Number(value) - Number(values[index]));
}

const distinctShare = (values: readonly string[]): number => new Set(values).size / values.length;

/** A sequence number: one more on each line. */
export function isCounter(values: readonly string[]): boolean {
  const moves = steps(values);
  return values.length >= 5 && share(moves, (move) => move === 1) >= 0.3 && distinctShare(values) > 0.9;
}

/** Milliseconds since the start, a running total, an offset: it rises and does not come back. */
export function onlyRises(values: readonly string[]): boolean {
  return (
    values.length >= 8 && share(steps(values), (move) => move >= 0) >= 0.97 && distinctShare(values) >= 0.7
  );
}

/** Milliseconds since the start, told from rising PIDs by moving as far as the `times` of the same lines do. */
export function tracksTime(values: readonly string[], times: readonly string[]): boolean {
  if (times.length !== values.length || !onlyRises(values)) return false;
  const scanner = new TimeScanner();
  const starts = times.map((text, row) => {
    const bytes = Buffer.from(text);
    const time = scanner.scanAny(bytes, 0, bytes.length) < 0 ? null : scanner.written.on(PLAIN_CLOCK);
    return (time ?? NaN) - Number(values[row]);
  });
  return share(starts.slice(1), (start) => Math.abs(start - starts[0]) <= 2) >= 0.5;
}

export function isStatusCode(values: readonly string[]): boolean {
  if (shareMatching(values, HTTP_STATUS) < 0.97 || !values.includes('200')) return false;
  return commonest(values).share > 0.6 || values.some((value) => Number(value) > 300);
}

/** A duration or a size: it has a unit, or it is seldom the same twice and runs down to nearly nothing. */
export function isMeasure(values: readonly string[], rests: readonly string[]): boolean {
  if (shareMatching(rests, UNIT) >= 0.3) return true;
  const numbers = values.map(Number);
  return (
    values.length >= 8 &&
    distinctShare(values) > 0.5 &&
    Math.max(...numbers) < 1000 &&
    Math.min(...numbers) < 50
  );
}

/**
 * For a number with nothing but a space between it and the message, which could as well begin with it.
 * Ids are not tiny, and they either recur or lie close together; and no one word always follows them.
 */
export function behavesLikeId(values: readonly string[], rests: readonly string[]): boolean {
  const numbers = values.map(Number);
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  if (low === 0 || share(numbers, (number) => number >= 100) < 0.6) return false;
  const next = commonest(rests.map((rest) => /^ ([a-z]+)\b/.exec(rest)?.[1]));
  const recurs = distinctShare(values) <= 0.6;
  if (next.item !== undefined && next.share > 0.9 && !recurs) return false;
  return recurs || (low >= 300 && high < low * 4) || (low >= 1000 && high <= 2 ** 22);
}
