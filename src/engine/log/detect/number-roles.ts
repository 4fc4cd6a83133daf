// Which columns of numbers are ids, judged by where they stand. `numbers.ts` judges how their values behave.

import type { Column } from './cursors';
import { LOGGER_NAME, SOURCE_NAME, type Header } from './header';
import { behavesLikeId, isCounter, isMeasure, isStatusCode, onlyRises, tracksTime } from './numbers';
import { share, shareMatching } from './sample';

const ADDRESS = /\d+\.\d+\.\d+\.\d+|^(?:client|remote|port)\b/;
/** A number this long is a `pthread_t`. */
const MIN_THREAD_DIGITS = 12;
/** Most source lines are below this, and the PIDs of a machine that has run for a while are not. */
const MAX_SOURCE_LINE = 1000;

/** Brackets, a hash or Spring Boot's dashes set the number apart, as a measure seldom is. */
function isMarked({ step, rests, before, bracketed }: Column): boolean {
  return (
    bracketed || before.endsWith('#') || step.close === '#' || rests.every((rest) => rest.startsWith(' ---'))
  );
}

/** The values give the number away as a count, a status, a time or a measure. */
function isSomethingElse(header: Header, index: number): boolean {
  const column = header.columns[index];
  const { values, rests } = column;
  if (isCounter(values) || isStatusCode(values)) return true;
  if (tracksTime(values, header.columns[header.time]?.values ?? [])) return true;
  if (share(rests, (rest) => /^\W*pid=/i.test(rest)) >= 0.8) return true;
  if (isMarked(column)) return false;
  // An epoch time, unless it is a `pthread_t` that only looks like one.
  const isEpoch = values.every((value) => /^1\d{9}(?:\d{3})?$/.test(value) && !value.startsWith('14'));
  const leadsAndRises =
    header.time < 0 &&
    index === 0 &&
    new Set(values).size > 2 &&
    values.every((value, row) => row === 0 || Number(value) >= Number(values[row - 1]));
  return isEpoch || leadsAndRises || onlyRises(values) || isMeasure(values, rests);
}

/** The number belongs to the name before it: a source file's or a logger's line, or an address's port. */
function qualifiesName(header: Header, index: number): boolean {
  const { values, before, bracketed } = header.columns[index];
  const name = header.columns[index - 1] as Column | undefined;
  if (!name || header.fields[index - 1] !== undefined || !/word|group/.test(name.step.kind)) return false;
  if (share(name.values, (value) => SOURCE_NAME.test(value) || ADDRESS.test(value)) > 0.5) return true;
  const small = share(values, (value) => Number(value) < MAX_SOURCE_LINE) > 0.8;
  return !bracketed && small && (new Set(values).size > 1 || before === '::');
}

function isId(header: Header, column: Column, index: number, afterPid = false): boolean {
  const { step, values, rests, before, bracketed } = column;
  if (step.kind !== 'number' || isSomethingElse(header, index) || qualifiesName(header, index)) return false;
  // Workers are numbered from 0, and processes are not.
  if (!afterPid && values.includes('0') && values.every((value) => value.length === 1)) return false;

  const last = Math.max(header.time, header.level);
  const namesBefore = header.columns[index - 1]?.values ?? [];
  const large =
    share(values, (value) => Number(value) >= MAX_SOURCE_LINE) >= 0.8 && behavesLikeId(values, rests);
  if (index > last && header.wordsBefore(index) > 0)
    return (
      bracketed && large && header.wordsBefore(index) === 1 && shareMatching(namesBefore, LOGGER_NAME) >= 0.3
    );
  if (index < last && large && step.close === ':' && shareMatching(namesBefore, /:$/) >= 0.9) return true;
  if (last < 0) return index === 0 && bracketed && new Set(values).size <= values.length * 0.6;
  if (isMarked(column) || (afterPid && index < last)) return true;
  if (header.level < 0 && /[,;]/.test(before + (step.close ?? ''))) return false;

  const beside = (direction: number): boolean => {
    let other = index + direction;
    while (header.columns[other]?.step.kind === 'number') other += direction;
    return header.fields[other] !== undefined;
  };
  if (index < last)
    return (
      (beside(-1) || beside(1)) &&
      (header.level >= 0 ||
        behavesLikeId(values, rests) ||
        (header.columns[index + 1].step.kind === 'time' && values.length < 5))
    );
  const delimited =
    /[-|\t]/.test(before) && (step.close !== undefined || rests.every((rest) => rest.startsWith('\t')));
  return (beside(-1) || (delimited && index <= last + 2)) && behavesLikeId(values, rests);
}

export function assignNumbers(header: Header): void {
  const { columns, fields } = header;
  const isLong = ({ step, values }: Column): boolean =>
    step.kind === 'number' &&
    values.every((value) => value.length >= MIN_THREAD_DIGITS) &&
    !onlyRises(values);
  const plain = (index: number): boolean =>
    columns[index]?.step.kind === 'number' && columns[index].before === '';
  // Of three numbers before logcat's level, the first is the user.
  const isUser = (index: number): boolean =>
    plain(index + 1) && plain(index + 2) && index + 3 === header.level;
  // A number and then a `pthread_t` are ids even after the logger's name, where Django puts them.
  const isPair = (index: number): boolean =>
    plain(index) && plain(index + 1) && isLong(columns[index + 1]) && header.wordsBefore(index) <= 1;
  const pid = header.assign(
    'pid',
    (column, index) => !isLong(column) && !isUser(index) && (isPair(index) || isId(header, column, index)),
  );
  header.assign('thread', (column, index) => {
    if (isLong(column)) return (pid >= 0 && index === pid + 1) || isId(header, column, index);
    if (
      pid < 0 ||
      index !== pid + 1 ||
      !/^(?:[#:/|,\t ]?|\]\[|--?)$/.test(column.before) ||
      column.step.close === '-'
    )
      return false;
    if (column.step.kind !== 'number')
      return (
        (column.bracketed || column.before === '\t') &&
        shareMatching(column.values, /^(?:0x)?[\da-f]+$/) === 1
      );
    // In PostgreSQL's `[123-4]` the second number counts the process's lines.
    return !(column.bracketed && column.before === '-') && isId(header, column, index, true);
  });
  // `[3/10]` is progress.
  if (
    pid >= 0 &&
    columns[pid].step.close === '/' &&
    columns[pid].values.every(
      (value, row) => Number(value) <= Math.min(999, Number(columns[pid + 1]?.values[row])),
    )
  ) {
    fields[pid] = fields[pid + 1] = undefined;
  }
}
