// The worker's side of moving by time and by record.
import type { ByteRange } from '../../model/view';
import { RecordReader } from '../query/records';
import { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';
import { bisectTime } from './bisect';
import { surveyTimes, type Survey } from './survey';
import { nearestStamps, type Stamp, type Timeline } from './timeline';

function timelineOf(file: OpenFile): Timeline {
  const records = RecordReader.of(file);
  const stamps = (from: number, to: number): Stamp[] => {
    const found: Stamp[] = [];
    for (const chunk = new Chunk(file, from, to); records && chunk.next();) {
      for (let line = 0; line < chunk.count; line++) {
        const time = records.readLine(chunk, line) ? records.fields.time(records.bytes) : null;
        if (time !== null) found.push({ offset: chunk.offset(line), time });
      }
    }
    return found;
  };
  return { size: file.source.size, stamps };
}

export function timeSurvey(file: OpenFile): Survey | null {
  return surveyTimes(timelineOf(file));
}

export function findTime(file: OpenFile, args: { survey: Survey; time: number }): Stamp | null {
  return bisectTime(timelineOf(file), args.survey, args.time);
}

/** The last timed record that starts at or before each offset, or else the next. Null if none is near. */
export function stampsAt(file: OpenFile, args: { offsets: readonly number[] }): (Stamp | null)[] {
  const timeline = timelineOf(file);
  const { recordReach, lineLimit } = file.tuning;
  return args.offsets.map((offset) => {
    const end = Math.min(offset + 1, timeline.size);
    const above = nearestStamps(timeline, end, Math.max(0, end - lineLimit)).at(-1);
    return above ?? nearestStamps(timeline, end, Math.min(timeline.size, end + recordReach)).at(0) ?? null;
  });
}

/**
 * The record that holds an offset, from its first line's start to just past its last line's. A line outside
 * any record stands alone.
 */
export function recordStarts(file: OpenFile, args: { offset: number }): ByteRange {
  const { lines, tuning } = file;
  const records = RecordReader.of(file);
  const start = args.offset < lines.size ? lines.start(args.offset, tuning.lineLimit) : -1;
  if (start < 0) return { from: args.offset, to: args.offset };
  const head = records?.headOf(start) ?? -1;
  return records && head >= 0
    ? { from: head, to: records.lastLineOf(head) + 1 }
    : { from: start, to: start + 1 };
}
