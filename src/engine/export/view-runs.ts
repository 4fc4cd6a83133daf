// Which bytes of a piece of the file a view shows, and in what order. A run list is flat: from, to, from, to.
import type { Filter } from '../../model/filter';
import type { Reversal, View } from '../../model/view';
import { criteriaOf } from '../query/criteria';
import { CONTINUES, LineValues } from '../query/line-values';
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
  const { lines } = file;
  const first = lines.startWithin(from, to);
  if (first < 0) return [];
  const values = reversal === 'records' && file.layout ? new LineValues(file, []) : null;
  const head = values?.records?.headOf(first) ?? -1;
  const bounds = partial ? [first] : [];
  const lowest = partial ? first + 1 : first;
  let last = first;
  for (const chunk = new Chunk(file, head < 0 ? first : head, to); chunk.next();) {
    values?.read(chunk, chunk.count);
    for (let line = chunk.lineFrom(lowest); line < chunk.count; line++) {
      if (values?.kinds[line] !== CONTINUES) bounds.push(chunk.offset(line));
    }
    last = chunk.offset(chunk.count - 1);
  }
  if (values?.records && last - values.head <= file.tuning.recordReach)
    last = values.records.lastLineOf(values.head);
  if (bounds.length > 0) bounds.push(lines.end(last));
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

/** In place, since a piece can have a run for every line. */
export function clipRuns(runs: number[], from: number, to: number): number[] {
  let length = 0;
  for (let index = 0; index < runs.length; index += 2) {
    const start = Math.max(runs[index], from);
    const end = Math.min(runs[index + 1], to);
    if (start >= end) continue;
    runs[length++] = start;
    runs[length++] = end;
  }
  runs.length = length;
  return runs;
}

/** Cuts runs at the groups' bounds, and puts the last group first. */
export function reverseRuns(runs: readonly number[], bounds: readonly number[]): number[] {
  const reversed = new Array<number>(runs.length + 2 * bounds.length);
  let length = 0;
  let first = runs.length;
  for (let group = bounds.length - 2; group >= 0; group--) {
    const from = bounds[group];
    const to = bounds[group + 1];
    while (first > 0 && runs[first - 1] > from) first -= 2;
    for (let index = first; index < runs.length && runs[index] < to; index += 2) {
      reversed[length++] = Math.max(runs[index], from);
      reversed[length++] = Math.min(runs[index + 1], to);
    }
  }
  reversed.length = length;
  return reversed;
}
