// The worker's side of a split: the lines of a piece, sorted by id.
import type { IdField } from '../../model/log';
import type { ByteRange } from '../../model/view';
import { PieceBuffer } from '../export/piece-buffer';
import { slotOf } from '../log/field-reader';
import type { Chunk } from '../scan/chunk';
import { heap } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { KeyTable } from './key-table';
import { numberOfId } from './record-id';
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
  const slot = slotOf(args.field);
  const ids = new KeyTable();
  const add = (id: Uint8Array): number => ids.intern(id, 0, id.length);
  // Part 0 has the lines without an id.
  const idOf = (part: number): string | null => (part === 0 ? null : ids.text(part - 1));
  /** Pairs of a part and a length, for each run of lines. */
  const runs: number[] = [];
  let long: SplitPiece['long'] = null;
  let part = 0;
  let filled = 0;

  walkRecords(file, args.from, args.to, {
    record(record) {
      part = record ? numberOfId(record, slot, ids, add) + 1 : 0;
    },
    line(chunk, line, offset) {
      if (chunk.long) long = { id: idOf(part), from: offset, to: chunk.end(0) };
      else if (runs.at(-2) === part) runs[runs.length - 1] += chunk.offset(line + 1) - offset;
      else runs.push(part, chunk.offset(line + 1) - offset);
    },
    chunk(chunk: Chunk) {
      if (chunk.long) return chunk.offset(0);
      const text = heap.subarray(chunk.address(chunk.starts[0]), chunk.address(chunk.starts[chunk.count]));
      inOrder.set(text, filled);
      filled += text.length;
      return undefined;
    },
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
