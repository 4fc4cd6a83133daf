/** Steps to the next line of some kind, such as an error. The view stays as it is; a filter of its own finds them. */
import type { FilterScan } from '../../engine/query/filter-scan';
import { narrowedBy, type Term } from '../../model/filter';
import type { Viewer } from '../editor/viewer';
import { SeekQueue } from '../find/seek-queue';
import { runJob } from './job';
import { oneEach } from './lifetime';

/** One for all kinds, since each step starts where the one before it left the cursor. */
export const stepsOf = oneEach((viewer: Viewer) => {
  const queue = new SeekQueue(() => undefined);
  viewer.own(() => queue.cancel());
  return queue;
});

export interface LineSearch {
  /** Completes "Looking for". */
  readonly subject: string;
  readonly terms: readonly Term[];
  readonly from: number;
  readonly backward: boolean;
  readonly signal: AbortSignal;
}

/** Lends `find` a scan of the lines that the view shows and that pass the terms, and shows its progress. */
export function amongShownLines<T>(
  viewer: Viewer,
  { subject, terms, from, backward, signal }: LineSearch,
  find: (scan: FilterScan, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { doc, view } = viewer;
  return runJob({ signal }, `Looking for ${subject}`, async (job) => {
    const scan = doc.filter(narrowedBy(view.filter, terms), { from, backward, rawAnsi: view.rawAnsi });
    const progress = viewer.onStatus(() => job.onProgress(scan.status().scannedBytes, doc.size));
    try {
      return await find(scan, job.signal);
    } finally {
      progress.dispose();
      scan.release();
    }
  });
}
