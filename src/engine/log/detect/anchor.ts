// The time is what tells a record's first line from banners and stack traces, so it is found first. Every line
// votes for the format and the place of its first time.

import type { TimeFormat } from '../../../model/layout';
import { TimeScanner } from '../time-scanner';
import { commonest, share, type SampleLine } from './sample';

/** Where a time could start: at a word or a number that looks like the beginning of one. */
const CANDIDATE =
  /(?<![\w.]|\d[-/:])(?:\d+[-/.:]\d|\d{6}|\d{1,4}[-/ ][A-Z][a-z]{2}|\d{1,2}-[A-Z]{3}-|(?:Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6}[-/., ])/g;

/** A time that starts further in than this belongs to the message. */
const MAX_TIME_START = 200;
/** Bounds the work on a line full of numbers. */
const MAX_TRIES = 8;
/** Of the unindented lines. Dumps and wrapped SQL can leave very few that lead with a time. */
const MIN_LEADING_SHARE = 0.02;
/** A time further into the line is weaker evidence: prose has dates too. */
const MIN_INNER_SHARE = 0.3;
/** A banner and a first record. */
const FEW_LINES = 16;

export interface TimedLine extends SampleLine {
  readonly timeStart: number;
}

export interface Anchor {
  readonly format: TimeFormat;
  readonly suffix: boolean;
  /** The lines that have such a time. */
  readonly lines: readonly TimedLine[];
}

interface Vote extends TimedLine {
  readonly format: TimeFormat;
  readonly suffix: boolean;
  readonly leading: boolean;
}

function voteOf(line: SampleLine, scanner: TimeScanner): Vote | null {
  const { bytes, text } = line;
  let innerEpoch: Vote | null = null;
  CANDIDATE.lastIndex = 0;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const timeStart = CANDIDATE.exec(text)?.index ?? Infinity;
    if (timeStart > MAX_TIME_START) break;
    const leading = timeStart === 0 || /^(?:<\d+>)?[[("]? *$/.test(text.slice(0, timeStart));
    const bracketedSeconds = leading && /^(?:<\d+>)?\[ *\d+\.\d{3,9}\]/.test(text);
    for (const format of ['calendar', 'clock', 'epoch', 'elapsed'] as const) {
      const end =
        format === 'elapsed' && !bracketedSeconds
          ? -1
          : scanner.scan(bytes, timeStart, bytes.length, format, true);
      // Unpadded and without a date, it is more likely part of an IPv6 address.
      if (end < 0 || (format === 'clock' && !/^\d\d?:\d\d:\d\d/.test(text.slice(timeStart, end)))) continue;
      const suffix = /[ M]/.test(text.slice(scanner.secondsEnd, end));
      const vote = { bytes, text, timeStart, format, suffix, leading };
      if (format !== 'epoch' || leading) return vote;
      // A long number may be anything, so a written time further on is preferred.
      innerEpoch ??= vote;
    }
  }
  return innerEpoch;
}

/** An epoch time inside a line must also move like one: forwards, and within a few years. */
function movesLikeTime(votes: readonly Vote[]): boolean {
  const seconds = votes.map(({ text, timeStart }) => Number(text.slice(timeStart, timeStart + 10)));
  const range = Math.max(...seconds) - Math.min(...seconds);
  return range > 0 && range < 2e8;
}

export function findAnchor(lines: readonly SampleLine[]): Anchor | null {
  const scanner = new TimeScanner();
  const votes = lines.flatMap((line) => voteOf(line, scanner) ?? []);
  const leading = votes.filter((vote) => vote.leading);
  const inner = votes.filter((vote) => !vote.leading);
  // A trace can hold more dates than there are records, but a header's time nearly never has prose before it.
  const inHeader = inner.filter(
    ({ text, timeStart }) => !/(?:^| )[A-Za-z]+:? [a-z]+ (?:[a-z]+:? |$)/.test(text.slice(0, timeStart)),
  );
  const innerWins = inHeader.length >= lines.length * MIN_INNER_SHARE && inHeader.length > leading.length * 4;
  const pool = innerWins ? inHeader : leading;
  const format = commonest(pool.map((vote) => vote.format)).item;
  const chosen = pool.filter((vote) => vote.format === format);
  if (format === undefined || chosen.length < lines.length * MIN_LEADING_SHARE) return null;
  // One date in a page of prose makes no log, but a log may so far be one record and its trace.
  if (chosen.length === 1 && lines.length > FEW_LINES && chosen[0].bytes !== lines[0].bytes) return null;
  if (format === 'epoch' && innerWins && !movesLikeTime(chosen)) return null;
  return { format, suffix: share(chosen, (vote) => vote.suffix) > 0.2, lines: chosen };
}
