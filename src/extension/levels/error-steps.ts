import { errorFilter, nextRecord } from '../../engine/log/error-steps';
import type { Viewer } from '../editor/viewer';
import { SeekQueue } from '../find/seek-queue';
import { requireField } from '../layout/required';
import { runJob } from '../services/job';
import { oneEach } from '../services/lifetime';
import { hint } from '../services/notify';

const queueOf = oneEach((viewer: Viewer) => {
  const queue = new SeekQueue(() => {});
  viewer.own(() => queue.cancel());
  return queue;
});

async function step(viewer: Viewer, way: 'up' | 'down', signal: AbortSignal): Promise<void> {
  const { doc, cursor } = viewer;
  const { filter, reversal, floor, rawAnsi } = viewer.view;
  const backward = (way === 'up') === (reversal === 'none');
  const found = await runJob({ signal }, 'Looking for an error', async (job) => {
    const scan = doc.filter(errorFilter(filter), { from: cursor, backward, rawAnsi });
    const progress = viewer.onStatus(() => job.onProgress(scan.status().scannedBytes, doc.size));
    try {
      return await nextRecord(doc, scan, { offset: cursor, backward, floor }, job.signal);
    } finally {
      progress.dispose();
      scan.release();
    }
  });
  if (!found) return hint(filter ? 'No errors pass the filter' : 'No errors');
  if (found.wrapped) hint(`No more errors. Continued from the ${way === 'down' ? 'top' : 'bottom'}`);
  viewer.jump(found.offset);
}

/** Goes to the next error or fatal record on screen, among those that pass the filter. */
export function stepToError(viewer: Viewer, way: 'up' | 'down'): Promise<void> {
  requireField(viewer, 'level');
  return queueOf(viewer).add((signal) => step(viewer, way, signal));
}
