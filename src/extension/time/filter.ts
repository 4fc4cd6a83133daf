import { ViewerError } from '../../engine/errors';
import { parseTimeRange, type TimeRange } from '../../engine/time/input';
import { clockOf, seekTime, type LogTimes } from '../../engine/time/times';
import { withoutTerms, withTerm } from '../../model/chips';
import { formatTime, formatTimeRange, formatTimeSpan, formatZone, isTime } from '../../model/clock';
import type { Viewer } from '../editor/viewer';
import { askTime, timesOf } from './ask';
import { selectedTimes } from './selection-span';

function describe(text: string, times: LogTimes): string {
  const { since, until } = parseTimeRange(text, times);
  const range = `${formatTimeRange(since, until, times.clock)} ${formatZone(times.clock)}`.trimEnd();
  return since === null || until === null
    ? `Keep the lines ${range}.`
    : `Keep ${range} (${formatTimeSpan(until - since)}).`;
}

/** Where the range begins on screen, unless the reader is inside it already. */
async function entryOf(viewer: Viewer, times: LogTimes, { since, until }: TimeRange): Promise<number | null> {
  const { doc, view, signal } = viewer;
  const inside = times.here >= (since ?? -Infinity) && times.here <= (until ?? Infinity);
  if (inside || viewer.state.follow || times.survey.order !== 'ascending') return null;
  if (view.reversal === 'none')
    return (await seekTime(doc, times, since ?? times.first, signal))?.offset ?? null;
  const after = await seekTime(doc, times, (until ?? times.last) + 1, signal);
  return Math.max(0, (after?.offset ?? doc.size) - 1);
}

/** The scan starts where a bisection finds the range, so its first lines show at once in a log of any size. */
export async function setTimeRange(viewer: Viewer, range: TimeRange): Promise<void> {
  const { since, until } = range;
  if (![since, until].every((time) => time === null || isTime(time)))
    throw new ViewerError('input', 'The range is beyond any date.');
  const times = await timesOf(viewer);
  const entry = await entryOf(viewer, times, range);
  const label = formatTimeRange(since, until, times.clock);
  viewer.update({
    mode: 'text',
    filter: withTerm(viewer.state.filter, { type: 'time', since, until }, label),
  });
  if (entry === null) return;
  viewer.scan?.focus(entry, viewer.view.reversal !== 'none');
  viewer.jump(entry, entry, { place: 'top', focus: false });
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
  if (text.trim() !== '') await setTimeRange(viewer, parseTimeRange(text, times));
  else viewer.update({ filter: withoutTerms(viewer.state.filter, ({ type }) => type === 'time') });
}
