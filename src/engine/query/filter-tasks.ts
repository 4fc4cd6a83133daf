// The worker's side of a filter. A line counts for the block it starts in.
import type { ScanResult } from '../scan/block-scan';
import type { BlockRange, TableData } from '../scan/block-table';
import type { Chunk } from '../scan/chunk';
import { heap } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { SpotTaker } from '../scan/spots';
import { endingUnits } from '../text/line-ending';
import { LONG_LINE_PASSES, sliceSize } from './filter-notes';
import { Glance } from './glance';
import type { Lookup } from './hit-tasks';
import { NotScannedYet, PassingLines } from './passing-lines';
import type { Criteria } from './criteria';
import { Sieve } from './sieve';

export interface FilterCounts extends ScanResult {
  readonly counts: number[];
  readonly notes: number[];
  /** For the line index, which then need not read these blocks again. */
  readonly terminators: number[];
}

function sift(file: OpenFile, criteria: Criteria, range: BlockRange): FilterCounts {
  const { lines, codec, tuning } = file;
  const { blockSize } = tuning;
  const slice = sliceSize(blockSize);
  const blocks = range.end - range.first;
  const from = range.first * blockSize;
  const to = from + blocks * blockSize;
  const [counts, notes, terminators] = [0, 1, 2].map(() => new Array<number>(blocks).fill(0));
  const taker = new SpotTaker(file);
  let index = 0;
  let sliceEnd = from;

  const enterSlice = (start: number): void => {
    index = Math.floor((start - from) / blockSize);
    const base = from + index * blockSize;
    const bit = Math.floor((start - base) / slice);
    sliceEnd = base + Math.min(blockSize, (bit + 1) * slice);
    notes[index] |= 1 << bit;
  };
  const line = (start: number, end: number): void => {
    if (start >= sliceEnd) enterSlice(start);
    counts[index]++;
    taker.take(start);
    if (end < 0) notes[index] |= LONG_LINE_PASSES;
  };
  const bySlice = (passed: Chunk, first: number, marks: number): void => {
    const passes = heap.subarray(marks, marks + passed.count);
    for (let at = passes.indexOf(1, first); at >= 0;) {
      enterSlice(passed.offset(at));
      const end = passed.lineFrom(sliceEnd);
      counts[index] += file.kernels.countBytes(marks + at, marks + end, 1);
      at = passes[end] === 1 ? end : passes.indexOf(1, end);
    }
    for (let at = first; taker.next < to;) {
      at = passes.indexOf(1, Math.max(at, passed.lineFrom(taker.next)));
      if (at < 0) break;
      taker.take(passed.offset(at));
    }
  };
  // Every line but the file's first has a terminator just before its start.
  const chunk = (lineStarts: Chunk): void => {
    const lowest = Math.max(from, lines.first) + 1;
    for (let at = lineStarts.lineFrom(lowest); at < lineStarts.count && lineStarts.offset(at) < to;) {
      const block = Math.floor((lineStarts.offset(at) - 1 - from) / blockSize);
      const next = lineStarts.lineFrom(Math.min(to, from + (block + 1) * blockSize + 1));
      terminators[block] += next - at;
      at = next;
    }
  };

  const sieve = new Sieve(file, criteria, from, to, { line, lines: bySlice, chunk });
  sieve.run();
  if (lines.holds(to - codec.unit, endingUnits(file.format).terminator)) terminators[blocks - 1]++;
  const { unsettledFrom } = sieve;
  return {
    counts,
    notes,
    terminators,
    spots: taker.spots,
    ...(unsettledFrom === Infinity ? {} : { unsettledFrom }),
  };
}

export function countPassing(file: OpenFile, args: { criteria: Criteria; range: BlockRange }): FilterCounts {
  const { criteria, range } = args;
  const glance = new Glance(file, criteria, range.end - range.first);
  const parts: FilterCounts[] = [];
  for (let first = range.first, end; first < range.end; first = end) {
    end = glance.pays ? first + 1 : range.end;
    const seen = glance.pays ? glance.at(first) : null;
    parts.push(
      seen
        ? { counts: [seen.count], notes: [seen.note], terminators: [seen.terminators] }
        : sift(file, criteria, { first, end }),
    );
  }
  return {
    counts: parts.flatMap(({ counts }) => counts),
    notes: parts.flatMap(({ notes }) => notes),
    terminators: parts.flatMap(({ terminators }) => terminators),
    spots: parts.flatMap(({ spots }) => spots ?? []),
    unsettledFrom: parts.find(({ unsettledFrom }) => unsettledFrom !== undefined)?.unsettledFrom,
  };
}

/** The first passing line that starts at or after `offset`, or the last one that starts before it. */
export function nearestPassing(
  file: OpenFile,
  args: {
    criteria: Criteria;
    table: TableData;
    offset: number;
    backward: boolean;
    budget: number;
    readsLongLines: boolean;
  },
): Lookup<number> {
  const budget = Math.max(args.budget, 2 * file.tuning.blockSize);
  const passing = new PassingLines(file, args.criteria, { ...args, budget });
  try {
    const start = args.backward ? passing.before(args.offset, 0) : passing.atOrAfter(args.offset, Infinity);
    return { found: start < 0 ? null : start };
  } catch (error) {
    if (!(error instanceof NotScannedYet)) throw error;
    return {
      pendingAt: args.backward
        ? Math.min(args.offset, error.offset + file.tuning.blockSize)
        : Math.max(args.offset, error.offset),
    };
  }
}
