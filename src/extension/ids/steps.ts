/** Going from line to line of one id. */
import { nextRecord } from '../../engine/log/error-steps';
import type { IdTerm } from '../../model/filter';
import { ID_WORDS, idTerm } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { Row } from '../../model/rows';
import type { Viewer } from '../editor/viewer';
import type { ViewerCommand } from '../feature';
import { lowerFloorFor } from '../follow/clear-view';
import { hasField } from '../layout/required';
import { hint } from '../services/notify';
import { amongShownLines, stepsOf } from '../services/steps';
import { hintNoId } from './filter';

const wordsFor = ({ field, ids }: IdTerm): string => `${ID_WORDS[field].noun} ${ids[0]}`;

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
    stepsOf(viewer).add(async (signal) => {
      const row = await viewer.cursorRow();
      const terms = row ? termsFor(row, field) : [];
      if (!row || terms.length === 0) return hintNoId(hasField(viewer, field) ? field : 'thread');
      const { reversal, floor } = viewer.view;
      const backward = (direction === 'up') === (reversal === 'none');
      const search = { subject: wordsFor(terms[0]), terms, from: row.offset, backward, signal };
      const found = await amongShownLines(viewer, search, async (scan, stop) => {
        if (reversal !== 'records') return scan.next(backward ? row.offset : row.end, backward, stop);
        // Records go up the file and their lines down it, so a step is a whole record.
        const record = await nextRecord(viewer.doc, scan, { offset: row.offset, backward, floor }, stop);
        return record && !record.wrapped ? record.offset : null;
      });
      if (found !== null && found >= floor) viewer.jump(found);
      else hint(`No ${backward ? 'earlier' : 'later'} line of ${search.subject}`);
    });

export function goToId(viewer: Viewer, term: IdTerm, offset: number): Promise<void> {
  return stepsOf(viewer).add(async (signal) => {
    const last = viewer.doc.census.find(term.field, term.ids).at(0)?.lastOffset ?? Infinity;
    const from = Math.min(offset, last, viewer.doc.size);
    const search = { subject: wordsFor(term), terms: [term], from, backward: false, signal };
    const found = await amongShownLines(
      viewer,
      search,
      async (scan, stop) => (await scan.next(from, false, stop)) ?? scan.next(from, true, stop),
    );
    if (found === null) return hint(`The filter hides every line of ${search.subject}`);
    lowerFloorFor(viewer, found);
    viewer.jump(found, found, { place: 'center' });
  });
}
