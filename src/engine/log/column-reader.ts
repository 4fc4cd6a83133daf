// The inner loop of the census and of id, level and time filters. Steps are compiled to objects of one shape and
// run by one switch, so that V8 keeps every access monomorphic.

import type { Clock } from '../../model/clock';
import type { Step, Structure, TimeFormat } from '../../model/layout';
import type { Level } from '../../model/log';
import {
  COLON,
  DASH,
  OPEN_BRACKET,
  QUOTE,
  isBlank,
  isWordByte,
  parseDigits,
  skipBlanks,
  skipDigits,
} from './ascii';
import { levelOfField, levelOfPriority } from './levels';
import { SpanReader, slotOf } from './span-reader';
import { TimeMemo } from './time-memo';
import * as tokens from './tokens';

const TIME = slotOf('time');
const LEVEL = slotOf('level');
const PID = slotOf('pid');
const NAME = slotOf('name');

class CompiledStep {
  readonly kind: Step['kind'];
  readonly open: Uint8Array;
  readonly close: Uint8Array;
  readonly key: Uint8Array;
  /** -1 if the step only moves past its column. */
  readonly slot: number;
  /** The byte that ends a word, or that opened a group. */
  readonly byte: number;
  readonly format: TimeFormat;
  readonly seek: boolean;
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
    this.seek = 'seek' in step && step.seek === true;
    this.tentative = step.kind === 'number' && step.tentative === true;
    this.option =
      (step.kind === 'time' && step.suffix) ||
      (step.kind === 'word' && step.spaces === true) ||
      (step.kind === 'group' && step.site === true) ||
      (step.kind === 'key' && step.anywhere);
  }
}

export class ColumnReader extends SpanReader {
  private readonly steps: readonly CompiledStep[];
  private readonly required: number;
  private readonly padded: boolean;
  private readonly timeStep: CompiledStep | undefined;
  private readonly hasPriority: boolean;
  private readonly memo = new TimeMemo();
  /** Where the last token began; it moves when a step seeks. */
  private tokenStart = 0;

  constructor(structure: Extract<Structure, { kind: 'columns' }>, clock: Clock) {
    super(clock);
    this.steps = structure.steps.map((step) => new CompiledStep(step));
    this.required = structure.required;
    this.padded = structure.padded;
    this.timeStep = this.steps.find((step) => step.slot === TIME);
    this.hasPriority = structure.steps.some((step) => step.kind === 'priority');
  }

  read(bytes: Uint8Array, start: number, lineEnd: number): boolean {
    if (start === lineEnd || (!this.padded && isBlank(bytes[start]))) return false;
    const { steps, spans } = this;
    const end = Math.min(lineEnd, start + tokens.MAX_HEADER_BYTES);
    this.clear();
    let at = start;
    let aligned = true;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      // Past a missing column, a bare word or number would be part of the message.
      if (!aligned && step.open.length === 0 && (step.kind === 'word' || step.kind === 'number')) continue;
      const next = this.run(step, bytes, at, step.kind === 'key' && step.option ? lineEnd : end);
      if (next >= 0) {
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
    at = tokens.matchPunctuation(bytes, at, end, step.open);
    if (at < 0) return -1;
    this.tokenStart = skipBlanks(bytes, at, end);
    let tokenEnd = this.token(step, bytes, this.tokenStart, end);
    if (tokenEnd < 0) return -1;
    const next = step.kind === 'key' ? at : tokens.matchPunctuation(bytes, tokenEnd, end, step.close);
    if (next < 0 || step.slot < 0) return next;
    let start = this.tokenStart;
    if (step.kind === 'group' || step.kind === 'word' || step.kind === 'key') {
      if (step.kind === 'group' && step.option) tokenEnd = tokens.beforeSite(bytes, start, tokenEnd);
      if (step.kind === 'key' && bytes[start] === QUOTE) {
        start++;
        tokenEnd--;
      }
      while (tokenEnd > start && isBlank(bytes[tokenEnd - 1])) tokenEnd--;
      if (tokenEnd <= start || (tokenEnd === start + 1 && bytes[start] === DASH)) return next;
    }
    this.spans[step.slot] = start;
    this.spans[step.slot + 1] = tokenEnd;
    return next;
  }

  private token(step: CompiledStep, bytes: Uint8Array, at: number, end: number): number {
    switch (step.kind) {
      case 'time':
        return step.seek ? this.seekTime(step, bytes, at, end) : this.matchTime(step, bytes, at, end);
      case 'number':
      case 'priority':
        return tokens.matchNumber(bytes, at, end);
      case 'level':
        if (step.seek) this.tokenStart = at = tokens.seekLevel(bytes, at, end);
        return at < 0 ? -1 : tokens.matchLevel(bytes, at, end);
      case 'word':
        return tokens.matchWord(bytes, at, end, step.byte, step.option);
      case 'group':
        return tokens.matchGroup(bytes, at, end, step.byte);
      case 'tag':
        return this.readTag(bytes, at, end);
      case 'mark':
        return at < end && levelOfField(bytes, at, at + 1) !== null ? at + 1 : -1;
      case 'key':
        this.tokenStart = at = tokens.seekKey(bytes, at, end, step.key, step.option);
        return at < 0 ? -1 : tokens.matchValue(bytes, at, end);
    }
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

  private seekTime(step: CompiledStep, bytes: Uint8Array, at: number, end: number): number {
    for (; at < end; at++) {
      if (!isWordByte(bytes[at])) continue;
      const timeEnd = this.matchTime(step, bytes, at, end);
      this.tokenStart = at;
      if (timeEnd >= 0) return timeEnd;
      while (at < end && isWordByte(bytes[at])) at++;
    }
    return -1;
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
