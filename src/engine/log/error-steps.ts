// Stepping from error to error. A filter passes lines, but a step is a whole record, so a stack trace is one stop.
import type { LevelTerm } from '../../model/filter';
import { ERROR_LEVELS } from '../../model/log';
import type { Document } from '../document';
import type { FilterScan } from '../query/filter-scan';

export const ERROR_TERM: LevelTerm = { type: 'level', levels: ERROR_LEVELS, exclude: false };

export interface RecordStep {
  readonly offset: number;
  readonly backward: boolean;
  /** Lines before this offset are passed over. */
  readonly floor: number;
}

/** The first passing line of the record after, or before, the one at `offset`. It wraps around the file. */
export async function nextRecord(
  doc: Document,
  scan: FilterScan,
  { offset, backward, floor }: RecordStep,
  signal?: AbortSignal,
): Promise<{ offset: number; wrapped: boolean } | null> {
  const firstFrom = (start: number): Promise<number | null> =>
    scan.next(Math.max(start, floor), false, signal);
  const lastBefore = async (end: number): Promise<number | null> => {
    const line = await scan.next(end, true, signal);
    if (line === null || line < floor) return null;
    return firstFrom((await doc.run('recordStarts', { offset: line }, { signal })).from);
  };
  const here = await doc.run('recordStarts', { offset }, { signal });
  const near = await (backward ? lastBefore(here.from) : firstFrom(here.to));
  const found = near ?? (await (backward ? lastBefore(doc.size) : firstFrom(0)));
  return found === null ? null : { offset: found, wrapped: near === null };
}
