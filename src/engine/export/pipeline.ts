// Every export is a sequence of pieces that workers make in parallel and the host consumes in order. A piece
// is made into one of a few shared buffers, which go round and round: buffers handed over by message would
// pile up faster than the collector frees them.
import { availableParallelism } from 'node:os';
import { hasCode, ViewerError } from '../errors';
import type { Downloads } from '../source/downloads';
import { throwIfCancelled, type Job } from './job';

/** One for each busy worker, one being written and one ready. Beyond four workers the disk sets the pace. */
const PIECES_IN_FLIGHT = Math.min(availableParallelism(), 4) + 2;

/** Holds the usual piece without growing. Pages that are never written cost no memory. */
const INITIAL_BUFFER_BYTES = 4 * 1024 * 1024;

export interface MadePiece {
  /** From `PieceBuffer.bytes`. Valid until `consume` resolves. */
  readonly bytes: Uint8Array;
}

export interface Pipeline<Piece, Made extends MadePiece> {
  /** In the order of the output. Read lazily, a few pieces ahead. */
  readonly pieces: Iterable<Piece> | AsyncIterable<Piece>;
  /** Progress is the sum of the consumed pieces' `weight`, out of `total`. */
  readonly total: number;
  weight(piece: Piece): number;
  /** Runs a task, which wraps `buffer` in a `PieceBuffer`. */
  make(piece: Piece, buffer: SharedArrayBuffer, signal: AbortSignal): Promise<Made>;
  /** May call `remake` to have another piece made at once, into the same buffer: the rest of this one, say. */
  consume(made: Made, piece: Piece, remake: (piece: Piece) => Promise<Made>): Promise<void> | void;
}

interface Generational {
  status(): { readonly generation: number };
  readonly downloads?: Pick<Downloads, 'admit'>;
}

interface Slot {
  buffer: SharedArrayBuffer;
}

export function changedMeanwhile(): ViewerError {
  return new ViewerError('changed', 'The file changed while it was being read. Try again.');
}

/** Offsets that were chosen before a dialog mean nothing in a file that has since taken the place of theirs. */
export interface Chosen {
  /** The document's, when they were chosen. Without it they are taken as they come. */
  readonly edition?: number;
}

export function requireSameEdition(document: Required<Chosen>, { edition = document.edition }: Chosen): void {
  if (edition === document.edition) return;
  throw new ViewerError('changed', 'The file was replaced or rewritten in the meantime. Nothing was done.');
}

/** Fails if the document starts a new generation before the last piece has been consumed. */
export async function runPipeline<Piece, Made extends MadePiece>(
  document: Generational,
  job: Job,
  pipeline: Pipeline<Piece, Made>,
): Promise<void> {
  const { generation } = document.status();
  await document.downloads?.admit(pipeline.total, job.signal);
  const stop = new AbortController();
  const abort = (): void => {
    stop.abort();
  };
  const queue: { piece: Piece; slot: Slot; making: Promise<Made> }[] = [];
  let done = 0;

  const check = (): void => {
    throwIfCancelled(job);
    if (document.status().generation !== generation) throw changedMeanwhile();
  };
  const make = async (piece: Piece, slot: Slot): Promise<Made> => {
    const made = await pipeline.make(piece, slot.buffer, stop.signal);
    check();
    const { buffer } = made.bytes;
    if (buffer instanceof SharedArrayBuffer && buffer.byteLength > slot.buffer.byteLength)
      slot.buffer = buffer;
    return made;
  };
  const consume = async ({ piece, slot, making }: (typeof queue)[number]): Promise<Slot> => {
    await pipeline.consume(await making, piece, (another) => make(another, slot));
    done += pipeline.weight(piece);
    job.onProgress?.(done, pipeline.total);
    return slot;
  };

  job.signal?.addEventListener('abort', abort);
  try {
    for await (const piece of pipeline.pieces) {
      const oldest = queue.length === PIECES_IN_FLIGHT ? queue.shift() : undefined;
      const slot = oldest ? await consume(oldest) : { buffer: new SharedArrayBuffer(INITIAL_BUFFER_BYTES) };
      check();
      const making = make(piece, slot);
      // A failure is raised when its turn comes, so the one reported is the first in the file.
      making.catch(() => undefined);
      queue.push({ piece, slot, making });
    }
    for (const entry of queue) await consume(entry);
    check();
  } catch (error) {
    // A new generation cancels the tasks of the old one, which must not pass for the user's own cancelling.
    if (hasCode(error, 'cancelled') || hasCode(error, 'changed')) check();
    throw error;
  } finally {
    job.signal?.removeEventListener('abort', abort);
    abort();
  }
}
