// Fields that have no column of their own: `pid=123` somewhere in the header, or a level after a varying number
// of words. Each candidate step is tried with the real reader.

import { PLAIN_CLOCK } from '../../../model/clock';
import type { Step } from '../../../model/layout';
import type { Field } from '../../../model/log';
import { ColumnReader } from '../column-reader';
import { slotOf } from '../span-reader';
import { commonest, share, shareMatching, type SampleLine } from './sample';

const KEYS = {
  pid: /(?<![\w.-])(?:(?:pid|process[-_.]?id|proc(?:ess)?)"? ?[=:#]|(?<=[[(])(?:pid|process) )(?= *"?\d)/i,
  thread:
    /(?<![\w.-])(?:(?:tid|thread(?:[-_.]?(?:id|name))?)"? ?[=:#]|(?<=[[(:,] ?)(?:tid|thread) (?=\d|0x)|TID-)(?= *"?\w)/i,
  level: /(?<![\w.-])(?:level|lvl|severity)=/i,
} as const;

/** The start of the field in each line, or -1. */
function startsOf(steps: readonly Step[], field: Field, lines: readonly SampleLine[]): number[] {
  const reader = new ColumnReader({ kind: 'columns', steps, required: 0, padded: true }, PLAIN_CLOCK);
  return lines.map(({ bytes }) => (reader.read(bytes, 0, bytes.length) ? reader.spans[slotOf(field)] : -1));
}

const found = (starts: readonly number[]): number => share(starts, (start) => start >= 0);

function withKey(
  steps: readonly Step[],
  field: keyof typeof KEYS,
  lines: readonly SampleLine[],
): readonly Step[] {
  const matches = lines.map(({ text }) => KEYS[field].exec(text)).filter((match) => match !== null);
  const key = commonest(matches.map((match) => match[0])).item;
  if (key === undefined || matches.length < lines.length * 0.4) return steps;

  for (let index = steps.length; index >= 0; index--) {
    if (index > 0 && index < steps.length && steps[index - 1].field === undefined) continue;
    const inHeader = steps.toSpliced(index, 0, { kind: 'key', key, anywhere: false, field });
    if (found(startsOf(inHeader, field, lines)) >= Math.max(0.4, (0.8 * matches.length) / lines.length))
      return inHeader;
  }
  // Structured loggers append their pairs to the message. Unlike a message's own words, they follow every message.
  const lastWords = matches.map(
    (match) =>
      /[A-Za-z]+(?=[^A-Za-z]*$)/.exec(match.input.slice(Math.max(0, match.index - 32), match.index))?.[0],
  );
  const amongPairs =
    shareMatching(
      matches.map((match) => match.input),
      /=.*=/,
    ) > 0.9;
  const appended =
    matches.length >= lines.length * 0.9 &&
    key.endsWith('=') &&
    (amongPairs || commonest(lastWords).share < 0.7);
  return appended ? [...steps, { kind: 'key', key, anywhere: true, field }] : steps;
}

export function addLooseFields(columnSteps: readonly Step[], lines: readonly SampleLine[]): readonly Step[] {
  let steps = columnSteps;
  const has = (field: Field): boolean => steps.some((step) => step.field === field);
  // What follows syslog's tag is each program's own message.
  if (steps.at(-1)?.kind === 'tag' && !has('level')) {
    const withLevel: Step[] = [...steps, { kind: 'level', seek: true, field: 'level' }];
    return found(startsOf(withLevel, 'level', lines)) >= 0.8 ? withLevel : steps;
  }
  for (const field of ['level', 'pid', 'thread'] as const)
    if (!has(field)) steps = withKey(steps, field, lines);
  if (has('level') || steps.length === 0) return steps;
  const withLevel: Step[] = [...steps, { kind: 'level', seek: true, field: 'level' }];
  return found(startsOf(withLevel, 'level', lines)) >= 0.6 ? withLevel : steps;
}
