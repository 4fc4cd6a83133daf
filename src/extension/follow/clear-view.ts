/** Clear View raises the view's floor to the end of the file. The file itself is untouched. */
import type { Viewer } from '../editor/viewer';
import { postNotice, withdrawNotice } from '../notices/board';
import { oneEach } from '../services/lifetime';
import { hint } from '../services/notify';

const NOTICE = 'cleared';

const earlierFloors = oneEach<Viewer, number[]>(() => []);

export async function clearView(viewer: Viewer): Promise<void> {
  await viewer.doc.refresh();
  const { size } = viewer.doc.status();
  if (size === viewer.state.floor) return;
  earlierFloors(viewer).push(viewer.state.floor);
  viewer.update({ floor: size });
  const actions = [{ label: 'Undo', command: 'hugeFile.undoClearView' }];
  postNotice(viewer, {
    id: NOTICE,
    severity: 'info',
    text: 'Earlier lines are hidden. The file is unchanged.',
    actions,
  });
}

export function undoClearView(viewer: Viewer): void {
  if (viewer.state.floor === 0) hint('The view is not cleared');
  else viewer.update({ floor: earlierFloors(viewer).pop() ?? 0 });
}

/** Shows a hidden offset again, so that a command can go there. */
export function lowerFloorFor(viewer: Viewer, offset: number): void {
  if (offset < viewer.state.floor) viewer.update({ floor: 0 });
}

export function trackFloor(viewer: Viewer): void {
  const draw = (): void => {
    const cleared = viewer.state.floor > 0;
    viewer.setContext('cleared', cleared);
    const item = {
      name: 'Cleared View',
      priority: 96,
      text: '$(clear-all) Cleared',
      tooltip: 'Undo Clear View',
    };
    viewer.setStatus('cleared', cleared ? { ...item, command: 'hugeFile.undoClearView' } : null);
    if (cleared) return;
    earlierFloors(viewer).length = 0;
    withdrawNotice(viewer, NOTICE);
  };
  viewer.onState(draw);
  viewer.own(viewer.doc.onChange(({ intact }) => intact || lowerFloorFor(viewer, 0)));
  draw();
}
