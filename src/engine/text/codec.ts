// Decoding together with its inverse map, since every position the user sees must become a byte offset.
import { findEncoding } from '../../model/encodings';
import { ViewerError } from '../errors';
import { doubleByteCodec, singleByteCodec } from './legacy-codecs';
import { utf16Codec, utf8Codec } from './unicode-codecs';

export interface Codec {
  /** Bytes in a code unit, and so in a line terminator. */
  readonly unit: 1 | 2;
  readonly bigEndian: boolean;
  readonly utf8: boolean;
  /** Bytes below 128 can be the second half of a character. */
  readonly asciiTrails: boolean;
  /** Both ends must be character boundaries. What is not valid becomes U+FFFD. */
  decode(bytes: Buffer, start: number, end: number): string;
  /** For each index into `decode`'s result, and for its length, the distance in bytes from `start`. */
  columns(bytes: Buffer, start: number, end: number): number[];
  /** The start of the character that holds `offset`. It looks back no further than `floor`. */
  charStart(byteAt: (offset: number) => number, offset: number, floor: number): number;
}

const codecs = new Map<string, Codec>([
  ['utf-8', utf8Codec],
  ['utf-16le', utf16Codec(false)],
  ['utf-16be', utf16Codec(true)],
]);

export function unknownEncoding(name: string): ViewerError {
  return new ViewerError('input', `"${name}" is not a supported encoding.`);
}

export function codecFor(id: string): Codec {
  let codec = codecs.get(id);
  if (!codec) {
    const encoding = findEncoding(id);
    if (!encoding) throw unknownEncoding(id);
    codec = encoding.family === 'double' ? doubleByteCodec(id) : singleByteCodec(id);
    codecs.set(id, codec);
  }
  return codec;
}
