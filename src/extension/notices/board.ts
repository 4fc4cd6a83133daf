/** The quiet banner above the rows: for what the user should know but need not answer. */
import { isDeepStrictEqual } from 'node:util';
import type { Notice } from '../../protocol/search';
import type { Viewer } from '../editor/viewer';
import { oneEach } from '../services/lifetime';

const noticesOf = oneEach<Viewer, Map<string, Notice>>(() => new Map());
/** For a notice that asks something: what closing it answers. */
const closings = new WeakMap<Notice, () => void>();

/** Shows a notice until it is withdrawn or the user closes it. Its text stays text. */
export function postNotice(viewer: Viewer, notice: Notice, onDismiss?: () => void): void {
  const notices = noticesOf(viewer);
  if (isDeepStrictEqual(notices.get(notice.id), notice)) return;
  notices.set(notice.id, notice);
  if (onDismiss) closings.set(notice, onDismiss);
  publish(viewer);
}

export function withdrawNotice(viewer: Viewer, id: string): void {
  const notices = noticesOf(viewer);
  if (notices.delete(id)) publish(viewer);
}

/** The user closes a notice. */
export function dismissNotice(viewer: Viewer, id: string): void {
  const notice = noticesOf(viewer).get(id);
  withdrawNotice(viewer, id);
  if (notice) closings.get(notice)?.();
}

export function dismissAllNotices(viewer: Viewer): void {
  for (const id of [...noticesOf(viewer).keys()]) dismissNotice(viewer, id);
}

function publish(viewer: Viewer): void {
  const notices = [...noticesOf(viewer).values()];
  viewer.publish('notices', notices);
  viewer.setContext('hasBanner', notices.length > 0);
}
