import { isAscii, isUtf8 } from 'node:buffer';
import { findEncoding } from '../../model/encodings';
import { chardet } from '../lazy';
import { codecFor } from './codec';
import { CR, LF } from './line-ending';
import type { Sample } from './samples';
import { utf8Length } from './unicode-codecs';

const MARKS: Readonly<Record<string, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

/** Bytes that are far likelier to be damage than a letter in some code page. */
const DAMAGE = new Set([0x81, 0x8d, 0x8f, 0x90, 0x9d, 0xc0, 0xc1, 0xfe, 0xff]);
/** With fewer bytes above 127 than this, or less confidence, statistics say nothing and Western is likeliest. */
const MIN_EVIDENCE_BYTES = 4;
const MIN_CONFIDENCE = 10;
/** chardet's time grows with its input; this much settles a guess. */
const MAX_EVIDENCE_BYTES = 8192;

/** The length of this encoding's byte-order mark at the start of `head`, or 0. */
export function markLength(head: Buffer, encoding: string): number {
  const mark = MARKS[encoding] ?? [];
  return mark.every((byte, index) => head[index] === byte) ? mark.length : 0;
}

/** UTF-16 shows itself by ASCII characters, above all line ends, with a zero byte always on the same side. */
function unmarkedUtf16(samples: readonly Sample[]): string | undefined {
  if (!samples.some(({ bytes }) => bytes.includes(0))) return undefined;
  const ascii = [0, 0];
  const breaks = [0, 0];
  let units = 0;
  let breakBytes = 0;
  for (const { bytes } of samples) {
    for (let at = 0; at + 1 < bytes.length; at += 2) {
      if ((bytes[at] | bytes[at + 1]) === 0) continue;
      units++;
      for (let side = 0; side < 2; side++) {
        const byte = bytes[at + side];
        const isBreak = byte === LF || byte === CR;
        if (isBreak) breakBytes++;
        if (bytes[at + 1 - side] !== 0) continue;
        if (isBreak) breaks[side]++;
        if (isBreak || (byte >= 32 && byte < 127)) ascii[side]++;
      }
    }
  }
  const side = ascii[0] + 4 * breaks[0] >= ascii[1] + 4 * breaks[1] ? 0 : 1;
  const mostlyAscii = ascii[side] > units * 0.3 && ascii[side] > 4 * ascii[1 - side];
  const onlyBreaks =
    breaks[side] * 2 > breakBytes && breaks[1 - side] === 0 && !samples.every(({ bytes }) => isUtf8(bytes));
  return mostlyAscii || onlyBreaks ? ['utf-16le', 'utf-16be'][side] : undefined;
}

function surveyUtf8(samples: readonly Sample[]): { valid: number; invalid: number; damage: number } {
  const survey = { valid: 0, invalid: 0, damage: 0 };
  for (const { bytes, offset } of samples) {
    if (isAscii(bytes)) continue;
    let at = 0;
    while (offset > 0 && at < 3 && (bytes[at] & 0xc0) === 0x80) at++;
    while (at < bytes.length) {
      const length = utf8Length(bytes, at, bytes.length);
      // A character cut off by the end of the sample, or still being written, is no evidence.
      const cutOff = at - length === bytes.length && bytes[at] >= 0xc2 && bytes[at] <= 0xf4;
      if (length > 1) survey.valid++;
      if (length < 0 && !cutOff) survey.invalid++;
      if (length < 0 && !cutOff && DAMAGE.has(bytes[at])) survey.damage++;
      at += Math.abs(length);
    }
  }
  return survey;
}

/** Asks chardet about only the words that hold high bytes: a log's ASCII would outvote them. */
function guessCodePage(samples: readonly Sample[]): string {
  const words = samples.flatMap(({ bytes, offset }) => {
    const text = bytes.toString('latin1', offset === 0 ? 0 : bytes.indexOf(32) + 1);
    return text.split(/[^@-\xff]+/).filter((word) => /[\x80-\xff]/.test(word));
  });
  const evidence = Buffer.from(` ${words.join(' ').slice(0, MAX_EVIDENCE_BYTES)} `, 'latin1');
  const high = evidence.filter((byte) => byte >= 0x80).length;
  for (const { name, confidence } of high < MIN_EVIDENCE_BYTES ? [] : chardet().analyse(evidence)) {
    const encoding = findEncoding(name);
    if (confidence < MIN_CONFIDENCE || encoding?.id === 'iso-8859-1') break;
    if (encoding?.family === 'double') return encoding.id;
    // chardet overlooks bytes that a code page lacks, and so takes short Russian for Hebrew or Arabic.
    if (
      encoding?.family === 'single' &&
      !codecFor(encoding.id).decode(evidence, 0, evidence.length).includes('\ufffd')
    ) {
      return encoding.id;
    }
  }
  return 'windows-1252';
}

/** `isBinary` is asked before any code page is guessed, which is slow and means nothing for such a file. */
export function detectEncoding(
  samples: readonly Sample[],
  isBinary: () => boolean,
): { encoding: string; guessed: boolean } {
  const marked = Object.keys(MARKS).find((encoding) => markLength(samples[0].bytes, encoding) > 0);
  if (marked) return { encoding: marked, guessed: false };
  const utf16 = unmarkedUtf16(samples);
  if (utf16) return { encoding: utf16, guessed: true };
  if (samples.every(({ bytes }) => isUtf8(bytes))) return { encoding: 'utf-8', guessed: false };
  const { valid, invalid, damage } = surveyUtf8(samples);
  const utf8 = valid >= invalid || damage === invalid || isBinary();
  return { encoding: utf8 ? 'utf-8' : guessCodePage(samples), guessed: invalid > 0 };
}
