// Which bytes of a piece of the file a view shows, and in what order. A run list is flat: from, to, from, to.
import type { Filter } from '../../model/filter';
import type { Reversal, View } from '../../model/view';
import { criteriaOf } from '../query/criteria';
import { RecordReader } from '../query/records';
import { Sieve } from '../query/sieve';
import { BlockTable, type TableData } from '../scan/block-table';
import { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';

/**
 * Where the groups that begin in `[from, to)` start, followed by where the last of them ends. With `partial`,
 * the first line counts as a start even if it continues a record.
 */
export function groupBounds(
  file: OpenFile,
  reversal: Reversal,
  from: number,
  to: number,
  partial: boolean,
): number[] {
  const { lines, tuning } = file;
  const first = lines.startWithin(from, to);
  if (first < 0) return [];
  const records = reversal === 'records' ? RecordReader.of(file) : null;
  const firstHead = records?.headOf(first) ?? -1;
  const bounds: number[] = [];
  let head = firstHead < 0 ? -Infinity : firstHead;
  let last = first;
  for (const chunk = new Chunk(file, first, to); chunk.next();) {
    for (let line = 0; line < chunk.count; line++) {
      last = chunk.offset(line);
      if (records?.readLine(chunk, line)) head = last;
      if (head === last || last - head > tuning.recordReach || (partial && last === first)) bounds.push(last);
    }
  }
  const inRecord = records && last - head <= tuning.recordReach;
  if (bounds.length > 0) bounds.push(lines.end(inRecord ? records.lastLineOf(head) : last));
  return bounds;
}

function passingRuns(file: OpenFile, filter: Filter, rawAnsi: boolean, from: number, to: number): number[] {
  const { lines } = file;
  const { context } = filter;
  const runs: number[] = [];
  /** Context is added to a run only when it is known not to touch the next, so no line is stepped over twice. */
  const line = (start: number, end: number): void => {
    let reach = runs.at(-1) ?? -1;
    for (let step = 0; reach >= 0 && reach < start && step < 2 * context; step++) reach = lines.end(reach);
    if (reach !== start) runs.push(start, 0);
    runs[runs.length - 1] = end < 0 ? lines.end(start) : end;
  };
  new Sieve(file, criteriaOf(filter, rawAnsi), from, to, { line }).run();
  return context === 0
    ? runs
    : runs.map((edge, index) => (index % 2 === 0 ? lines.back(edge, context) : lines.ahead(edge, context)));
}

/** The runs shown of `[from, to)`, in the order of the file. Both ends must be line starts, or the end of the file. */
export function shownRuns(
  file: OpenFile,
  { filter, rawAnsi }: View,
  table: TableData | null,
  from: number,
  to: number,
): number[] {
  if (!filter) return [from, to];
  const { lines, tuning } = file;
  const [low, high] = [lines.back(from, filter.context), lines.ahead(to, filter.context)];
  const occupied = table ? new BlockTable(table).nextOccupied(Math.floor(low / tuning.blockSize), 1) : 0;
  const start = Math.max(low, occupied * tuning.blockSize);
  return start < high ? clipRuns(passingRuns(file, filter, rawAnsi, start, high), from, to) : [];
}

export function clipRuns(runs: readonly number[], from: number, to: number): number[] {
  const clipped: number[] = [];
  for (let index = 0; index < runs.length; index += 2) {
    const start = Math.max(runs[index], from);
    const end = Math.min(runs[index + 1], to);
    if (start < end) clipped.push(start, end);
  }
  return clipped;
}

/** Cuts runs at the groups' bounds, and puts the last group first. */
export function reverseRuns(runs: readonly number[], bounds: readonly number[]): number[] {
  const reversed: number[] = [];
  let first = runs.length;
  for (let group = bounds.length - 2; group >= 0; group--) {
    const from = bounds[group];
    const to = bounds[group + 1];
    while (first > 0 && runs[first - 1] > from) first -= 2;
    for (let index = first; index < runs.length && runs[index] < to; index += 2) {
      reversed.push(Math.max(runs[index], from), Math.min(runs[index + 1], to));
    }
  }
  return reversed;
}
