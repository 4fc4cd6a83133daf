import type { ByteRange } from '../../model/view';
import type { Document } from '../document';
import type { Job } from '../export/job';
import { writeOutput, type Write } from '../export/output';
import { runPipeline } from '../export/pipeline';
import type { DecodedPiece } from './decode-task';
import { Base64Error, GroupDecoder } from './group-decoder';
import { type ChosenRange, cut, lengthOf, settleRange } from './pieces';

/** A piece must fit a worker's text buffer, and hold whole groups of UTF-16 characters too. */
const PIECE_BLOCKS = 4;

export interface DecodeRequest extends ChosenRange {
  /** For base64 that is indented, as in YAML or XML. Otherwise a space is a fault, as it is to `base64 -d`. */
  readonly ignoreBlanks?: boolean;
}

type Piece = ByteRange & { readonly skip?: number };

async function decode(
  doc: Document,
  range: ByteRange,
  ignoreBlanks: boolean,
  job: Job,
  write: Write,
): Promise<void> {
  const straddling = new GroupDecoder();
  await runPipeline<Piece, DecodedPiece>(doc, job, {
    pieces: cut(range, PIECE_BLOCKS * doc.tuning.blockSize),
    total: lengthOf(range),
    weight: lengthOf,
    make: ({ from, to, skip }, buffer, signal) =>
      doc.run(
        'decodeBase64',
        { from, to, skip: skip ?? null, ignoreBlanks, buffer },
        { lane: 'scan', signal },
      ),
    async consume(guessed, piece, remake) {
      const skip = straddling.missing;
      const { head, bytes, problem, tail } =
        guessed.skip === skip ? guessed : await remake({ ...piece, skip });
      const joint = head.flatMap((letter) => straddling.push(letter));
      if (problem) throw new Base64Error(problem.offset, problem.fault);
      await write(Uint8Array.from(joint));
      await write(bytes);
      for (const letter of tail) straddling.push(letter);
    },
  });
  await write(Uint8Array.from(straddling.finish()));
}

/** Throws a `Base64Error` for the first fault in the range. */
export function exportDecodedBase64(
  doc: Document,
  request: DecodeRequest,
  path: string,
  job: Job,
): Promise<void> {
  return writeOutput({ path, viewed: doc.localPaths }, job, async (write) => {
    const range = await settleRange(doc, request, job);
    const from = await doc.run('base64Start', range, { lane: 'scan', signal: job.signal });
    await decode(doc, { ...range, from }, request.ignoreBlanks ?? false, job, write);
  });
}
