// The worker's side of a split: the lines of a piece, sorted by id.
import type { IdField } from '../../model/log';
import type { ByteRange } from '../../model/view';
import { PieceBuffer } from '../export/piece-buffer';
import { LineValues } from '../query/line-values';
import { heap } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { idColumn } from './id-column';
import { KeyTable } from './key-table';
import { walkRecords } from './record-walk';

export interface SplitPiece {
  /** The lines of each of `parts`, end to end. */
  readonly bytes: Uint8Array;
  /** A null id stands for the lines that have none. */
  readonly parts: readonly { readonly id: string | null; readonly length: number }[];
  /** The piece stopped at this line, which is too long to be in it. */
  readonly long: (ByteRange & { readonly id: string | null }) | null;
}

/** A piece's lines in the order of the file, and then by id. Kept, so that a split leaves no garbage. */
let inOrder = new Uint8Array(0);
let byId = new Uint8Array(0);

export function splitPiece(
  file: OpenFile,
  args: ByteRange & { field: IdField; buffer: SharedArrayBuffer },
): SplitPiece {
  const capacity = args.to - args.from + file.tuning.lineLimit;
  if (inOrder.length < capacity) [inOrder, byId] = [new Uint8Array(capacity), new Uint8Array(capacity)];
  const ids = new KeyTable();
  const lines = new LineValues(file, [idColumn(args.field, ids)]);
  const [lineIds] = lines.values;
  // Part 0 has the lines without an id.
  const idOf = (part: number): string | null => (part === 0 ? null : ids.text(part - 1));
  /** Pairs of a part and a length, for each run of lines. */
  const runs: number[] = [];
  let long: SplitPiece['long'] = null;
  let filled = 0;

  walkRecords(file, args, lines, (chunk, first, count) => {
    if (chunk.long) {
      long = { id: idOf(lineIds[0] + 1), from: chunk.offset(0), to: chunk.end(0) };
      return chunk.offset(0);
    }
    for (let line = first, next = first; line < count; line = next) {
      while (next < count && lineIds[next] === lineIds[line]) next++;
      runs.push(lineIds[line] + 1, chunk.offset(next) - chunk.offset(line));
    }
    const text = heap.subarray(chunk.address(chunk.starts[first]), chunk.address(chunk.starts[count]));
    inOrder.set(text, filled);
    filled += text.length;
    return undefined;
  });

  const lengths = sortRuns(runs, ids.size + 1);
  const output = new PieceBuffer(args.buffer);
  output.append(byId.subarray(0, filled));
  const parts = Array.from(lengths, (length, index) => ({ id: idOf(index), length }));
  return { bytes: output.bytes, parts: parts.filter(({ length }) => length > 0), long };
}

/** A counting sort from `inOrder` to `byId`. Returns the length of each part. */
function sortRuns(runs: readonly number[], partCount: number): Int32Array {
  const lengths = new Int32Array(partCount);
  for (let at = 0; at < runs.length; at += 2) lengths[runs[at]] += runs[at + 1];
  const places = new Int32Array(partCount);
  for (let part = 1; part < partCount; part++) places[part] = places[part - 1] + lengths[part - 1];
  for (let at = 0, source = 0; at < runs.length; at += 2) {
    byId.set(inOrder.subarray(source, (source += runs[at + 1])), places[runs[at]]);
    places[runs[at]] += runs[at + 1];
  }
  return lengths;
}
