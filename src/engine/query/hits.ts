// Every occurrence of a query in a range of the file, in order and not overlapping.
import type { Query } from '../../model/query';
import { readText, TEXT } from '../scan/buffers';
import { Chunk } from '../scan/chunk';
import { heap, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { visibleText } from '../text/visible-text';
import { parseBytePattern } from './byte-pattern';
import { type LineMatcher, matcherFor } from './line-matcher';
import { NEEDLE_SIZE, needleLength, writeNeedle } from './needle-table';
import { LongLine } from './long-line';
import { type HitVisitor, visitMatches } from './text-hits';

const BYTE_NEEDLE = reserve(NEEDLE_SIZE);

export interface Search {
  readonly query: Query;
  readonly rawAnsi: boolean;
}

/** The hits that start in `[from, to)`. A chained hit from before has used up the first `entry` bytes. */
export interface HitRange {
  readonly from: number;
  readonly to: number;
  readonly entry: number;
}

function visitBytes(file: OpenFile, query: Query, { from, to, entry }: HitRange, visit: HitVisitor): number {
  const needle = parseBytePattern(query.pattern);
  const { blockSize } = file.tuning;
  writeNeedle(BYTE_NEEDLE, needle);
  let resume = from + entry;
  for (let at = from; at < to; at += blockSize) {
    const end = TEXT + readText(file, 0, at, Math.min(blockSize, to - at) + needle.length - 1);
    for (;;) {
      const found = file.kernels.findNeedle(TEXT + Math.max(0, resume - at), end, BYTE_NEEDLE);
      if (found === 0) break;
      const offset = at + found - TEXT;
      resume = offset + needle.length;
      if (visit(offset, resume, true)) return Infinity;
    }
  }
  return to + needle.length > file.source.size ? file.source.size - needle.length : Infinity;
}

function visitChunk(
  chunk: Chunk,
  matcher: LineMatcher,
  rawAnsi: boolean,
  visit: (offset: number, end: number) => boolean,
): boolean {
  const { kernels, codec } = chunk.file;
  const needle = matcher.exactNeedleFor(chunk);
  if (needle !== 0) {
    const length = needleLength(needle);
    const end = chunk.starts[chunk.count];
    let found = kernels.findNeedle(chunk.starts[0], end, needle);
    for (; found !== 0; found = kernels.findNeedle(found + length, end, needle)) {
      if (visit(chunk.offsetAt(found), chunk.offsetAt(found + length))) return true;
    }
    return false;
  }
  const marks = matcher.mark(chunk, rawAnsi);
  for (let line = marks.indexOf(1); line >= 0; line = marks.indexOf(1, line + 1)) {
    const [start, end] = [chunk.address(chunk.starts[line]), chunk.address(chunk.contentEnd(line))];
    const text = visibleText(codec, heap, start, end, rawAnsi);
    if (visitMatches(matcher.globalRegex, text, chunk.offset(line), 0, visit)) return true;
  }
  return false;
}

function visitText(file: OpenFile, { query, rawAnsi }: Search, range: HitRange, visit: HitVisitor): number {
  const { lines, tuning } = file;
  const matcher = matcherFor(file, query);
  const from = Math.max(range.from, lines.first);
  // An empty match at the very end of the file belongs to the last range.
  const to = range.to >= lines.size ? Infinity : range.to;
  const inRange = (offset: number, end: number): boolean =>
    offset >= to || (offset >= from && visit(offset, end, false) === true);
  let unsettledFrom = Infinity;
  const visitLong = (start: number): boolean => {
    const at = Math.max(start, range.from + range.entry);
    if (to + tuning.matchReach + tuning.rowBytes > lines.size) unsettledFrom = start;
    const inLine = at === start || lines.end(start, at) < 0 || at === lines.size;
    return inLine && new LongLine(file, matcher, rawAnsi, visit).visit(at, to);
  };

  if (from >= Math.min(to, lines.size)) return Infinity;
  const start = lines.start(from, tuning.lineLimit);
  if (start < 0 && visitLong(from)) return Infinity;
  for (const chunk = new Chunk(file, start < 0 ? from : start, to); chunk.next();) {
    if (chunk.open) unsettledFrom = Math.min(unsettledFrom, chunk.offset(chunk.count - 1));
    if (
      chunk.long ? visitLong(Math.max(from, chunk.offset(0))) : visitChunk(chunk, matcher, rawAnsi, inRange)
    )
      break;
  }
  return unsettledFrom;
}

/** Returns the offset from which an append could change what was visited, or Infinity. */
export function visitHits(file: OpenFile, search: Search, range: HitRange, visit: HitVisitor): number {
  return search.query.kind === 'bytes'
    ? visitBytes(file, search.query, range, visit)
    : visitText(file, search, range, visit);
}
