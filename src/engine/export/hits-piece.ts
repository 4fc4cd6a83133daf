// The worker's side of listing hits.
import { type HitRange, type Search, visitHits } from '../query/hits';
import { LineNumbers } from '../scan/line-tasks';
import type { OpenFile } from '../scan/open-file';
import { PieceBuffer } from './piece-buffer';

export interface HitLines {
  readonly bytes: Uint8Array;
  /** Where the last chained hit ends, or 0. */
  readonly chainEnd: number;
  /** The first hit that there was no room for, or -1. */
  readonly stoppedAt: number;
}

/** Every byte can be a hit, and each hit takes up to 30 bytes to write down. */
const MAX_HITS = 100_000;
/** Lines are joined into strings of about this length, which V8 still allocates cheaply. */
const FLUSH_LENGTH = 32 * 1024;

export function hitsPiece(
  file: OpenFile,
  args: { search: Search; range: HitRange; numbered: boolean; buffer: SharedArrayBuffer },
): HitLines {
  const offsets: number[] = [];
  let chainEnd = 0;
  let stoppedAt = -1;
  visitHits(file, args.search, args.range, (offset, end, chained) => {
    if (offsets.length >= MAX_HITS && offset < args.range.to) stoppedAt = offset;
    else offsets.push(offset);
    if (chained && stoppedAt < 0) chainEnd = end;
    return stoppedAt >= 0;
  });
  const numbers = new LineNumbers(file, Infinity);
  const out = new PieceBuffer(args.buffer);
  let text = '';
  for (const [index, offset] of offsets.entries()) {
    text += args.numbered ? `${offset},${numbers.at(offset)}\n` : `${offset}\n`;
    if (text.length < FLUSH_LENGTH && index < offsets.length - 1) continue;
    out.append(Buffer.from(text, 'latin1'));
    text = '';
  }
  return { bytes: out.bytes, chainEnd, stoppedAt };
}
