// Every line of a range with the record it belongs to: what the census, a split and a summary have in common.
import { RecordReader } from '../query/records';
import { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';

export interface RecordVisitor {
  /** A record begins at `line` of the chunk, or with -1 before the range. Null: the lines from here have none. */
  record(record: RecordReader | null, line: number): void;
  /** A line of the record last announced. */
  line(chunk: Chunk, line: number, offset: number): void;
  /** After a chunk's lines, while they are still in the heap. May return an earlier end for the range. */
  chunk(chunk: Chunk): number | undefined;
}

/** Visits the lines that start in `[from, to)`, and returns where the range ended. */
export function walkRecords(file: OpenFile, from: number, to: number, visitor: RecordVisitor): number {
  const first = file.lines.startWithin(from, to);
  if (first < 0) return to;
  const records = RecordReader.of(file);
  const { recordReach } = file.tuning;
  const head = records?.headOf(first) ?? -1;
  /** The last offset at which a line of the current record can start. */
  let limit = Infinity;
  if (head >= 0 && head < first) {
    limit = head + recordReach;
    visitor.record(records, -1);
  }
  for (const chunk = new Chunk(file, first, to); chunk.next();) {
    const count = chunk.lineFrom(to);
    for (let line = 0; line < count; line++) {
      const offset = chunk.offset(line);
      if (records?.readLine(chunk, line)) {
        limit = offset + recordReach;
        visitor.record(records, line);
      } else if (offset > limit) {
        limit = Infinity;
        visitor.record(null, line);
      }
      visitor.line(chunk, line, offset);
    }
    to = Math.min(to, visitor.chunk(chunk) ?? to);
    if (chunk.offset(chunk.count) >= to) break;
  }
  return to;
}
