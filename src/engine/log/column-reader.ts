// The inner loop of the census and of id, level and time filters. Steps are compiled to objects of one shape and
// run by one switch, so that V8 keeps every access monomorphic.

import type { Clock } from '../../model/clock';
import type { Step, TimeFormat } from '../../model/layout';
import type { Level } from '../../model/log';
import { COLON, DASH, OPEN_BRACKET, QUOTE, isBlank, isWordByte, parseDigits, skipDigits } from './ascii';
import type { Columns } from './header-pieces';
import { levelOfField, levelOfPriority } from './levels';
import { SpanReader, slotOf } from './span-reader';
import { TimeMemo } from './time-memo';
import * as tokens from './tokens';

const TIME = slotOf('time');
const LEVEL = slotOf('level');
const PID = slotOf('pid');
const NAME = slotOf('name');

/** Pairs that follow the message are looked for in this much of a line. */
const MAX_PAIR_BYTES = 16 * 1024;

enum Operation {
  Time,
  Number,
  Level,
  Group,
  Word,
  Other,
}

const OPERATIONS: Partial<Record<Step['kind'], Operation>> = {
  time: Operation.Time,
  number: Operation.Number,
  priority: Operation.Number,
  level: Operation.Level,
  group: Operation.Group,
  word: Operation.Word,
};

class CompiledStep {
  readonly operation: Operation;
  readonly kind: Step['kind'];
  readonly open: Uint8Array;
  readonly close: Uint8Array;
  readonly key: Uint8Array;
  /** -1 if the step only moves past its column. */
  readonly slot: number;
  /** The byte that ends a word, or that opened a group. */
  readonly byte: number;
  readonly format: TimeFormat;
  /** How much of the line the step may look at. */
  readonly reach: number;
  readonly tentative: boolean;
  /** The kind's own option: `suffix`, `spaces`, `site` or `anywhere`. */
  readonly option: boolean;

  constructor(step: Step) {
    const encoder = new TextEncoder();
    this.kind = step.kind;
    this.open = encoder.encode(step.open);
    this.close = encoder.encode(step.close);
    this.key = encoder.encode(step.kind === 'key' ? step.key : '');
    this.slot = step.field === undefined || step.kind === 'tag' ? -1 : slotOf(step.field);
    this.byte = (step.kind === 'word' ? step.stop?.charCodeAt(0) : this.open.at(-1)) ?? 0;
    this.format = step.kind === 'time' ? step.format : 'calendar';
    this.reach = step.kind === 'key' && step.anywhere ? MAX_PAIR_BYTES : tokens.MAX_HEADER_BYTES;
    this.operation =
      'seek' in step && step.seek === true ? Operation.Other : (OPERATIONS[step.kind] ?? Operation.Other);
    this.tentative = step.kind === 'number' && step.tentative === true;
    this.option =
      (step.kind === 'time' && step.suffix) ||
      (step.kind === 'word' && step.spaces === true) ||
      (step.kind === 'group' && step.site === true) ||
      (step.kind === 'key' && step.anywhere);
  }
}

export class ColumnReader extends SpanReader {
  /** Of the last true read: how many steps matched before any failed, and where each of those ended. */
  matchedSteps = 0;
  readonly stepEnds: Int32Array;
  private readonly steps: readonly CompiledStep[];
  private readonly required: number;
  private readonly padded: boolean;
  private readonly timeStep: CompiledStep | undefined;
  private readonly hasPriority: boolean;
  private readonly memo = new TimeMemo();

  constructor(
    readonly structure: Columns,
    clock: Clock,
  ) {
    super(clock);
    this.stepEnds = new Int32Array(structure.steps.length);
    this.steps = structure.steps.map((step) => new CompiledStep(step));
    this.required = structure.required;
    this.padded = structure.padded;
    this.timeStep = this.steps.find((step) => step.slot === TIME);
    this.hasPriority = structure.steps.some((step) => step.kind === 'priority');
  }

  read(bytes: Uint8Array, start: number, end: number): boolean {
    if (start === end || (!this.padded && isBlank(bytes[start]))) return false;
    const { steps, spans } = this;
    this.clear();
    let at = start;
    let aligned = true;
    this.matchedSteps = 0;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      // Past a missing column, a bare word or number would be part of the message.
      if (!aligned && step.open.length === 0 && (step.kind === 'word' || step.kind === 'number')) continue;
      const next = this.run(step, bytes, at, Math.min(end, start + step.reach));
      if (next >= 0) {
        if (this.matchedSteps === index) this.stepEnds[this.matchedSteps++] = next;
        at = next;
        aligned = true;
      } else if (index < this.required) {
        return this.readTimeAlone(bytes, start, end);
      } else {
        for (let back = index - 1; aligned && back >= 0 && steps[back].tentative; back--) {
          const { slot } = steps[back];
          if (slot >= 0) spans[slot] = spans[slot + 1] = -1;
        }
        aligned = false;
      }
    }
    return true;
  }

  override level(bytes: Uint8Array): Level | null {
    const start = this.spans[LEVEL];
    if (!this.hasPriority || start < 0) return super.level(bytes);
    return levelOfPriority(parseDigits(bytes, start, this.spans[LEVEL + 1]));
  }

  /** Runs one step and keeps its field. Returns where the next step starts, or -1. */
  private run(step: CompiledStep, bytes: Uint8Array, at: number, end: number): number {
    while (at < end && isBlank(bytes[at])) at++;
    if (step.open.length > 0) {
      at =
        step.open.length === 1 && at < end && bytes[at] === step.open[0]
          ? at + 1
          : tokens.matchPunctuation(bytes, at, end, step.open);
      if (at < 0) return -1;
      while (at < end && isBlank(bytes[at])) at++;
    }
    let tokenEnd: number;
    switch (step.operation) {
      case Operation.Time:
        tokenEnd = this.matchTime(step, bytes, at, end);
        break;
      case Operation.Number:
        tokenEnd = tokens.matchNumber(bytes, at, end);
        break;
      case Operation.Level:
        tokenEnd = tokens.matchLevel(bytes, at, end);
        break;
      case Operation.Group:
        tokenEnd = tokens.matchGroup(bytes, at, end, step.byte);
        break;
      case Operation.Word:
        tokenEnd = tokens.matchWord(bytes, at, end, step.byte, step.option);
        break;
      case Operation.Other:
        return this.runOther(step, bytes, at, end);
    }
    if (tokenEnd < 0) return -1;
    let next = tokenEnd;
    if (step.close.length > 0) {
      next =
        step.close.length === 1 && next < end && bytes[next] === step.close[0]
          ? next + 1
          : tokens.matchPunctuation(bytes, next, end, step.close);
    }
    if (next < 0 || step.slot < 0) return next;
    if (step.operation === Operation.Group || step.operation === Operation.Word) {
      this.keepText(
        step.slot,
        bytes,
        at,
        step.operation === Operation.Group && step.option ? tokens.beforeSite(bytes, at, tokenEnd) : tokenEnd,
      );
    } else {
      this.spans[step.slot] = at;
      this.spans[step.slot + 1] = tokenEnd;
    }
    return next;
  }

  /** The rarer steps, kept out of `run` so that V8 inlines the common ones. */
  private runOther(step: CompiledStep, bytes: Uint8Array, at: number, end: number): number {
    if (step.kind === 'tag') return this.readTag(bytes, at, end);
    let start = at;
    let tokenEnd: number;
    if (step.kind === 'mark') {
      tokenEnd = at < end && levelOfField(bytes, at, at + 1) !== null ? at + 1 : -1;
    } else if (step.kind === 'key') {
      start = tokens.seekKey(bytes, at, end, step.key, step.option);
      tokenEnd = start < 0 ? -1 : tokens.matchValue(bytes, start, end);
      const quote = bytes[start] === QUOTE ? 1 : 0;
      if (tokenEnd >= 0) this.keepText(step.slot, bytes, start + quote, tokenEnd - quote);
      // The columns go on from where they were, whether the key was there or not.
      return at;
    } else if (step.kind === 'level') {
      start = tokens.seekLevel(bytes, at, end);
      tokenEnd = start < 0 ? -1 : tokens.matchLevel(bytes, start, end);
    } else {
      for (tokenEnd = -1; start < end; start++) {
        if (!isWordByte(bytes[start])) continue;
        tokenEnd = this.matchTime(step, bytes, start, end);
        if (tokenEnd >= 0) break;
        while (start < end && isWordByte(bytes[start])) start++;
      }
    }
    const next = tokenEnd < 0 ? -1 : tokens.matchPunctuation(bytes, tokenEnd, end, step.close);
    if (next >= 0 && step.slot >= 0) this.keepText(step.slot, bytes, start, tokenEnd);
    return next;
  }

  private keepText(slot: number, bytes: Uint8Array, start: number, end: number): void {
    while (end > start && isBlank(bytes[end - 1])) end--;
    // A dash is how a log says that it has no value. To Redis it is a level.
    if (end <= start || (end === start + 1 && bytes[start] === DASH && slot !== LEVEL)) return;
    this.spans[slot] = start;
    this.spans[slot + 1] = end;
  }

  private matchTime(step: CompiledStep, bytes: Uint8Array, at: number, end: number): number {
    const { scanner, memo } = this;
    if (step.option || step !== this.timeStep) return scanner.scan(bytes, at, end, step.format, step.option);
    let timeEnd = memo.match(bytes, at, end);
    if (timeEnd >= 0) return timeEnd;
    timeEnd = scanner.scan(bytes, at, end, step.format, false);
    if (timeEnd >= 0) memo.remember(bytes, at, timeEnd, end, scanner.secondsStart, scanner.secondsEnd);
    return timeEnd;
  }

  private readTag(bytes: Uint8Array, start: number, end: number): number {
    const { spans } = this;
    let at = tokens.matchTagName(bytes, start, end);
    if (at < 0) return -1;
    if (at > start) {
      spans[NAME] = start;
      spans[NAME + 1] = at;
    }
    if (bytes[at] === OPEN_BRACKET) {
      spans[PID] = at + 1;
      spans[PID + 1] = skipDigits(bytes, at + 1, end);
      at = spans[PID + 1] + 1;
    }
    return at < end && bytes[at] === COLON ? at + 1 : at;
  }

  /** A line that starts with a time is a record even if it lacks the columns that others have before theirs. */
  private readTimeAlone(bytes: Uint8Array, start: number, end: number): boolean {
    if (this.timeStep === undefined) return false;
    const at = bytes[start] === OPEN_BRACKET ? start + 1 : start;
    const timeEnd = this.matchTime(this.timeStep, bytes, at, end);
    if (timeEnd < 0) return false;
    this.clear();
    this.spans[TIME] = at;
    this.spans[TIME + 1] = timeEnd;
    return true;
  }
}
