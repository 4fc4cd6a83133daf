import { ViewerError } from '../../engine/errors';
import { parseTimeRange, type TimeRange } from '../../engine/time/input';
import { clockOf, NO_TIMES, type LogTimes } from '../../engine/time/times';
import { withoutTerms, withTerm } from '../../model/chips';
import { formatTime, formatTimeRange, formatTimeSpan, formatZone, isTime } from '../../model/clock';
import type { Viewer } from '../editor/viewer';
import { askTime } from './ask';
import { selectedTimes } from './selection-span';

function describe(text: string, times: LogTimes): string {
  const { since, until } = parseTimeRange(text, times);
  const range = `${formatTimeRange(since, until, times.clock)} ${formatZone(times.clock)}`.trimEnd();
  return since === null || until === null
    ? `Keep the lines ${range}.`
    : `Keep ${range} (${formatTimeSpan(until - since)}).`;
}

export function setTimeRange(viewer: Viewer, { since, until }: TimeRange): void {
  const clock = clockOf(viewer.doc);
  if (!clock) throw new ViewerError('input', NO_TIMES);
  if (![since, until].every((time) => time === null || isTime(time)))
    throw new ViewerError('input', 'The range is beyond any date.');
  const label = formatTimeRange(since, until, clock);
  viewer.update({
    mode: 'text',
    filter: withTerm(viewer.state.filter, { type: 'time', since, until }, label),
  });
}

/** The times that the selection spans, or else those of the filter, as they would be typed. */
async function currentRange(viewer: Viewer): Promise<string | undefined> {
  const clock = clockOf(viewer.doc);
  const terms = viewer.state.filter.chips.map(({ term }) => term);
  const range = (await selectedTimes(viewer)) ?? terms.find((term) => term.type === 'time');
  if (!clock || !range) return undefined;
  return [range.since, range.until]
    .map((time) => (time === null ? '' : formatTime(time, clock)))
    .join(' .. ')
    .trim();
}

/** The argument is what would be typed. Empty text removes the filter. */
export async function filterByTimeRange(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const { text, times } = await askTime(viewer, argument, {
    title: 'Filter by Time Range',
    placeholder: '14:30 .. 14:45, 14:30 .. +5m, .. 09:00, or -15m for the last 15 minutes',
    value: await currentRange(viewer),
    describe,
  });
  if (text.trim() !== '') setTimeRange(viewer, parseTimeRange(text, times));
  else viewer.update({ filter: withoutTerms(viewer.state.filter, ({ type }) => type === 'time') });
}
