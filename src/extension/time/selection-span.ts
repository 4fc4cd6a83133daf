/** The time that the selection spans, in the status bar. */
import { clockOf } from '../../engine/time/times';
import { rangeOf } from '../../model/byte-range';
import { formatTimeRange, formatTimeSpan } from '../../model/clock';
import type { Viewer } from '../editor/viewer';
import { logUnexpected } from '../services/notify';
import { throttle } from '../services/throttle';

/** A dragged selection changes with every frame, and each lookup reads at both its ends. */
const SPAN_MILLISECONDS = 100;

/** The times of the records at the selection's ends. Null unless it reaches from one record into another. */
export async function selectedTimes(viewer: Viewer): Promise<{ since: number; until: number } | null> {
  const { doc, view, position, signal } = viewer;
  const { from, to } = rangeOf(position.selection);
  if (from === to || view.mode !== 'text' || !clockOf(doc)) return null;
  // Newest first, the selection starts on screen at the higher offset, whose line is then part of it.
  const offsets = [from, view.reversal === 'none' ? to - 1 : to];
  const [first, last] = await doc.run('stampsAt', { offsets }, { signal });
  if (!first || !last || first.offset === last.offset) return null;
  return { since: Math.min(first.time, last.time), until: Math.max(first.time, last.time) };
}

export function attachSelectionSpan(viewer: Viewer): void {
  let latest = 0;
  const draw = async (): Promise<void> => {
    const turn = ++latest;
    const range = await selectedTimes(viewer).catch((error: unknown) => void logUnexpected(error));
    if (turn !== latest) return;
    const clock = clockOf(viewer.doc);
    if (!range || !clock) return viewer.setStatus('timeSpan', null);
    viewer.setStatus('timeSpan', {
      name: 'Selected Time Span',
      priority: 91,
      text: `$(watch) ${formatTimeSpan(range.until - range.since)}`,
      tooltip: `The selection spans ${formatTimeRange(range.since, range.until, clock)}. Click to filter by it.`,
      command: 'hugeFile.filterByTimeRange',
    });
  };
  const drawSoon = throttle(() => void draw(), SPAN_MILLISECONDS, viewer.signal);
  viewer.onPosition(({ selection }) => {
    const { anchor, head } = viewer.position.selection;
    if (anchor !== selection.anchor || head !== selection.head) drawSoon();
  });
  viewer.onState(drawSoon);
  viewer.own(viewer.doc.onChange(({ kind }) => kind !== 'appended' && drawSoon()));
}
