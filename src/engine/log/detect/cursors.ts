// A cursor in each sampled line. They move on together, over punctuation and over the column just recognised,
// and a line that does not fit drops out.

import type { Step, Token } from '../../../model/layout';
import { skipBlanks } from '../ascii';
import * as tokens from '../tokens';
import { commonest, share, type SampleLine } from './sample';

/** The share of lines that makes something a column. The rest are banners, or lines from another writer. */
export const MOST = 0.8;

export const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '<': '>', '{': '}' };
const PUNCTUATION = /^[-[\](){}<>|:;,#/@*=~"'.]$/;

export interface Column {
  readonly step: Step;
  /** Of the lines that have the column. */
  readonly values: readonly string[];
  /** What follows it in those lines. */
  readonly rests: readonly string[];
  /** The punctuation since the column before, with a tab if tabs part them. */
  readonly before: string;
  readonly bracketed: boolean;
}

export interface Cursor extends SampleLine {
  readonly timeStart: number;
  at: number;
}

/** Where a token that starts at `at` ends, or -1. */
export type Matcher = (cursor: Cursor, at: number) => number;

export const matchLevel: Matcher = ({ bytes }, at) => tokens.matchLevel(bytes, at, bytes.length);

export function groupEnd({ bytes, text }: Cursor, at: number, opener: string): number {
  return text[at] === opener ? tokens.matchGroup(bytes, at + 1, bytes.length, opener.charCodeAt(0)) : -1;
}

export class Cursors {
  readonly columns: Column[] = [];
  all: Cursor[];
  /** Punctuation taken since the last column, less that column's `close`. */
  open = '';
  tabbed = false;
  /** The bracket that will close the one the cursors are in. */
  closer: string | undefined;

  constructor(lines: readonly (SampleLine & { readonly timeStart?: number })[]) {
    this.all = lines.map(({ bytes, text, timeStart = -1 }) => ({ bytes, text, timeStart, at: 0 }));
  }

  has(kind: Token['kind']): boolean {
    return this.columns.some(({ step }) => step.kind === kind);
  }

  shareOf(match: Matcher): number {
    return share(this.all, (cursor) => match(cursor, cursor.at) >= 0);
  }

  /** Moves past blanks and returns the character that most lines have there. */
  commonMark(): string | undefined {
    for (const cursor of this.all) cursor.at = skipBlanks(cursor.bytes, cursor.at, cursor.bytes.length);
    const { item, share } = commonest(this.all.map(({ text, at }) => text.charAt(at)));
    return share >= MOST && PUNCTUATION.test(item ?? '') ? item : undefined;
  }

  takePunctuation(beforeTime: boolean): void {
    this.tabbed = share(this.all, ({ text, at }) => text[at] === '\t' || text[at - 1] === '\t') >= MOST;
    for (let mark = this.commonMark(); mark !== undefined && this.open.length < 6; mark = this.commonMark()) {
      // Before the time, a lone dash is an empty column, as in an access log.
      if (mark === '-' && beforeTime && share(this.all, ({ text, at }) => text[at + 1] === ' ') >= MOST)
        return;
      if (mark in CLOSERS && !this.holdsColumns(mark)) return;
      this.takeMark(mark);
      this.open += mark;
    }
  }

  /** Records a column. Lines without it stay where they are if it is `optional`, and otherwise take no more part. */
  add(token: Token, match: Matcher, optional = false, marks: Pick<Step, 'open' | 'close'> = {}): true {
    const values: string[] = [];
    const rests: string[] = [];
    this.all = this.all.filter((cursor) => {
      const end = match(cursor, cursor.at);
      if (end < 0) return optional;
      const trim = marks.open === undefined ? 0 : 1;
      values.push(cursor.text.slice(cursor.at + trim, end - trim).trim());
      rests.push(cursor.text.slice(end));
      cursor.at = end;
      return true;
    });
    const open = this.open + (marks.open ?? '');
    const before = (this.columns.at(-1)?.step.close ?? '') + (this.tabbed ? '\t' : '') + open;
    const bracketed = this.closer !== undefined || marks.open !== undefined;
    const close = marks.close ?? (optional ? '' : this.takeClose(token));
    const step = { ...token, ...(open && { open }), ...(close && { close }) };
    this.columns.push({ step, values, rests, before, bracketed });
    this.open = '';
    return true;
  }

  private takeMark(mark: string): void {
    this.all = this.all.filter((cursor) => cursor.text[cursor.at++] === mark);
    if (mark === this.closer) this.closer = undefined;
    else this.closer = CLOSERS[mark] ?? this.closer;
  }

  /** Whether the bracket under the cursors holds a time, a level or numbers, rather than one name. */
  private holdsColumns(opener: string): boolean {
    const holds = (cursor: Cursor): boolean => {
      const end = groupEnd(cursor, cursor.at, opener);
      if (cursor.timeStart > cursor.at && cursor.timeStart < end) return true;
      const inside = cursor.text.slice(cursor.at + 1, Math.max(end, 0));
      if (/^[ #]*\d+(?: *[-#, ] *(?:0x)?[\da-f]+| *[:/|] *[\w-]+)? *$/.test(inside)) return true;
      const afterName = /^\S+ +(?=[A-Z]{4,7}(?: |$))/.exec(inside)?.[0].length;
      if (afterName !== undefined && matchLevel(cursor, cursor.at + 1 + afterName) >= 0) return true;
      const start = cursor.at + 1 + (/^(?:\w*:(?=\w+$))? */.exec(inside)?.[0].length ?? 0);
      const levelEnd = matchLevel(cursor, start);
      return levelEnd >= 0 && /^(?: *$|[/:|]| +\d)/.test(cursor.text.slice(levelEnd, end));
    };
    return share(this.all, holds) >= 0.6;
  }

  /** A closing bracket belongs to its column. So does any mark after a number: it tells it from one in a message. */
  private takeClose(token: Token): string {
    const mark = this.commonMark();
    if (mark === undefined || mark in CLOSERS || (mark !== this.closer && token.kind !== 'number')) return '';
    this.takeMark(mark);
    return mark;
  }
}
