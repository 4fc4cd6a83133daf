import { INSPECTED_BYTES, type Inspected, type InspectedCharacter } from '../../model/inspection';
import type { OpenFile } from '../scan/open-file';
import type { Codec } from '../text/codec';

const REPLACEMENT = '\ufffd';
/** U+FFFD as UTF-8, UTF-16 LE and UTF-16 BE: the places where it is no sign of a fault. */
const WRITTEN_REPLACEMENTS: Readonly<Record<string, string>> = {
  'utf-8': 'efbfbd',
  'utf-16le': 'fdff',
  'utf-16be': 'fffd',
};
const LONGEST_CHARACTER = 4;

function firstCharacter(codec: Codec, encoding: string, bytes: Buffer): InspectedCharacter | null {
  for (let length = codec.unit; length <= Math.min(bytes.length, LONGEST_CHARACTER); length += codec.unit) {
    const text = codec.decode(bytes, 0, length);
    const written = bytes.toString('hex', 0, length) === WRITTEN_REPLACEMENTS[encoding];
    if (written || (/^\P{Cs}+$/u.test(text) && !text.includes(REPLACEMENT))) return { text, length };
  }
  return null;
}

export function inspect(file: OpenFile, { offset }: { readonly offset: number }): Inspected {
  const buffer = Buffer.alloc(INSPECTED_BYTES);
  const bytes = buffer.subarray(0, offset < file.source.size ? file.source.read(buffer, offset) : 0);
  return { offset, bytes: [...bytes], character: firstCharacter(file.codec, file.format.encoding, bytes) };
}
