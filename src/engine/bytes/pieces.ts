// The host's side of reading a range of bytes through the pipeline.
import type { ByteRange } from '../../model/view';
import type { Document } from '../document';
import { ViewerError } from '../errors';
import { throwIfCancelled, type Job } from '../export/job';
import { type Chosen, requireSameEdition, runPipeline } from '../export/pipeline';
import { bytesToFill, type ByteFormat } from './formats';

/** Output in one piece. Smaller pieces spend their time in messages; larger ones fall out of the cache. */
const PIECE_BLOCKS = 8;

/** An absent end is the file's own. */
export type ChosenRange = Partial<ByteRange> & Chosen;

export const lengthOf = ({ from, to }: ByteRange): number => to - from;

export function* cut({ from, to }: ByteRange, length: number): Generator<ByteRange> {
  for (let start = from; start < to; start += length) yield { from: start, to: Math.min(start + length, to) };
}

/**
 * The part of a range that the file has. A source that is still finding out its size is waited for, or the
 * output would stop short.
 */
export async function settleRange(doc: Document, range: ChosenRange, job: Job): Promise<ByteRange> {
  const { from = 0, to = Infinity } = range;
  if (to < from) throw new ViewerError('input', 'The range ends before it starts.');
  await doc.refresh();
  await doc.reach(to, job);
  throwIfCancelled(job);
  requireSameEdition(doc, range);
  const { size, unavailable } = doc;
  if (unavailable !== null) throw new ViewerError('unavailable', unavailable);
  return { from: Math.min(from, size), to: Math.min(to, size) };
}

/** Passes a settled range to `consume` in a format, piece by piece. The bytes hold until `consume` resolves. */
export function streamBytes(
  doc: Document,
  range: ByteRange,
  format: ByteFormat,
  job: Job,
  consume: (bytes: Uint8Array, piece: ByteRange) => Promise<void> | void,
): Promise<void> {
  return runPipeline(doc, job, {
    pieces: cut(range, bytesToFill(format, PIECE_BLOCKS * doc.tuning.blockSize)),
    total: lengthOf(range),
    weight: lengthOf,
    make: (piece, buffer, signal) =>
      doc.run('encodeBytes', { ...piece, format, buffer }, { lane: 'scan', signal }),
    consume: ({ bytes }, piece) => consume(bytes, piece),
  });
}
