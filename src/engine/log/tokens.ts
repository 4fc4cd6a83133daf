// The matchers behind a layout's steps. Each looks at a bounded stretch of bytes and returns where its token
// ends, or -1. Detection tries the very same functions on the samples, so what it learns is what is read.

import * as ascii from './ascii';
import { CLOSE_BRACKET, COLON, COMMA, DOT, OPEN_BRACKET, OPEN_PAREN, QUOTE, SPACE } from './ascii';
import {
  isBlank,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  isWordByte,
  skipBlanks,
  skipDigits,
  skipLetters,
} from './ascii';
import { levelOfName } from './levels';

/** A header is looked for in this much of a line. */
export const MAX_HEADER_BYTES = 512;
/** RFC 5424 allows a program's name 48 bytes; macOS writes longer ones. */
const MAX_TAG_BYTES = 96;
/** A level that has no fixed column is among this many words. */
const MAX_WORDS_TO_LEVEL = 6;

const AT_SIGN = 0x40;
const LABEL_END = Buffer.from(':  ');

/** Matches punctuation, each byte of it after optional blanks. */
export function matchPunctuation(bytes: Uint8Array, at: number, end: number, marks: Uint8Array): number {
  for (let index = 0; index < marks.length; index++) {
    at = skipBlanks(bytes, at, end);
    if (at === end || bytes[at] !== marks[index]) return -1;
    at++;
  }
  return at;
}

/** Digits that are not the start of a word, a decimal or an address. */
export function matchNumber(bytes: Uint8Array, at: number, end: number): number {
  const digitsEnd = skipDigits(bytes, at, end);
  if (digitsEnd === at) return -1;
  if (digitsEnd === end) return end;
  const next = bytes[digitsEnd];
  return isWordByte(next) || (next === DOT && digitsEnd + 1 < end && isDigit(bytes[digitsEnd + 1]))
    ? -1
    : digitsEnd;
}

export function matchLevel(bytes: Uint8Array, at: number, end: number): number {
  let levelEnd = skipLetters(bytes, at, end);
  if (levelOfName(bytes, at, levelEnd) === null) return -1;
  if (levelEnd < end && isDigit(bytes[levelEnd])) levelEnd++;
  if (levelEnd === end) return end;
  const next = bytes[levelEnd];
  return isWordByte(next) || (next === DOT && levelEnd + 1 < end && isLetter(bytes[levelEnd + 1]))
    ? -1
    : levelEnd;
}

/** The start of the first level in capitals or in brackets among the next few words, or -1. */
export function seekLevel(bytes: Uint8Array, at: number, end: number): number {
  for (let words = 0; at < end && words <= MAX_WORDS_TO_LEVEL;) {
    const byte = bytes[at];
    if (!isWordByte(byte)) {
      at++;
      if (isBlank(byte) && at < end && !isBlank(bytes[at])) words++;
      continue;
    }
    const levelEnd = isLetter(byte) ? matchLevel(bytes, at, end) : -1;
    if (levelEnd >= at + 3) {
      const bracketed = bytes[at - 1] === OPEN_BRACKET && levelEnd < end && bytes[levelEnd] === CLOSE_BRACKET;
      if (bracketed || isUpper(bytes[at + 2])) return at;
    }
    while (at < end && isWordByte(bytes[at])) at++;
    // PostgreSQL's `STATEMENT:  ` and its like stand where the level would, and the message follows.
    if (isUpper(bytes[at - 1]) && ascii.startsWith(bytes, at, end, LABEL_END)) return -1;
  }
  return -1;
}

/** `stop` is 0 for none. With `spaces` the word must reach `stop`, and may be empty. */
export function matchWord(
  bytes: Uint8Array,
  start: number,
  end: number,
  stop: number,
  spaces: boolean,
): number {
  let at = start;
  if (spaces) {
    while (at < end && bytes[at] !== stop) at++;
    return at < end ? at : -1;
  }
  while (at < end && bytes[at] > SPACE && bytes[at] !== stop) at++;
  return at > start ? at : -1;
}

/** From just inside a bracket to the one that closes it. */
export function matchGroup(bytes: Uint8Array, start: number, end: number, opener: number): number {
  const closer = opener === OPEN_PAREN ? ascii.CLOSE_PAREN : opener + 2;
  let depth = 0;
  let lastWordEnd = -1;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === opener) depth++;
    if (byte !== closer) continue;
    const endsWord = at + 1 === end || !isWordByte(bytes[at + 1]);
    // A name cut to a fixed width may have lost either half of a pair of brackets.
    if (depth === 0 && (at + 1 === end || (bytes[at + 1] !== closer && bytes[at + 1] !== ascii.DASH)))
      return at;
    if (depth > 0) depth--;
    if (lastWordEnd < 0 && endsWord) lastWordEnd = at;
  }
  return lastWordEnd;
}

/** The end of `[start, end)` without a final `:Class@line`. */
export function beforeSite(bytes: Uint8Array, start: number, end: number): number {
  let at = end - 1;
  while (at > start && isDigit(bytes[at])) at--;
  if (bytes[at] !== AT_SIGN) return end;
  while (at > start && bytes[at] !== COLON) at--;
  return at > start ? at : end;
}

/** The end of the name in `name[123]`, `name[123]:` or `name:`. A name with a space needs a colon or ` (` after its PID. */
export function matchTagName(bytes: Uint8Array, start: number, end: number): number {
  const limit = Math.min(end, start + MAX_TAG_BYTES);
  let spaces = 0;
  for (let at = start; at < limit; at++) {
    const byte = bytes[at];
    if (byte === SPACE) {
      if (++spaces > 4) return -1;
    } else if (byte === COLON) {
      if (at + 1 === end || bytes[at + 1] === SPACE) return spaces === 0 ? at : -1;
    } else if (byte === OPEN_BRACKET) {
      const close = skipDigits(bytes, at + 1, end);
      if (close === at + 1 || close === end || bytes[close] !== CLOSE_BRACKET) continue;
      if (spaces === 0) return at;
      if (bytes[at - 1] === SPACE || close + 1 === end) return -1;
      return bytes[close + 1] === COLON || (close + 2 < end && bytes[close + 2] === OPEN_PAREN) ? at : -1;
    }
  }
  return -1;
}

/** The start of the value after `key`, or -1. Quoted text is skipped; a word in lower case starts the message. */
export function seekKey(
  bytes: Uint8Array,
  at: number,
  end: number,
  key: Uint8Array,
  anywhere: boolean,
): number {
  while (at < end) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      if (ascii.startsWith(bytes, at, end, key)) return skipBlanks(bytes, at + key.length, end);
      at = ascii.skipQuoted(bytes, at + 1, end);
    }
    if (!isWordByte(byte)) {
      at++;
      continue;
    }
    if (ascii.startsWith(bytes, at, end, key)) return skipBlanks(bytes, at + key.length, end);
    const wordStart = at;
    while (at < end && isLower(bytes[at])) at++;
    if (!anywhere && at < end && bytes[at] === SPACE && bytes[wordStart - 1] === SPACE) return -1;
    while (at < end && (isWordByte(bytes[at]) || bytes[at] === DOT || bytes[at] === ascii.DASH)) at++;
  }
  return -1;
}

/** A value after a key: a number, quoted text with its quotes, or a word. */
export function matchValue(bytes: Uint8Array, start: number, end: number): number {
  if (start < end && bytes[start] === QUOTE)
    return Math.min(ascii.skipQuoted(bytes, start + 1, end) + 1, end);
  let at = matchNumber(bytes, start, end);
  if (at >= 0) return at;
  for (at = start; at < end; at++) {
    const byte = bytes[at];
    if (
      isBlank(byte) ||
      byte === COMMA ||
      byte === CLOSE_BRACKET ||
      byte === ascii.CLOSE_PAREN ||
      byte === ascii.PIPE
    )
      break;
  }
  return at > start ? at : -1;
}
