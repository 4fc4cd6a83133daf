// Times as the editor and the headless driver ask for them.
import type { Clock } from '../../model/clock';
import type { Document } from '../document';
import { ViewerError } from '../errors';
import type { Job } from '../export/job';
import type { TimeContext } from './input';
import type { Survey } from './survey';
import type { Stamp } from './timeline';

export const NO_TIMES = 'No times were found in the lines of this file.';
export const NOT_IN_TIME_ORDER =
  'This file is not in time order, so a jump may miss earlier lines of that time. A time range filter finds them all.';

/** A survey holds until the file changes. */
const surveys = new WeakMap<Document, { readonly key: string; readonly survey: Survey }>();

/** The log's clock, if its lines have times. */
export function clockOf(doc: Document): Clock | null {
  return doc.layout?.fields.includes('time') ? doc.layout.clock : null;
}

export interface LogTimes extends TimeContext {
  readonly survey: Survey;
}

/** What is needed to read a typed time and to go there. Throws if the file has no times. */
export async function logTimes(doc: Document, cursor: number, job: Job = {}): Promise<LogTimes> {
  const { signal } = job;
  if (clockOf(doc)) await doc.reach(Infinity, job);
  const clock = clockOf(doc);
  const key = `${doc.generation}:${doc.size}`;
  const known = surveys.get(doc);
  const survey =
    clock && (known?.key === key ? known.survey : await doc.run('timeSurvey', undefined, { signal }));
  if (!clock || !survey) throw new ViewerError('input', NO_TIMES);
  surveys.set(doc, { key, survey });
  const [here] = await doc.run('stampsAt', { offsets: [cursor] }, { signal });
  return { clock, survey, first: survey.first, last: survey.last, here: here?.time ?? survey.first };
}

/** The first record at or after `time`, found by bisection; null if the log ends before it. */
export function seekTime(
  doc: Document,
  { survey }: LogTimes,
  time: number,
  signal?: AbortSignal,
): Promise<Stamp | null> {
  return doc.run('findTime', { survey, time }, { signal });
}
