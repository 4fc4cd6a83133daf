/** Going from line to line of one id. The view stays as it is; a filter of its own finds the lines. */
import { nextRecord } from '../../engine/log/error-steps';
import type { FilterScan } from '../../engine/query/filter-scan';
import type { IdTerm } from '../../model/filter';
import { ID_WORDS, idTerm } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { Row } from '../../model/rows';
import type { Viewer } from '../editor/viewer';
import type { ViewerCommand } from '../feature';
import { SeekQueue } from '../find/seek-queue';
import { lowerFloorFor } from '../follow/clear-view';
import { hasField } from '../layout/required';
import { runJob } from '../services/job';
import { oneEach } from '../services/lifetime';
import { hint } from '../services/notify';
import { hintNoId } from './filter';

const queueOf = oneEach((viewer: Viewer) => {
  const queue = new SeekQueue(() => undefined);
  viewer.own(() => queue.cancel());
  return queue;
});

const wordsFor = ({ field, ids }: IdTerm): string => `${ID_WORDS[field].noun} ${ids[0]}`;

/** Looks among the id's lines that the view shows. */
function seek(
  viewer: Viewer,
  terms: readonly IdTerm[],
  start: { from: number; backward: boolean; signal: AbortSignal },
  find: (scan: FilterScan, signal: AbortSignal) => Promise<number | null>,
): Promise<number | null> {
  const { filter, rawAnsi } = viewer.view;
  const narrowed = {
    terms: [...(filter?.terms ?? []), ...terms],
    context: 0,
    wholeRecords: filter?.wholeRecords ?? false,
  };
  return runJob(start, `Looking for ${wordsFor(terms[0])}`, async ({ signal }) => {
    const scan = viewer.doc.filter(narrowed, { from: start.from, backward: start.backward, rawAnsi });
    try {
      return await find(scan, signal);
    } finally {
      scan.release();
    }
  });
}

/** The first term names the id. A thread is that of the row's own process. */
function termsFor({ pid, thread }: Row, field: IdField): IdTerm[] {
  const process = pid === undefined ? [] : [idTerm('pid', [pid])];
  if (field === 'pid' && pid !== undefined) return process;
  return thread === undefined ? [] : [idTerm('thread', [thread]), ...process];
}

/** Down or up the screen. By `pid`, a row without one goes by its thread. */
export const step =
  (field: IdField, direction: 'down' | 'up'): ViewerCommand =>
  (viewer) =>
    queueOf(viewer).add(async (signal) => {
      const row = await viewer.cursorRow();
      const terms = row ? termsFor(row, field) : [];
      if (!row || terms.length === 0) return hintNoId(hasField(viewer, field) ? field : 'thread');
      const { reversal, floor } = viewer.view;
      const backward = (direction === 'up') === (reversal === 'none');
      const found = await seek(viewer, terms, { from: row.offset, backward, signal }, async (scan, stop) => {
        if (reversal !== 'records') return scan.next(backward ? row.offset : row.end, backward, stop);
        // Records go up the file and their lines down it, so a step is a whole record.
        const record = await nextRecord(viewer.doc, scan, { offset: row.offset, backward, floor }, stop);
        return record && !record.wrapped ? record.offset : null;
      });
      if (found !== null && found >= floor) viewer.jump(found);
      else hint(`No ${backward ? 'earlier' : 'later'} line of ${wordsFor(terms[0])}`);
    });

export function goToId(viewer: Viewer, term: IdTerm, offset: number): Promise<void> {
  return queueOf(viewer).add(async (signal) => {
    const last = viewer.doc.census.find(term.field, term.ids).at(0)?.lastOffset ?? Infinity;
    const from = Math.min(offset, last, viewer.doc.size);
    const found = await seek(
      viewer,
      [term],
      { from, backward: false, signal },
      async (scan, stop) => (await scan.next(from, false, stop)) ?? scan.next(from, true, stop),
    );
    if (found === null) return hint(`The filter hides every line of ${wordsFor(term)}`);
    lowerFloorFor(viewer, found);
    viewer.jump(found, found, { place: 'center' });
  });
}
