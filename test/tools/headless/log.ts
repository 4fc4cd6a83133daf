// The options that ask about a log's levels and times.
import type { Document } from '../../../src/engine/document';
import { levelsNamed, NO_LEVELS } from '../../../src/engine/log/levels';
import { parseTimeBounds, parseTimeInput } from '../../../src/engine/time/input';
import { logTimes, NOT_IN_TIME_ORDER, seekTime } from '../../../src/engine/time/times';
import type { Term } from '../../../src/model/filter';
import type { Options } from './arguments';
import { warn } from './output';

export function levelTerms(doc: Document, { level }: Options): Term[] {
  if (level === undefined) return [];
  const levels = levelsNamed(level);
  if (doc.size > 0 && !doc.layout?.fields.includes('level')) warn(NO_LEVELS);
  return [{ type: 'level', levels, exclude: false }];
}

export async function timeTerms(doc: Document, { since = '', until = '' }: Options): Promise<Term[]> {
  if (since === '' && until === '') return [];
  return [{ type: 'time', ...parseTimeBounds(since, until, await logTimes(doc, 0)) }];
}

/** Null when the log ends before the time. */
export async function offsetOfTime(doc: Document, text: string): Promise<number | null> {
  const times = await logTimes(doc, 0);
  const time = parseTimeInput(text, times);
  if (times.survey.order === 'unordered') warn(NOT_IN_TIME_ORDER);
  return (await seekTime(doc, times, time))?.offset ?? null;
}
