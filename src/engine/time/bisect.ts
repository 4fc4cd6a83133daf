// Go to Time. Each step compares the median of a few dozen records, not one record, so lines that are out of
// place do not turn the search the wrong way; and the last stretch is read in full, so that on an ordered log
// the answer is exactly that of a linear search.

import { MINUTE } from '../../model/clock';
import type { Survey } from './survey';
import { PROBE_BYTES, medianStamp, nearestStamps, type Stamp, type Timeline } from './timeline';

/** Below this, one read is cheaper than further steps. */
const LINEAR_BYTES = 4 * PROBE_BYTES;
/** Late writers can put a wanted record before the place found. It is looked for while each step finds one. */
const LOOK_BACK = { bytes: 8 * PROBE_BYTES, steps: 8 };
/** A record this far ahead of all the next few has a wrong clock, and is no place to go to. */
const STRAY = { time: 5 * MINUTE, records: 3 };

/** The two points of the survey that the time lies between. Either is missing at an end of the file. */
function bracket({ points, order }: Survey, reached: (stamp: Stamp) => boolean): (Stamp | undefined)[] {
  let index = points.findIndex(reached);
  if (order === 'unordered') {
    // Several stretches may pass the time. One with a small step does so truly, not by a jump between two logs.
    const step = (at: number): number => points[at].time - points[at - 1].time;
    const crossings = [...points.keys()].filter(
      (at) => at > 0 && !reached(points[at - 1]) && reached(points[at]),
    );
    index = crossings.sort((a, b) => step(a) - step(b)).at(0) ?? index;
  }
  return index < 0 ? [points.at(-1), undefined] : [points[index - 1], points[index]];
}

/** The first record at or after `time`, or at or before it in a log that runs backwards. Null if none is. */
export function bisectTime(timeline: Timeline, survey: Survey, time: number): Stamp | null {
  const sign = survey.order === 'descending' ? -1 : 1;
  const reached = (stamp: Stamp): boolean => sign * stamp.time >= sign * time;
  const firstIn = (from: number, to: number): Stamp | undefined => {
    const stamps = timeline.stamps(from, Math.min(timeline.size, to + PROBE_BYTES));
    return stamps.find((stamp, index) => {
      if (stamp.offset >= to || !reached(stamp)) return false;
      const next = stamps.slice(index + 1, index + 1 + STRAY.records);
      return (
        next.length < STRAY.records || next.some((other) => sign * (stamp.time - other.time) < STRAY.time)
      );
    });
  };

  const [before, after] = bracket(survey, reached);
  let found = after;
  let low = before?.offset ?? 0;
  let high = after?.offset ?? timeline.size;
  while (high - low > LINEAR_BYTES) {
    const middle = Math.floor((low + high) / 2);
    const median = medianStamp(nearestStamps(timeline, middle, high));
    if (median === undefined) high = middle;
    else if (!reached(median)) low = median.offset + 1;
    else [found, high] = [median, median.offset];
  }
  found = firstIn(low, high) ?? found;

  for (let step = 0; step < LOOK_BACK.steps && low > 0; step++) {
    const from = Math.max(0, low - LOOK_BACK.bytes);
    const earlier = firstIn(from, low);
    if (earlier === undefined) break;
    [found, low] = [earlier, from];
  }
  return found ?? null;
}
