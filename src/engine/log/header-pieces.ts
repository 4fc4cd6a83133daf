// What the reader's steps look at. A step that succeeds takes a piece of the header, and mostly looks no more
// than one byte past it, so wherever those bytes come again the step does the same. This says when that is so.
import type { Step, Structure } from '../../model/layout';
import type { Field } from '../../model/log';
import * as ascii from './ascii';
import { CLOSE_BRACKET, DASH, DOT, isBlank, isDigit, OPEN_PAREN, PIPE, PLUS, SPACE } from './ascii';

export type Columns = Extract<Structure, { kind: 'columns' }>;

/** The field whose value a step's piece decides. A tag's name is not asked for this way. */
export function fieldOf(step: Step): Field | undefined {
  return step.kind === 'tag' ? 'pid' : step.field;
}

/** The leading steps that decide whether a line starts a record and what its `fields` are; null if any searches. */
export function decidingSteps(
  { steps, required }: Columns,
  fields: readonly Field[],
): readonly Step[] | null {
  const deciding = fields.map((field) => steps.filter((step) => fieldOf(step) === field));
  if (deciding.some(({ length }) => length !== 1) || fields.includes('time')) return null;
  let count = Math.max(1, required, ...deciding.map(([step]) => steps.indexOf(step) + 1));
  const isTentative = (step: Step): boolean => step.kind === 'number' && step.tentative === true;
  while (count < steps.length && isTentative(steps[count - 1])) count++;
  const leading = steps.slice(0, count);
  return leading.length > 0 && leading.every((step) => step.kind !== 'key' && !('seek' in step && step.seek))
    ? leading
    : null;
}

/** Whether a step other than a time, having taken `[start, end)`, looked at nothing past `bytes[end]`. */
export function isSelfContained(step: Step, bytes: Uint8Array, start: number, end: number): boolean {
  if (step.kind === 'tag') {
    for (let at = start; at < end; at++) if (bytes[at] === SPACE) return false;
  } else if (step.kind === 'group') {
    // With a bracket too many, or one that may not be the last, the group's end was looked for further on.
    const opener = step.open?.charCodeAt(step.open.length - 1) ?? 0;
    const closer = opener === OPEN_PAREN ? ascii.CLOSE_PAREN : opener + 2;
    let openers = 0;
    for (let at = start; at < end; at++) {
      if (bytes[at] === opener && ++openers > 1) return false;
      if (bytes[at] === closer && (bytes[at + 1] === closer || bytes[at + 1] === DASH)) return false;
    }
  }
  // After a number or a level, a dot makes the byte behind it count.
  return bytes[end] !== DOT;
}

/** No time goes on from such a byte, unless with a zone, a year or AM/PM after a blank. */
export const endsTime = (byte: number): boolean => isBlank(byte) || byte === CLOSE_BRACKET || byte === PIPE;

/** The end of all that was looked at to find that a time ends at `timeEnd`; -1 if that is not known. */
export function timeLookahead(bytes: Uint8Array, timeEnd: number, end: number, suffix: boolean): number {
  if (!endsTime(bytes[timeEnd])) return -1;
  if (!suffix || bytes[timeEnd] !== SPACE) return timeEnd + 1;
  const next = bytes[timeEnd + 1];
  return isDigit(next) || next === PLUS || next === DASH
    ? -1
    : ascii.skipLetters(bytes, timeEnd + 1, end) + 1;
}
