/** Back and forward through a viewer's jumps. */
import type { Viewer } from '../editor/viewer';
import { lowerFloorFor } from '../follow/clear-view';

export function retrace(viewer: Viewer, direction: 'back' | 'forward'): void {
  const place = viewer.history[direction](viewer.position);
  if (!place) return;
  lowerFloorFor(viewer, place.selection.head);
  viewer.restore(place);
}

export function attachHistory(viewer: Viewer): void {
  const { history } = viewer;
  const publish = (): void => {
    viewer.setContext('canGoBack', history.canGoBack);
    viewer.setContext('canGoForward', history.canGoForward);
  };
  // Every change to the history comes with a move.
  viewer.onPosition(publish);
  let { view } = viewer;
  viewer.onState(() => {
    if (viewer.view !== view) history.forgetScrolling();
    view = viewer.view;
  });
  viewer.own(
    viewer.doc.onChange(({ intact }) => {
      if (intact) return;
      history.clear();
      publish();
    }),
  );
}
