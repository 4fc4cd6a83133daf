/**
 * Finds terminal escape sequences (ECMA-48) in decoded text.
 *
 * A terminal waits for the end of a sequence for ever; a viewer must not, or one stray ESC would hide the
 * rest of its line. So only a finished sequence counts, and an unfinished one stays in the text. No part of
 * a sequence can pass over another ESC or a line ending, which keeps the search linear.
 */
import type { Span } from '../../model/rows';

export const ESCAPE_BYTE = 27;
const ESCAPE = '\x1b';

const CONTROL_SEQUENCE = String.raw`\[[0-?]*[ -/]*[@-~]`;
/** Titles and hyperlinks. xterm lets BEL end these as well as the string terminator. */
const SYSTEM_COMMAND = String.raw`\][^\x07\x1b\r\n]*(?:\x07|\x1b\\)`;
/** DCS, SOS, PM and APC. */
const CONTROL_STRING = String.raw`[PX^_][^\x1b\r\n]*\x1b\\`;
/** Character set choices such as `ESC ( B`. */
const WITH_INTERMEDIATES = String.raw`[ -/]+[0-~]`;
const TWO_CHARACTERS = String.raw`(?![\[\]PX^_])[0-~]`;

const SEQUENCES = new RegExp(
  `${ESCAPE}(?:${CONTROL_SEQUENCE}|${SYSTEM_COMMAND}|${CONTROL_STRING}|${WITH_INTERMEDIATES}|${TWO_CHARACTERS})`,
  'g',
);

/** Where each escape sequence lies, in order. */
export function splitEscapes(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes(ESCAPE)) return spans;
  SEQUENCES.lastIndex = 0;
  for (let match = SEQUENCES.exec(text); match; match = SEQUENCES.exec(text)) {
    spans.push({ start: match.index, end: SEQUENCES.lastIndex });
  }
  return spans;
}

/** The text without what `splitEscapes` finds. */
export function stripEscapes(text: string): string {
  return text.includes(ESCAPE) ? text.replace(SEQUENCES, '') : text;
}
