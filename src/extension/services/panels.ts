import type { Viewer } from '../editor/viewer';

/** Opens or closes a part of the page. Closing one leaves the focus in the rows. Returns whether it opened. */
export function togglePanel(viewer: Viewer, name: string): boolean {
  const { panels } = viewer.state;
  const opens = !panels.includes(name);
  viewer.update({ panels: opens ? [...panels, name] : panels.filter((other) => other !== name) });
  if (!opens) viewer.send('action', 'focusRows');
  return opens;
}
