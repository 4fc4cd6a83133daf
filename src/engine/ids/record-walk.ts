import type { ByteRange } from '../../model/view';
import type { LineValues } from '../query/line-values';
import { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';

/**
 * Takes the lines `[first, count)` of a chunk, whose values are filled in. The lines before `first` lie before the
 * range, in the record that it begins in. May return an earlier end for the range.
 */
export type ChunkVisitor = (chunk: Chunk, first: number, count: number) => number | undefined;

/** Visits the lines that start in the range, and returns where it ended. */
export function walkRecords(
  file: OpenFile,
  range: ByteRange,
  lines: LineValues,
  visit: ChunkVisitor,
): number {
  let { to } = range;
  const start = file.lines.startWithin(range.from, to);
  if (start < 0) return to;
  const head = lines.records?.headOf(start) ?? -1;
  for (const chunk = new Chunk(file, head < 0 ? start : head, to); chunk.next();) {
    const [first, count] = [chunk.lineFrom(start), chunk.lineFrom(to)];
    lines.read(chunk, count);
    to = Math.min(to, visit(chunk, first, count) ?? to);
    if (chunk.offset(chunk.count) >= to) break;
  }
  return to;
}
