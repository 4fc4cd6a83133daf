// Stepping from error to error. A filter passes lines, but a step is a whole record, so a stack trace is one stop.
import type { Filter, LevelTerm } from '../../model/filter';
import { ERROR_LEVELS } from '../../model/log';
import type { Document } from '../document';
import type { FilterScan } from '../query/filter-scan';

const ERRORS: LevelTerm = { type: 'level', levels: ERROR_LEVELS, exclude: false };

/** The errors among the lines that pass `filter`. */
export function errorFilter(filter: Filter | null): Filter {
  return {
    terms: [...(filter?.terms ?? []), ERRORS],
    context: 0,
    wholeRecords: filter?.wholeRecords ?? false,
  };
}

/**
 * The first passing line of the next record after, or before, the one at `offset`. With null it starts from
 * an end of the file. No wrap-around.
 */
export async function nextRecord(
  doc: Document,
  scan: FilterScan,
  offset: number | null,
  backward: boolean,
  signal?: AbortSignal,
): Promise<number | null> {
  const here =
    offset === null ? { from: doc.size, to: 0 } : await doc.run('recordStarts', { offset }, { signal });
  const line = await scan.next(backward ? here.from : here.to, backward, signal);
  if (line === null || !backward) return line;
  const record = await doc.run('recordStarts', { offset: line }, { signal });
  return scan.next(record.from, false, signal);
}
