// Fields that have no column of their own: `pid=123` somewhere in the header, or a level after a varying number
// of words. Each candidate step is tried with the real reader.

import { PLAIN_CLOCK } from '../../../model/clock';
import type { Step } from '../../../model/layout';
import type { Field } from '../../../model/log';
import { ColumnReader } from '../column-reader';
import { slotOf } from '../span-reader';
import { commonest, share, shareMatching, type SampleLine } from './sample';

const KEYS = {
  pid: /(?<![\w.-])(?:(?:pid|process[-_.]?id|proc(?:ess)?)"? ?[=:#]|(?<=[[(])(?:pid|process) |(?<= )pid (?=\d+[,:]))(?= *"?\d)/i,
  thread:
    /(?<![\w.-])(?:(?:tid|thread(?:[-_.]?(?:id|name))?)"? ?[=:#]|(?<=[[(:,] ?)(?:tid|thread) (?=\d|0x)|TID-)(?= *"?\w)/i,
  level: /(?<![\w.-])(?:level|lvl|severity)=/i,
} as const;

/** The same where the message is a JSON object, as a container runtime's prefix leaves it. */
const JSON_KEYS = {
  pid: /"pid":(?= *"?\d)/,
  thread: /"(?:thread|thread_name|tid)":/,
  level: /"(?:level|severity|lvl)":/,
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

function withJsonKeys(steps: readonly Step[], lines: readonly SampleLine[]): readonly Step[] {
  const objects = lines.filter(({ text }) => /[ \t]\{"/.test(text));
  const keys = (['level', 'pid', 'thread'] as const).flatMap((field): Step[] => {
    const { item: key, share } = commonest(objects.map(({ text }) => JSON_KEYS[field].exec(text)?.[0]));
    const everywhere = share * objects.length >= lines.length * 0.8;
    const known = steps.some((step) => step.field === field);
    return key !== undefined && everywhere && !known ? [{ kind: 'key', key, anywhere: true, field }] : [];
  });
  return steps.length === 0 ? steps : [...steps, ...keys];
}

/** The steps with a level after them, if this share of the lines has one. */
function withLevel(steps: readonly Step[], lines: readonly SampleLine[], least: number): readonly Step[] {
  const ways: Step[] = [
    { kind: 'level', open: '<', close: '>', field: 'level' },
    { kind: 'level', seek: true, field: 'level' },
  ];
  const level = ways.find((way) => found(startsOf([...steps, way], 'level', lines)) >= least);
  return level ? [...steps, level] : steps;
}

export function addLooseFields(columnSteps: readonly Step[], lines: readonly SampleLine[]): readonly Step[] {
  let steps = withJsonKeys(columnSteps, lines);
  const has = (field: Field): boolean => steps.some((step) => step.field === field);
  // What follows syslog's tag is each program's own message.
  if (steps.at(-1)?.kind === 'tag' && !has('level')) return withLevel(steps, lines, 0.8);
  for (const field of ['level', 'pid', 'thread'] as const)
    if (!has(field)) steps = withKey(steps, field, lines);
  return has('level') || steps.length === 0 ? steps : withLevel(steps, lines, 0.6);
}
