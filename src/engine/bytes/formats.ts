// The forms that bytes are exported in. Each is made of rows that hold a fixed number of bytes, so a piece
// that starts on a row can be made without knowing what came before it.
import { STANDARD_ROW_BYTES } from '../../model/byte-rows';

export const BYTE_FORMATS = [
  'raw',
  'hex',
  'plain-hex',
  'bits',
  'base64',
  'base64-unwrapped',
  'base64-url',
] as const;

export type ByteFormat = (typeof BYTE_FORMATS)[number];

export interface RowShape {
  readonly bytes: number;
  /** The most characters that a row can take, with the 14 digits of the largest offset. */
  readonly characters: number;
}

/** Unwrapped base64 has no rows to see; this size is whole vectors in and out. */
const UNWRAPPED: RowShape = { bytes: 48, characters: 64 };

export const ROW_SHAPES: Readonly<Record<ByteFormat, RowShape>> = {
  raw: { bytes: 1, characters: 1 },
  hex: { bytes: STANDARD_ROW_BYTES.hex, characters: 74 },
  'plain-hex': { bytes: 30, characters: 61 },
  bits: { bytes: STANDARD_ROW_BYTES.bits, characters: 78 },
  base64: { bytes: STANDARD_ROW_BYTES.base64, characters: 77 },
  'base64-unwrapped': UNWRAPPED,
  'base64-url': UNWRAPPED,
};

/** The bytes in as many whole rows as fit in `characters`, and at least one. */
export function bytesToFill(format: ByteFormat, characters: number): number {
  const shape = ROW_SHAPES[format];
  return Math.max(1, Math.floor(characters / shape.characters)) * shape.bytes;
}
