// A few dozen small reads across a file: where its times start and end, and whether they are in order.

import { SECOND } from '../../model/clock';
import { PROBE_BYTES, medianStamp, nearestStamps, type Stamp, type Timeline } from './timeline';

/** Each point may cost a request or a run of inflating, and together they save five steps of a bisection. */
const POINTS = 32;
/** How far from either end a time is looked for. */
const MAX_EDGE_BYTES = 512 * 1024;
/** Writers that share a file run behind one another by about this much, or by this part of the whole log. */
const SLIGHT = { time: 5 * SECOND, share: 0.02 };
/** This part of the steps between points, the longest, are taken for gaps. */
const GAP_SHARE = 0.1;

export type TimeOrder = 'ascending' | 'descending' | 'unordered';

export interface Survey {
  readonly order: TimeOrder;
  /** The earliest and the latest time seen. */
  readonly first: number;
  readonly last: number;
  /** The median record of each probe, in file order. */
  readonly points: readonly Stamp[];
}

function orderOf(times: readonly number[]): TimeOrder {
  // One long gap, as between two joined logs, must not excuse all disorder on either side of it.
  const steps = times.slice(1).map((time, index) => Math.abs(time - times[index]));
  const usual = steps.sort((a, b) => a - b).slice(0, Math.floor(steps.length * (1 - GAP_SHARE)));
  const range = Math.min(
    Math.max(...times) - Math.min(...times),
    usual.reduce((sum, step) => sum + step, 0),
  );
  const runs = (sign: number, tolerance: number): boolean => {
    let furthest = -Infinity;
    return times.every((time) => (furthest = Math.max(furthest, sign * time)) - sign * time <= tolerance);
  };
  const tolerance = Math.max(SLIGHT.time, range * SLIGHT.share);
  if (runs(1, tolerance)) return 'ascending';
  const moves = times.slice(1).map((time, index) => Math.sign(time - times[index]));
  const falls = moves.reduce((sum, move) => sum + move, 0) < 0;
  return falls && runs(-1, tolerance) ? 'descending' : 'unordered';
}

/** Null if no time was found. */
export function surveyTimes(timeline: Timeline): Survey | null {
  const { size } = timeline;
  const head = nearestStamps(timeline, 0, Math.min(size, MAX_EDGE_BYTES));
  const tail = nearestStamps(timeline, size, Math.max(0, size - MAX_EDGE_BYTES));
  const points: Stamp[] = [];
  for (let index = 0; index < POINTS; index++) {
    const [from, to] = [index, index + 1].map((edge) => Math.floor((size * edge) / POINTS));
    // The last probe lies at the very end, so that a second log appended to the first is noticed.
    const start = index === POINTS - 1 ? Math.max(from, to - PROBE_BYTES) : from;
    const median = medianStamp(timeline.stamps(start, Math.min(to, start + PROBE_BYTES)));
    if (median) points.push(median);
  }
  const edges = [...head.slice(0, 1), ...tail.slice(-1)];
  if (points.length + edges.length === 0) return null;
  const times = [...points, ...edges].map(({ time }) => time);
  const order = orderOf((points.length > 0 ? points : edges).map(({ time }) => time));
  return { order, first: Math.min(...times), last: Math.max(...times), points };
}
