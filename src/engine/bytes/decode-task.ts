// One piece of a base64 decoding. Where its groups of four begin depends on every line break before it, which
// a worker cannot know. So it guesses, and says what it guessed; the host checks that in order.
import type { ByteRange } from '../../model/view';
import { PieceBuffer } from '../export/piece-buffer';
import type { MadePiece } from '../export/pipeline';
import { narrowed, readText, TEXT } from '../scan/buffers';
import { heap, heapWords } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { CR, LF, SPACE, TAB } from './alphabet';
import { Base64Error, GroupDecoder, type Letter } from './group-decoder';
import { OUTPUT, RESULT } from './scratch';

export interface DecodeArgs extends ByteRange {
  /** Letters at the start that finish the group of the piece before. Null asks for a guess. */
  readonly skip: number | null;
  /** Spaces and tabs are passed over like line breaks. */
  readonly ignoreBlanks: boolean;
  readonly buffer: SharedArrayBuffer;
}

export interface DecodedPiece extends MadePiece {
  readonly skip: number;
  /** The letters skipped, and those of an unfinished last group. `bytes` is what lies between them. */
  readonly head: readonly Letter[];
  readonly tail: readonly Letter[];
  /** It holds only if `skip` was right. */
  readonly problem: Pick<Base64Error, 'offset' | 'fault'> | null;
}

/** Lines nearly always end with a group. Without lines, the host has cut the pieces between groups. */
function guessSkip(text: Buffer): number {
  const lineEnd = text.indexOf(LF);
  if (lineEnd < 0) return 0;
  return (text[lineEnd - 1] === CR ? lineEnd - 1 : lineEnd) % 4;
}

export function decodeBase64(file: OpenFile, args: DecodeArgs): DecodedPiece {
  const { unit, bigEndian } = file.codec;
  const length = readText(file, 0, args.from, args.to - args.from);
  const start = narrowed(file, length);
  const end = start + Math.ceil(length / unit);
  const skip = args.skip ?? guessSkip(heap.subarray(start, end));

  const letterAt = (address: number): Letter | null => {
    const at = (address - start) * unit;
    let code = heap[address];
    if (code === LF || code === CR || (args.ignoreBlanks && (code === SPACE || code === TAB))) return null;
    if (unit === 2 && at + 2 <= length)
      code = bigEndian ? heap.readUInt16BE(TEXT + at) : heap.readUInt16LE(TEXT + at);
    return { code, offset: args.from + at };
  };

  const head: Letter[] = [];
  let input = start;
  while (head.length < skip && input < end) {
    const letter = letterAt(input++);
    if (letter) head.push(letter);
  }

  const group = new GroupDecoder();
  let output = OUTPUT;
  let problem: DecodedPiece['problem'] = null;
  try {
    while (input < end) {
      const letter = letterAt(input++);
      if (letter) for (const byte of group.push(letter)) heap[output++] = byte;
      if (group.missing > 0) continue;
      input = file.kernels.decodeBase64Groups(input, end, output, RESULT);
      output = heapWords[RESULT / 4];
    }
  } catch (error) {
    if (!(error instanceof Base64Error)) throw error;
    problem = { offset: error.offset, fault: error.fault };
  }
  const piece = new PieceBuffer(args.buffer);
  piece.append(heap.subarray(OUTPUT, output));
  return { bytes: piece.bytes, skip, head, tail: group.pending, problem };
}

/** Room for a media type with parameters. */
const PREAMBLE_BYTES = 2048;

/** Where the base64 itself begins: after a byte-order mark and the start of a `data:` URL. */
export function base64Start(file: OpenFile, { from, to }: ByteRange): number {
  const start = Math.min(Math.max(from, file.format.bom), to);
  const length = readText(file, 0, start, Math.min(PREAMBLE_BYTES, to - start));
  const address = narrowed(file, length);
  const text = heap.toString('latin1', address, address + Math.floor(length / file.codec.unit));
  const preamble = /^(?:\xef\xbb\xbf)?(?:[ \t\r\n]*data:[^,]*;base64,)?/i.exec(text)?.[0] ?? '';
  return start + preamble.length * file.codec.unit;
}
