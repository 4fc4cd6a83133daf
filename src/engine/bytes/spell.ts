// A bounded range of bytes as a string, for the clipboard or a text editor.
import { bitDigits, hexDigits } from '../../model/byte-rows';
import type { ByteRange, Mode } from '../../model/view';
import type { Document } from '../document';
import type { Job } from '../export/job';
import { lengthOf, settleRange, streamBytes } from './pieces';

/** Hex and bits have a space between bytes, as find takes them. Base64 is one line. */
export type Spelling = Mode;

const CHARACTERS_PER_BYTE: Readonly<Record<Spelling, number>> = { text: 1, hex: 3, bits: 9, base64: 4 / 3 };

function spaced(bytes: Uint8Array, spelling: 'hex' | 'bits'): Buffer {
  const spell = spelling === 'hex' ? hexDigits : bitDigits;
  const width = CHARACTERS_PER_BYTE[spelling];
  const table = Buffer.from(Array.from({ length: 256 }, (_, byte) => `${spell(byte)} `).join(''));
  const text = Buffer.allocUnsafe(bytes.length * width);
  for (let index = 0, at = 0; index < bytes.length; index++) {
    for (let from = bytes[index] * width, end = from + width; from < end;) text[at++] = table[from++];
  }
  return text;
}

/** Null if it would take more than `maxLength` characters. Text is in the document's encoding, escapes and all. */
export async function spellBytes(
  doc: Document,
  range: ByteRange,
  spelling: Spelling,
  maxLength: number,
  job: Job,
): Promise<string | null> {
  if (lengthOf(range) * CHARACTERS_PER_BYTE[spelling] > maxLength) return null;
  const parts: Buffer[] = [];
  const format = spelling === 'base64' ? 'base64-unwrapped' : 'raw';
  await streamBytes(doc, await settleRange(doc, range, job), format, job, (bytes) => {
    parts.push(spelling === 'hex' || spelling === 'bits' ? spaced(bytes, spelling) : Buffer.from(bytes));
  });
  const bytes = Buffer.concat(parts);
  if (spelling === 'text') return doc.run('decodeText', { bytes, rawAnsi: true }, { signal: job.signal });
  return bytes.toString('latin1').trimEnd();
}
