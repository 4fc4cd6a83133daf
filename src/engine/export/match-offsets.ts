// Every hit of a query, in the order of the file.
import type { Query } from '../../model/query';
import type { Document } from '../document';
import type { HitRange, Search } from '../query/hits';
import { queryProblem, refuse } from '../query/validate';
import type { HitLines } from './hits-piece';
import type { Job } from './job';
import { type Write, writeOutput } from './output';
import { runPipeline } from './pipeline';

const PIECE_BLOCKS = 32;

/** Writes a line for each hit: its offset and, if `numbered`, a comma and its line number. */
export async function streamHits(
  doc: Document,
  search: Search,
  numbered: boolean,
  job: Job,
  write: Write,
): Promise<void> {
  refuse(queryProblem(search.query));
  await doc.reach(Infinity, job);
  const { size, index, tuning } = doc;
  async function* pieces(): AsyncGenerator<HitRange> {
    if (numbered) index.resume();
    for (let block = 0; block * tuning.blockSize < size; block += PIECE_BLOCKS) {
      if (numbered) await index.until(() => index.table.nextUnknown(0, 1) >= block, job.signal);
      yield {
        from: block * tuning.blockSize,
        to: Math.min(size, (block + PIECE_BLOCKS) * tuning.blockSize),
        entry: 0,
      };
    }
  }
  let chainEnd = 0;
  await runPipeline<HitRange, HitLines>(doc, job, {
    pieces: pieces(),
    total: size,
    weight: ({ from, to }) => to - from,
    make: (range, buffer, signal) =>
      doc.run(
        'hitsPiece',
        { search, range, numbered, buffer },
        { lane: 'scan', signal, onStall: job.onStall },
      ),
    async consume(guess, piece, remake) {
      // Pieces are made ahead, each assuming that no hit runs into it.
      let made = chainEnd > piece.from ? await remake({ ...piece, entry: chainEnd - piece.from }) : guess;
      for (; ; made = await remake({ ...piece, from: made.stoppedAt })) {
        await write(made.bytes);
        chainEnd = Math.max(chainEnd, made.chainEnd);
        if (made.stoppedAt < 0) return;
      }
    },
  });
}

/** As CSV with the columns `offset` and `line`. */
export async function exportMatchOffsets(
  doc: Document,
  query: Query,
  path: string,
  job: Job,
  rawAnsi = false,
): Promise<void> {
  await writeOutput({ path, viewed: doc.localPaths }, job, async (write) => {
    await write(Buffer.from('offset,line\n'));
    await streamHits(doc, { query, rawAnsi }, true, job, write);
  });
}
