import { dumpRow } from '../../model/byte-rows';
import type { ByteRange } from '../../model/view';
import { PieceBuffer } from '../export/piece-buffer';
import type { MadePiece } from '../export/pipeline';
import { readText, TEXT } from '../scan/buffers';
import { heap } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { dumpBitRows, dumpPlainHexRows } from './dump-scalar';
import { bytesToFill, ROW_SHAPES, type ByteFormat } from './formats';
import { OUTPUT } from './scratch';

type TextFormat = Exclude<ByteFormat, 'raw'>;

/** From `TEXT` to `OUTPUT`. Returns the end of the output. */
function encodeRows({ kernels }: OpenFile, format: TextFormat, rows: number, offset: number): number {
  const { bytes } = ROW_SHAPES[format];
  switch (format) {
    case 'hex':
      return kernels.dumpHexRows(TEXT, rows, offset, OUTPUT);
    case 'bits':
      return dumpBitRows(TEXT, rows, offset, OUTPUT);
    case 'plain-hex':
      return dumpPlainHexRows(TEXT, rows, bytes, OUTPUT);
    default:
      return kernels.encodeBase64Rows(
        TEXT,
        rows,
        bytes,
        OUTPUT,
        format === 'base64',
        format === 'base64-url',
      );
  }
}

function shortRow(format: TextFormat, bytes: Buffer, offset: number): string {
  switch (format) {
    case 'hex':
    case 'bits':
      return `${dumpRow(format, offset, bytes, ROW_SHAPES[format].bytes)}\n`;
    case 'plain-hex':
      return `${bytes.toString('hex')}\n`;
    case 'base64':
      return `${bytes.toString('base64')}\n`;
    case 'base64-unwrapped':
      return bytes.toString('base64');
    case 'base64-url':
      return bytes.toString('base64').replaceAll('+', '-').replaceAll('/', '_');
  }
}

export interface EncodeArgs extends ByteRange {
  readonly format: ByteFormat;
  readonly buffer: SharedArrayBuffer;
}

/** One piece of an export. Only the last piece may end in a short row. */
export function encodeBytes(file: OpenFile, { format, from, to, buffer }: EncodeArgs): MadePiece {
  const piece = new PieceBuffer(buffer);
  if (format === 'raw') {
    file.source.read(piece.extend(to - from), from);
    return { bytes: piece.bytes };
  }
  // A block of output at a time, so that it is copied out while it is still in the cache.
  const step = bytesToFill(format, file.tuning.blockSize);
  for (let offset = from; offset < to; offset += step) {
    const length = readText(file, 0, offset, Math.min(step, to - offset));
    const rows = Math.floor(length / ROW_SHAPES[format].bytes);
    const whole = rows * ROW_SHAPES[format].bytes;
    piece.append(heap.subarray(OUTPUT, encodeRows(file, format, rows, offset)));
    if (whole < length) {
      piece.append(Buffer.from(shortRow(format, heap.subarray(TEXT + whole, TEXT + length), offset + whole)));
    }
  }
  return { bytes: piece.bytes };
}
