import { ERROR_TERM, nextRecord } from '../../engine/log/error-steps';
import type { Viewer } from '../editor/viewer';
import { requireField } from '../layout/required';
import { hint } from '../services/notify';
import { amongShownLines, stepsOf } from '../services/steps';

async function step(viewer: Viewer, way: 'up' | 'down', signal: AbortSignal): Promise<void> {
  const { doc, cursor } = viewer;
  const { filter, reversal, floor } = viewer.view;
  const backward = (way === 'up') === (reversal === 'none');
  const search = { subject: 'an error', terms: [ERROR_TERM], from: cursor, backward, signal };
  const found = await amongShownLines(viewer, search, (scan, stop) =>
    nextRecord(doc, scan, { offset: cursor, backward, floor }, stop),
  );
  if (!found) return hint(filter ? 'No errors pass the filter' : 'No errors');
  if (found.wrapped) hint(`No more errors. Continued from the ${way === 'down' ? 'top' : 'bottom'}`);
  viewer.jump(found.offset);
}

/** Goes to the next error or fatal record on screen, among those that pass the filter. */
export function stepToError(viewer: Viewer, way: 'up' | 'down'): Promise<void> {
  requireField(viewer, 'level');
  return stepsOf(viewer).add((signal) => step(viewer, way, signal));
}
