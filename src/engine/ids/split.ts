// One file for each id, and one for the lines that have none, in one pass and with the file's own bytes.
import { formatCount } from '../../model/format';
import { ID_WORDS } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { ByteRange } from '../../model/view';
import { cut, lengthOf, settleRange, streamBytes } from '../bytes/pieces';
import type { Document } from '../document';
import { ViewerError } from '../errors';
import type { Job } from '../export/job';
import { writeOutputSet } from '../export/output-set';
import { runPipeline } from '../export/pipeline';
import { markOf } from '../text/line-ending';
import { FileNames } from './file-names';
import { requireField } from './require-field';
import type { SplitPiece } from './split-task';
import { WriteBatch } from './write-batch';

/** In blocks. */
const PIECE_BLOCKS = 8;
const BATCH_BLOCKS = 64;

function tooMany(field: IdField, most: number): ViewerError {
  const { plural } = ID_WORDS[field];
  return new ViewerError(
    'input',
    `This file has more than ${formatCount(most)} ${plural}, too many for a file each.`,
  );
}

/** Returns the names of the files: `pid-4312.log` and so on, and `no-pid.log`. */
export async function splitById(doc: Document, field: IdField, folder: string, job: Job): Promise<string[]> {
  const { blockSize, maxIds } = doc.tuning;
  const range = await settleRange(doc, {}, job);
  requireField(doc.layout, field);
  if (doc.census.overflows(field)) throw tooMany(field, maxIds);

  return writeOutputSet({ path: folder, viewed: doc.localPaths }, job, async (append) => {
    const batch = new WriteBatch(append, BATCH_BLOCKS * blockSize);
    const mark = markOf(doc.format);
    const fileNames = new FileNames('.log');
    const names = new Map<string | null, string>();
    const write = async (id: string | null, bytes: Uint8Array): Promise<void> => {
      let name = names.get(id);
      if (name === undefined) {
        names.set(id, (name = fileNames.next(id === null ? `no-${field}` : `${field}-${id}`)));
        if (names.size - Number(names.has(null)) > maxIds) throw tooMany(field, maxIds);
        if (mark.length > 0) await batch.append(name, mark);
      }
      await batch.append(name, bytes);
    };

    await runPipeline<ByteRange, SplitPiece>(doc, job, {
      pieces: cut(range, PIECE_BLOCKS * blockSize),
      total: lengthOf(range),
      weight: lengthOf,
      make: (piece, buffer, signal) =>
        doc.run('splitPiece', { ...piece, field, buffer }, { lane: 'scan', signal, onStall: job.onStall }),
      async consume(made, { to }, remake) {
        for (;;) {
          const { bytes, parts, long } = made;
          let at = 0;
          for (const { id, length } of parts) await write(id, bytes.subarray(at, (at += length)));
          if (!long) return;
          await streamBytes(doc, long, 'raw', { signal: job.signal }, (part) => write(long.id, part));
          if (long.to >= to) return;
          made = await remake({ from: long.to, to });
        }
      },
    });
    await batch.flush();
  });
}
