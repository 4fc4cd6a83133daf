// Learns a header from left to right. At each turn the most specific token that nearly all lines have under
// their cursor becomes the next column. What the columns mean is decided afterwards, in roles.ts.

import type { Token } from '../../../model/layout';
import { skipBlanks, skipDigits } from '../ascii';
import { TimeScanner } from '../time-scanner';
import * as tokens from '../tokens';
import type { Anchor } from './anchor';
import {
  CLOSERS,
  Cursors,
  groupEnd,
  matchLevel,
  MOST,
  type Column,
  type Cursor,
  type Matcher,
} from './cursors';
import { share, shareMatching, type SampleLine } from './sample';
import { wordEnding } from './word-ending';

/** The share from which a column that only some lines have is still learnt. */
const SOME = 0.15;
/** Blue Gene's level is its ninth column. */
const MAX_COLUMNS = 12;
/** After this many plain words in a row past the level, the message has begun. */
const MAX_WORDS_AFTER_LEVEL = 2;

/** Spellings that hardly name anything else, as `status`, `system` and `config` do. */
const SURE_LEVEL = /^(?:inf|w|err|d[be][bg]|tr|v|fat|crit|not|sev|fine|log)/i;

const matchNumber: Matcher = ({ bytes }, at) => tokens.matchNumber(bytes, at, bytes.length);
const seekLevel: Matcher = ({ bytes }, at) => tokens.seekLevel(bytes, at, bytes.length);
const matchTagName: Matcher = ({ bytes }, at) => tokens.matchTagName(bytes, at, bytes.length);

function takeTime(cursors: Cursors, { format, suffix }: Anchor): boolean {
  const scanner = new TimeScanner();
  const match: Matcher = ({ bytes }, at) => scanner.scan(bytes, at, bytes.length, format, suffix);
  if (cursors.has('time'))
    return (
      format === 'calendar' &&
      cursors.shareOf(match) >= MOST &&
      cursors.add({ kind: 'time', format, suffix }, match)
    );
  if (share(cursors.all, ({ at, timeStart }) => at === timeStart) >= MOST) {
    return cursors.add({ kind: 'time', format, suffix }, match);
  }
  const wordPasses = ({ text, at, timeStart }: Cursor): boolean =>
    at >= timeStart || (at > 0 && !/[\s[\]|:,;/"()>]/.test(text.slice(at, timeStart)));
  const drifts = share(cursors.all, wordPasses) > 1 - MOST || cursors.columns.length === MAX_COLUMNS - 4;
  if (!drifts) return false;
  // The lines differ in how many columns come first. Those that only lead up to the time are of no use.
  while (cursors.columns.at(-1)?.step.kind === 'word') cursors.columns.pop();
  cursors.open = '';
  cursors.closer =
    share(cursors.all, ({ text, timeStart }) => text[timeStart - 1] === '[') >= MOST ? ']' : undefined;
  return cursors.add({ kind: 'time', format, suffix, seek: true }, (cursor) =>
    match(cursor, cursor.timeStart),
  );
}

function addGroup(cursors: Cursors, opener: string, optional: boolean): true {
  const match: Matcher = (cursor, at) => groupEnd(cursor, at, opener) + 1 || -1;
  const inside = cursors.all
    .map((cursor) => cursor.text.slice(cursor.at, Math.max(match(cursor, cursor.at), 0)))
    .filter(Boolean);
  const site = shareMatching(inside, /:[\w$]+@\d+.$/) >= MOST;
  const token: Token =
    shareMatching(inside, /^. *\d+ *.$/) >= 0.95
      ? { kind: 'number' }
      : { kind: 'group', ...(site && { site }) };
  return cursors.add(token, match, optional, { open: opener, close: CLOSERS[opener] });
}

function takeGroup(cursors: Cursors): boolean {
  const opener = cursors.commonMark() ?? '';
  return (
    opener in CLOSERS &&
    cursors.shareOf((cursor, at) => groupEnd(cursor, at, opener)) >= MOST &&
    addGroup(cursors, opener, false)
  );
}

/** A bracket or a number that only some lines have, straight after the time or the level. */
function takeOptional(cursors: Cursors): boolean {
  const previous = cursors.columns.at(-1)?.step.kind;
  if (previous === undefined || previous === 'word' || previous === 'tag' || cursors.open !== '')
    return false;
  const levelFollows = (match: Matcher): boolean => {
    const present = cursors.shareOf(match);
    if (present < SOME || present >= MOST || cursors.has('level')) return false;
    const thenLevel: Matcher = (cursor, at) =>
      matchLevel(cursor, skipBlanks(cursor.bytes, Math.max(match(cursor, at), at), cursor.bytes.length));
    return cursors.shareOf(thenLevel) >= MOST;
  };
  if (levelFollows(matchNumber)) return cursors.add({ kind: 'number' }, matchNumber, true);
  const bracket: Matcher = (cursor, at) => groupEnd(cursor, at, '[') + 1 || -1;
  const numbered = share(cursors.all, ({ text, at }) => /^\[ *\d+\]/.test(text.slice(at, at + 16)));
  return (
    (levelFollows(bracket) || (numbered >= SOME * 2 && numbered === cursors.shareOf(bracket))) &&
    addGroup(cursors, '[', true)
  );
}

function takeLevel(cursors: Cursors): boolean {
  const names = cursors.all.flatMap((cursor) => {
    const end = matchLevel(cursor, cursor.at);
    return end < 0 ? [] : cursor.text.slice(cursor.at, end + 1);
  });
  const present = names.length / cursors.all.length;
  const earlier = cursors.columns.find(({ step }) => step.kind === 'level');
  if (shareMatching(names, /^.\W?$/) > 0.5) {
    // A lone letter is a level only in capitals and on every line. The F of container logs means "full".
    const likely =
      present >= 0.95 && shareMatching(names, /^[A-Z]/) === 1 && shareMatching(names, /^[VDIWE]/) >= 0.5;
    return likely && earlier === undefined && cursors.add({ kind: 'level' }, matchLevel);
  }
  if (earlier !== undefined && (earlier.values[0]?.length ?? 0) > 1) return false;
  if (shareMatching(names, SURE_LEVEL) < 0.1) return false;
  const marked = cursors.closer !== undefined || shareMatching(names, /^[A-Z]{3}|:$/) >= MOST;
  const plainWords = cursors.columns.filter(({ step }) => step.kind === 'word').length;
  const inHeader =
    !cursors.has('tag') && (marked || plainWords === 0 || cursors.open !== '' || new Set(names).size > 1);
  if (inHeader && present >= (marked ? SOME : MOST) && !levelDrifts(cursors, present)) {
    return cursors.add({ kind: 'level' }, matchLevel, present < MOST);
  }
  if (!inHeader || !levelDrifts(cursors, present)) return false;
  cursors.open = '';
  return cursors.add({ kind: 'level', seek: true }, (cursor, at) => {
    const start = seekLevel(cursor, at);
    return start < 0 ? -1 : matchLevel(cursor, start);
  });
}

/** Some lines have further columns before their level, as PostgreSQL's have a user only within a session. */
function levelDrifts(cursors: Cursors, present: number): boolean {
  if (present > 0.97 || !cursors.has('time')) return false;
  const sought = cursors.shareOf(seekLevel);
  return sought >= 0.6 && sought > present + 0.02;
}

function takeNumber(cursors: Cursors): boolean {
  if (cursors.shareOf(matchNumber) < MOST) return false;
  const priority = cursors.columns.length === 0 && cursors.open === '<';
  return cursors.add({ kind: priority ? 'priority' : 'number' }, matchNumber);
}

function takeTag(cursors: Cursors, beforeTime: boolean): boolean {
  if (cursors.has('tag') || cursors.closer !== undefined) return false;
  const names = cursors.all.map((cursor) => {
    const end = matchTagName(cursor, cursor.at);
    return end < 0 ? ' ' : cursor.text.slice(cursor.at, end + 1);
  });
  if (shareMatching(names, /^[^ |]+$/) < 0.55 || (beforeTime && shareMatching(names, /\[$/) < MOST))
    return false;
  const previous = cursors.columns.slice(-2).map(({ step }) => step.kind);
  if (shareMatching(names, /\[$/) === 0 && previous.join() !== 'time,word') return false;
  return cursors.add(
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

function takeWord(cursors: Cursors): boolean {
  const { stop, spaces } = wordEnding(cursors);
  const match: Matcher = ({ bytes }, at) =>
    tokens.matchWord(bytes, at, bytes.length, stop?.charCodeAt(0) ?? 0, spaces === true);
  return (
    cursors.shareOf(match) >= MOST &&
    cursors.add({ kind: 'word', ...(stop && { stop }), ...(spaces && { spaces }) }, match)
  );
}

function inMessage(cursors: Cursors): boolean {
  if (!(cursors.has('level') || cursors.has('tag'))) return false;
  const last = cursors.columns.slice(-MAX_WORDS_AFTER_LEVEL);
  return last.every(({ step, before }, index) => step.kind === 'word' && (index === 0 || before === ''));
}

export function learnColumns(lines: readonly SampleLine[], anchor: Anchor | null): readonly Column[] {
  const cursors = new Cursors(lines);
  while (cursors.columns.length < MAX_COLUMNS) {
    const beforeTime = anchor !== null && !cursors.has('time');
    if (!beforeTime && inMessage(cursors)) break;
    cursors.takePunctuation(beforeTime);
    const found =
      (anchor !== null && takeTime(cursors, anchor)) ||
      takeGroup(cursors) ||
      takeOptional(cursors) ||
      takeLevel(cursors) ||
      takeNumber(cursors) ||
      takeTag(cursors, beforeTime) ||
      takeWord(cursors);
    if (!found) break;
  }
  return cursors.columns;
}
