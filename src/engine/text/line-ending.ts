import type { TextFormat } from '../../model/status';

export const LF = 10;
export const CR = 13;

/** How many companions before a terminator belong to the line ending: two, for CR CR LF. */
export const MAX_COMPANIONS = 2;

/** Lines end at the `terminator`. The other of CR and LF is its `companion`, hidden just before it. */
export function endingUnits(format: TextFormat): { terminator: number; companion: number } {
  return format.terminator === 'lf' ? { terminator: LF, companion: CR } : { terminator: CR, companion: LF };
}

const ENDINGS: Readonly<Record<TextFormat['endings'], string>> = {
  LF: '\n',
  CRLF: '\r\n',
  CR: '\r',
  'LF CR': '\n\r',
  'CR CR LF': '\r\r\n',
  Mixed: '\n',
};

/** For text that is ASCII in every encoding but UTF-16. */
function encoded(text: string, { encoding }: TextFormat): Buffer {
  const bytes = Buffer.from(text, encoding.startsWith('utf-16') ? 'utf16le' : 'utf8');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** The file's usual line ending, in its encoding. */
export function encodedEnding(format: TextFormat): Buffer {
  return encoded(ENDINGS[format.endings], format);
}

/** The file's byte-order mark; empty if it has none. */
export function markOf(format: TextFormat): Buffer {
  return encoded(format.bom > 0 ? '\ufeff' : '', format);
}
