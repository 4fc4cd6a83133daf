import { LEVELS, type Level } from '../../model/log';
import { ViewerError } from '../errors';
import { isDigit, parseDigits, skipDigits, skipLetters } from './ascii';

const SPELLINGS: Readonly<Record<Level, string>> = {
  trace: 't v trace trc trce tracing verbose verb vrb finer finest silly subdebug',
  debug: 'd debug dbg dbug debu ddebug fine config',
  info: 'i ii n info inf information informational notice note log system normal default success status stats',
  warn: 'w ww warn warning wrn warni',
  error: 'e ee error err erro eror severe fail failure exception',
  fatal: 'f a c fatal ftl fata critical crit crt criti alert emerg emergency panic pani dpanic assert fault',
};

interface Spelling {
  readonly letters: Uint8Array;
  readonly level: Level;
}

const bucketOf = (first: number, length: number): number => (first & 31) * 16 + length;

/** By first letter and length, which leaves at most three to compare. */
const BUCKETS: Spelling[][] = Array.from({ length: 32 * 16 }, () => []);
for (const level of LEVELS) {
  for (const name of SPELLINGS[level].split(' ')) {
    BUCKETS[bucketOf(name.charCodeAt(0), name.length)].push({ letters: Buffer.from(name), level });
  }
}

/** The level spelt by the letters `[start, end)`, in any case. */
export function levelOfName(bytes: Uint8Array, start: number, end: number): Level | null {
  const length = end - start;
  if (length === 0 || length > 15) return null;
  const bucket = BUCKETS[bucketOf(bytes[start], length)];
  for (let index = 0; index < bucket.length; index++) {
    const { letters, level } = bucket[index];
    let same = 1;
    while (same < length && (bytes[start + same] | 0x20) === letters[same]) same++;
    if (same === length) return level;
  }
  return null;
}

const SYSLOG_SEVERITIES: readonly Level[] = [
  'fatal',
  'fatal',
  'fatal',
  'error',
  'warn',
  'info',
  'info',
  'debug',
];

export const levelOfPriority = (priority: number): Level => SYSLOG_SEVERITIES[priority % 8];

/** Syslog's severities are 0 to 7, pino's and Bunyan's 10 to 60, and Monolog's 100 to 600. */
function levelOfNumber(value: number): Level | null {
  if (value < 8) return levelOfPriority(value);
  if (value < 100) return LEVELS[Math.min(Math.floor(value / 10), 6) - 1] ?? null;
  return value <= 600 ? LEVELS[Math.min(Math.floor(value / 100), 5)] : null;
}

const REDIS_MARKS = new Map<number, Level>([
  ['.'.charCodeAt(0), 'debug'],
  ['-'.charCodeAt(0), 'debug'],
  ['*'.charCodeAt(0), 'info'],
  ['#'.charCodeAt(0), 'warn'],
]);

/** The level that a whole field stands for: a name (`DEBUG2` too), a number or one of Redis's marks. */
export function levelOfField(bytes: Uint8Array, start: number, end: number): Level | null {
  if (start >= end) return null;
  const lettersEnd = skipLetters(bytes, start, end);
  if (skipDigits(bytes, lettersEnd, end) < end)
    return end - start === 1 ? (REDIS_MARKS.get(bytes[start]) ?? null) : null;
  return isDigit(bytes[start])
    ? levelOfNumber(parseDigits(bytes, start, end))
    : levelOfName(bytes, start, lettersEnd);
}

export function parseLevel(text: string): Level | null {
  const bytes = Buffer.from(text.trim());
  return levelOfField(bytes, 0, bytes.length);
}

export const NO_LEVELS = 'No levels were found in the lines of this file.';

/** The levels that a user's names stand for, each once and the most severe first. */
export function levelsNamed(names: readonly unknown[]): Level[] {
  const levels = names.map((name) => {
    const level = typeof name === 'string' || typeof name === 'number' ? parseLevel(String(name)) : null;
    if (level !== null) return level;
    throw new ViewerError('input', `${JSON.stringify(name)} is not a level. Use ${LEVELS.join(', ')}.`);
  });
  return LEVELS.filter((level) => levels.includes(level)).reverse();
}
