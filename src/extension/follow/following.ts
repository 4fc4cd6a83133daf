/** Follow, as far as the host has a part in it. The viewport keeps the newest row in view, and says when it stops. */
import type { Viewer } from '../editor/viewer';
import { NewLines, type Extent } from './new-lines';

/** The cursor goes along. A selection would hold a following view still, so it ends. */
export function goToNewest(viewer: Viewer): void {
  const { cursor, view } = viewer;
  const anchor = view.reversal === 'none' ? 'bottom' : 'top';
  viewer.reveal({ anchor, place: 'auto', selection: { anchor: cursor, head: cursor } });
}

export function resumeFollow(viewer: Viewer): void {
  viewer.update({ follow: true });
  goToNewest(viewer);
}

function extentOf({ doc, view, scan }: Viewer): Extent {
  const { size, lines } = doc.status();
  return { size, lines: view.mode === 'text' ? (scan?.status() ?? lines) : null };
}

export function trackFollow(viewer: Viewer): void {
  const newLines = new NewLines();
  let paused = false;
  let counted = { scan: viewer.scan, mode: viewer.view.mode, generation: viewer.doc.generation };
  let published: string | null = null;

  const draw = (): void => {
    const { scan, view, doc, state } = viewer;
    const same = scan === counted.scan && view.mode === counted.mode && doc.generation === counted.generation;
    counted = { scan, mode: view.mode, generation: doc.generation };
    if (same) newLines.observe(extentOf(viewer));
    else newLines.restart(extentOf(viewer));
    const news = newLines.describe();
    if (news !== published) viewer.publish('newLines', (published = news));
    viewer.setContext('followPaused', state.follow && paused);
    const words = paused
      ? {
          text: `$(debug-pause) ${news ?? 'Follow Paused'}`,
          tooltip: 'Resume Follow',
          command: 'hugeFile.resumeFollow',
        }
      : { text: '$(pulse) Following', tooltip: 'Stop Following', command: 'hugeFile.follow' };
    viewer.setStatus('follow', state.follow ? { name: 'Follow', priority: 98, ...words } : null);
  };

  viewer.handle('followPaused', (report) => {
    if (report.paused === paused) return;
    paused = report.paused;
    if (paused) newLines.pause();
    else newLines.resume();
    draw();
  });
  viewer.onState(draw);
  viewer.onStatus(draw);
  draw();
}
