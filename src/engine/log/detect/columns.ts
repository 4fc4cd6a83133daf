// Learns a header from left to right. A cursor stands in every sampled line; at each turn the most specific
// token that nearly all lines have under their cursor becomes the next column. What the columns mean is
// decided afterwards, in roles.ts, from their values and their neighbours.

import type { Step, Token } from '../../../model/layout';
import { skipBlanks, skipDigits } from '../ascii';
import { TimeScanner } from '../time-scanner';
import * as tokens from '../tokens';
import type { Anchor } from './anchor';
import { commonest, share, shareMatching, type SampleLine } from './sample';

/** The share of lines that makes something a column. The rest are banners, or lines from another writer. */
const MOST = 0.8;
/** The share from which a column that only some lines have is still learnt. */
const SOME = 0.15;
/** Blue Gene's level is its ninth column. */
const MAX_COLUMNS = 12;
/** After this many plain words in a row past the level, the message has begun. */
const MAX_WORDS_AFTER_LEVEL = 2;

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '<': '>', '{': '}' };
const PUNCTUATION = /^[-[\](){}<>|:;,#/@*=~"'.]$/;

/** Spellings that hardly name anything else, as `status`, `system` and `config` do. */
const SURE_LEVEL = /^(?:inf|w|err|d[be][bg]|tr|v|fat|crit|not|sev|fine|log)/i;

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

interface Cursor extends SampleLine {
  readonly timeStart: number;
  at: number;
}

type Matcher = (cursor: Cursor, at: number) => number;

const matchNumber: Matcher = ({ bytes }, at) => tokens.matchNumber(bytes, at, bytes.length);
const matchLevel: Matcher = ({ bytes }, at) => tokens.matchLevel(bytes, at, bytes.length);
const seekLevel: Matcher = ({ bytes }, at) => tokens.seekLevel(bytes, at, bytes.length);
const matchTagName: Matcher = ({ bytes }, at) => tokens.matchTagName(bytes, at, bytes.length);

class ColumnLearner {
  readonly columns: Column[] = [];
  private cursors: Cursor[];
  private readonly scanner = new TimeScanner();
  /** Punctuation taken since the last column, less that column's `close`. */
  private open = '';
  private tabbed = false;
  /** The bracket that will close the one the cursors are in. */
  private closer: string | undefined;

  constructor(
    lines: readonly (SampleLine & { readonly timeStart?: number })[],
    private readonly anchor: Anchor | null,
  ) {
    this.cursors = lines.map(({ bytes, text, timeStart = -1 }) => ({ bytes, text, timeStart, at: 0 }));
  }

  learn(): void {
    while (this.columns.length < MAX_COLUMNS && !this.inMessage()) {
      this.takePunctuation();
      const found =
        this.time() ||
        this.group() ||
        this.optionalColumn() ||
        this.level() ||
        this.number() ||
        this.tag() ||
        this.word();
      if (!found) return;
    }
  }

  private has(kind: Token['kind']): boolean {
    return this.columns.some(({ step }) => step.kind === kind);
  }

  private get beforeTime(): boolean {
    return this.anchor !== null && !this.has('time');
  }

  private inMessage(): boolean {
    if (this.beforeTime || !(this.has('level') || this.has('tag'))) return false;
    const last = this.columns.slice(-MAX_WORDS_AFTER_LEVEL);
    return last.every(({ step, before }, index) => step.kind === 'word' && (index === 0 || before === ''));
  }

  private shareOf(match: Matcher): number {
    return share(this.cursors, (cursor) => match(cursor, cursor.at) >= 0);
  }

  /** Moves past blanks and returns the character that most lines have there. */
  private commonMark(): string | undefined {
    for (const cursor of this.cursors) cursor.at = skipBlanks(cursor.bytes, cursor.at, cursor.bytes.length);
    const { item, share } = commonest(this.cursors.map(({ text, at }) => text.charAt(at)));
    return share >= MOST && PUNCTUATION.test(item ?? '') ? item : undefined;
  }

  private takeMark(mark: string): void {
    this.cursors = this.cursors.filter((cursor) => cursor.text[cursor.at++] === mark);
    if (mark === this.closer) this.closer = undefined;
    else this.closer = CLOSERS[mark] ?? this.closer;
  }

  private takePunctuation(): void {
    this.tabbed = share(this.cursors, ({ text, at }) => text[at] === '\t' || text[at - 1] === '\t') >= MOST;
    for (let mark = this.commonMark(); mark !== undefined && this.open.length < 6; mark = this.commonMark()) {
      // Before the time, a lone dash is an empty column, as in an access log.
      if (
        mark === '-' &&
        this.beforeTime &&
        share(this.cursors, ({ text, at }) => text[at + 1] === ' ') >= MOST
      )
        return;
      if (mark in CLOSERS && !this.holdsColumns(mark)) return;
      this.takeMark(mark);
      this.open += mark;
    }
  }

  private groupEnd({ bytes, text }: Cursor, at: number, opener: string): number {
    return text[at] === opener ? tokens.matchGroup(bytes, at + 1, bytes.length, opener.charCodeAt(0)) : -1;
  }

  /** Whether the bracket under the cursors holds a time, a level or numbers, rather than one name. */
  private holdsColumns(opener: string): boolean {
    const holds = (cursor: Cursor): boolean => {
      const end = this.groupEnd(cursor, cursor.at, opener);
      if (cursor.timeStart > cursor.at && cursor.timeStart < end) return true;
      const inside = cursor.text.slice(cursor.at + 1, Math.max(end, 0));
      if (/^[ #]*\d+(?: *[-#, ] *(?:0x)?[\da-f]+| *[:/|] *[\w-]+)? *$/.test(inside)) return true;
      const start = cursor.at + 1 + (/^(?:\w*:(?=\w+$))? */.exec(inside)?.[0].length ?? 0);
      const levelEnd = matchLevel(cursor, start);
      return levelEnd >= 0 && /^(?: *$|[/:|]| +\d)/.test(cursor.text.slice(levelEnd, end));
    };
    return share(this.cursors, holds) >= 0.6;
  }

  /** Records a column. Lines without it stay where they are if it is `optional`, and otherwise take no more part. */
  private add(
    token: Token,
    match: Matcher,
    optional = false,
    marks: Pick<Step, 'open' | 'close'> = {},
  ): true {
    const values: string[] = [];
    const rests: string[] = [];
    this.cursors = this.cursors.filter((cursor) => {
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

  /** A closing bracket belongs to its column. So does any mark after a number: it tells it from one in a message. */
  private takeClose(token: Token): string {
    const mark = this.commonMark();
    if (mark === undefined || mark in CLOSERS || (mark !== this.closer && token.kind !== 'number')) return '';
    this.takeMark(mark);
    return mark;
  }

  private time(): boolean {
    const { anchor, scanner } = this;
    if (anchor === null) return false;
    const { format, suffix } = anchor;
    const match: Matcher = ({ bytes }, at) => scanner.scan(bytes, at, bytes.length, format, suffix);
    if (!this.beforeTime)
      return (
        format === 'calendar' &&
        this.shareOf(match) >= MOST &&
        this.add({ kind: 'time', format, suffix }, match)
      );
    if (share(this.cursors, ({ at, timeStart }) => at === timeStart) >= MOST) {
      return this.add({ kind: 'time', format, suffix }, match);
    }
    const wordPasses = ({ text, at, timeStart }: Cursor): boolean =>
      at >= timeStart || (at > 0 && !/[\s[\]|:,;/"()>]/.test(text.slice(at, timeStart)));
    const drifts = share(this.cursors, wordPasses) > 1 - MOST || this.columns.length === MAX_COLUMNS - 4;
    if (!drifts) return false;
    // The lines differ in how many columns come first. Those that only lead up to the time are of no use.
    while (this.columns.at(-1)?.step.kind === 'word') this.columns.pop();
    this.open = '';
    this.closer =
      share(this.cursors, ({ text, timeStart }) => text[timeStart - 1] === '[') >= MOST ? ']' : undefined;
    return this.add({ kind: 'time', format, suffix, seek: true }, (cursor) =>
      match(cursor, cursor.timeStart),
    );
  }

  private addGroup(opener: string, optional: boolean): true {
    const match: Matcher = (cursor, at) => this.groupEnd(cursor, at, opener) + 1 || -1;
    const inside = this.cursors
      .map((cursor) => cursor.text.slice(cursor.at, Math.max(match(cursor, cursor.at), 0)))
      .filter(Boolean);
    const site = shareMatching(inside, /:[\w$]+@\d+.$/) >= MOST;
    const token: Token =
      shareMatching(inside, /^. *\d+ *.$/) >= 0.95
        ? { kind: 'number' }
        : { kind: 'group', ...(site && { site }) };
    return this.add(token, match, optional, { open: opener, close: CLOSERS[opener] });
  }

  private group(): boolean {
    const opener = this.commonMark() ?? '';
    return (
      opener in CLOSERS &&
      this.shareOf((cursor, at) => this.groupEnd(cursor, at, opener)) >= MOST &&
      this.addGroup(opener, false)
    );
  }

  /** A bracket or a number that only some lines have, straight after the time or the level. */
  private optionalColumn(): boolean {
    const previous = this.columns.at(-1)?.step.kind;
    if (previous === undefined || previous === 'word' || previous === 'tag' || this.open !== '') return false;
    const levelFollows = (match: Matcher): boolean => {
      const present = this.shareOf(match);
      if (present < SOME || present >= MOST || this.has('level')) return false;
      const thenLevel: Matcher = (cursor, at) =>
        matchLevel(cursor, skipBlanks(cursor.bytes, Math.max(match(cursor, at), at), cursor.bytes.length));
      return this.shareOf(thenLevel) >= MOST;
    };
    if (levelFollows(matchNumber)) return this.add({ kind: 'number' }, matchNumber, true);
    const bracket: Matcher = (cursor, at) => this.groupEnd(cursor, at, '[') + 1 || -1;
    const numbered = share(this.cursors, ({ text, at }) => /^\[ *\d+\]/.test(text.slice(at, at + 16)));
    return (
      (levelFollows(bracket) || (numbered >= SOME * 2 && numbered === this.shareOf(bracket))) &&
      this.addGroup('[', true)
    );
  }

  private level(): boolean {
    const names = this.cursors.flatMap((cursor) => {
      const end = matchLevel(cursor, cursor.at);
      return end < 0 ? [] : cursor.text.slice(cursor.at, end + 1);
    });
    const present = names.length / this.cursors.length;
    const earlier = this.columns.find(({ step }) => step.kind === 'level');
    if (shareMatching(names, /^.\W?$/) > 0.5) {
      // A lone letter is a level only in capitals and on every line. The F of container logs means "full".
      const likely =
        present >= 0.95 && shareMatching(names, /^[A-Z]/) === 1 && shareMatching(names, /^[VDIWE]/) >= 0.5;
      return likely && earlier === undefined && this.add({ kind: 'level' }, matchLevel);
    }
    if (earlier !== undefined && (earlier.values[0]?.length ?? 0) > 1) return false;
    if (shareMatching(names, SURE_LEVEL) < 0.1) return false;
    const marked = this.closer !== undefined || shareMatching(names, /^[A-Z]{3}|:$/) >= MOST;
    const plainWords = this.columns.filter(({ step }) => step.kind === 'word').length;
    const inHeader =
      !this.has('tag') && (marked || plainWords === 0 || this.open !== '' || new Set(names).size > 1);
    if (inHeader && present >= (marked ? SOME : MOST) && !this.levelDrifts(present)) {
      return this.add({ kind: 'level' }, matchLevel, present < MOST);
    }
    if (!inHeader || !this.levelDrifts(present)) return false;
    this.open = '';
    return this.add({ kind: 'level', seek: true }, (cursor, at) => {
      const start = seekLevel(cursor, at);
      return start < 0 ? -1 : matchLevel(cursor, start);
    });
  }

  /** Some lines have further columns before their level, as PostgreSQL's have a user only within a session. */
  private levelDrifts(present: number): boolean {
    if (present > 0.97 || !this.has('time')) return false;
    const sought = this.shareOf(seekLevel);
    return sought >= 0.6 && sought > present + 0.02;
  }

  private number(): boolean {
    if (this.shareOf(matchNumber) < MOST) return false;
    const priority = this.columns.length === 0 && this.open === '<';
    return this.add({ kind: priority ? 'priority' : 'number' }, matchNumber);
  }

  private tag(): boolean {
    if (this.has('tag') || this.closer !== undefined) return false;
    const names = this.cursors.map((cursor) => {
      const end = matchTagName(cursor, cursor.at);
      return end < 0 ? ' ' : cursor.text.slice(cursor.at, end + 1);
    });
    if (shareMatching(names, /^[^ |]+$/) < 0.55 || (this.beforeTime && shareMatching(names, /\[$/) < MOST))
      return false;
    const previous = this.columns.slice(-2).map(({ step }) => step.kind);
    if (shareMatching(names, /\[$/) === 0 && previous.join() !== 'time,word') return false;
    return this.add(
      { kind: 'tag' },
      (cursor, at) => {
        const { bytes, text } = cursor;
        let end = matchTagName(cursor, at);
        if (end >= 0 && text[end] === '[') end = skipDigits(bytes, end + 1, bytes.length) + 1;
        return end >= 0 && text[end] === ':' ? end + 1 : end;
      },
      true,
    );
  }

  private word(): boolean {
    const { stop, spaces } = this.wordEnding();
    const match: Matcher = ({ bytes }, at) =>
      tokens.matchWord(bytes, at, bytes.length, stop?.charCodeAt(0) ?? 0, spaces === true);
    return (
      this.shareOf(match) >= MOST &&
      this.add({ kind: 'word', ...(stop && { stop }), ...(spaces && { spaces }) }, match)
    );
  }

  private wordEnding(): { stop?: string; spaces?: boolean } {
    const last = this.tabbed ? '\t' : ((this.columns.at(-1)?.step.close ?? '') + this.open).slice(-1);
    const recurs = (mark: string): boolean =>
      share(this.cursors, ({ text, at }) => text.includes(mark, at)) >= 0.95;
    const attached = share(this.cursors, ({ text, at }) => text[at - 1] === last) >= MOST;
    if ((/^[|\t]$/.test(last) || (attached && /^[,;"]$/.test(last))) && recurs(last))
      return { stop: last, spaces: true };

    const words = this.cursors.map(({ text, at }) => /^\S*/.exec(text.slice(at, at + 128))?.[0] ?? '');
    for (const stop of ['|', ':', ',', ';', '/', '.', '[']) {
      if (share(words, (word) => word.includes(stop)) < MOST) continue;
      const parts = (cursor: Cursor): boolean => {
        const after = cursor.text.indexOf(stop, cursor.at) + 1;
        if (stop === '|' || (stop === ':' && cursor.text[after] === ':') || (stop === last && attached))
          return true;
        if (/^[,;]$/.test(stop) && cursor.timeStart >= after) return true;
        const levelEnd = matchLevel(cursor, after);
        return (
          after === cursor.timeStart ||
          (levelEnd >= after + 3 && cursor.text.slice(after, levelEnd) !== 'log')
        );
      };
      if (share(this.cursors, parts) >= MOST)
        return { stop, spaces: words.some((word) => word.startsWith(stop)) };
    }
    return { stop: this.closer };
  }
}

export function learnColumns(lines: readonly SampleLine[], anchor: Anchor | null): readonly Column[] {
  const learner = new ColumnLearner(lines, anchor);
  learner.learn();
  return learner.columns;
}
