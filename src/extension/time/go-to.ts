import { cancelled } from '../../engine/errors';
import { parseTimeInput } from '../../engine/time/input';
import { NOT_IN_TIME_ORDER, seekTime, type LogTimes } from '../../engine/time/times';
import { formatTime, formatZone } from '../../model/clock';
import type { Viewer } from '../editor/viewer';
import { lowerFloorFor } from '../follow/clear-view';
import { postNotice, withdrawNotice } from '../notices/board';
import { runJob } from '../services/job';
import { hint } from '../services/notify';
import { askTime, timesOf } from './ask';

function describe(text: string, times: LogTimes): string {
  const time = parseTimeInput(text, times);
  const written = `${formatTime(time, times.clock)} ${formatZone(times.clock)}`.trimEnd();
  const outside =
    time < times.first ? 'before the log starts' : time > times.last ? 'after the log ends' : '';
  return `Go to ${written}${outside && `, which is ${outside}`}.`;
}

function reportOrder(viewer: Viewer, { survey }: LogTimes): void {
  if (survey.order !== 'unordered') return withdrawNotice(viewer, 'timeOrder');
  const actions = [{ label: 'Filter by Time Range', command: 'hugeFile.filterByTimeRange' }];
  postNotice(viewer, { id: 'timeOrder', severity: 'warning', text: NOT_IN_TIME_ORDER, actions });
}

/** A jump to a hidden line ends on the next one down, which newest first is from before the time. */
async function firstShownFrom({ view, scan }: Viewer, offset: number, signal: AbortSignal): Promise<number> {
  if (view.reversal === 'none' || !scan) return offset;
  return (await scan.next(offset, false, signal)) ?? offset;
}

/** Goes to the first record at or after `time`, or to the last if there is none. Returns its offset. */
export async function jumpToTime(
  viewer: Viewer,
  time: number,
  { focus }: { focus: boolean },
): Promise<number> {
  const { doc } = viewer;
  const times = await timesOf(viewer);
  reportOrder(viewer, times);
  const offset = await runJob(viewer, 'Looking for the time', async ({ signal }) => {
    const found = await seekTime(doc, times, time, signal);
    if (found) return firstShownFrom(viewer, found.offset, signal);
    const [last] = await doc.run('stampsAt', { offsets: [doc.size] }, { signal });
    hint(last ? `The log ends at ${formatTime(last.time, times.clock)}` : 'The log ends before that time');
    return last?.offset ?? doc.size;
  });
  lowerFloorFor(viewer, offset);
  viewer.jump(offset, offset, { place: 'center', focus });
  return offset;
}

/** The argument is what would be typed. Returns the offset. */
export async function goToTime(viewer: Viewer, [argument]: readonly unknown[]): Promise<number> {
  const placeholder = '14:32, 2026-03-01T14:32:05Z, a time from the file, or -15m from the end';
  const { text, times } = await askTime(viewer, argument, { title: 'Go to Time', placeholder, describe });
  if (text.trim() === '' && argument === undefined) throw cancelled();
  return jumpToTime(viewer, parseTimeInput(text, times), { focus: true });
}
