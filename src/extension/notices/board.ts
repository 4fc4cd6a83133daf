/** The quiet banner above the rows: for what the user should know but need not answer. */
import { isDeepStrictEqual } from 'node:util';
import type { Notice } from '../../protocol/search';
import type { Viewer } from '../editor/viewer';
import { oneEach } from '../services/lifetime';

const noticesOf = oneEach<Viewer, Map<string, Notice>>(() => new Map());

/** Shows a notice until it is withdrawn or the user closes it. Its text stays text. */
export function postNotice(viewer: Viewer, notice: Notice): void {
  const notices = noticesOf(viewer);
  if (isDeepStrictEqual(notices.get(notice.id), notice)) return;
  notices.set(notice.id, notice);
  publish(viewer);
}

export function withdrawNotice(viewer: Viewer, id: string): void {
  const notices = noticesOf(viewer);
  if (notices.delete(id)) publish(viewer);
}

export function withdrawAllNotices(viewer: Viewer): void {
  noticesOf(viewer).clear();
  publish(viewer);
}

function publish(viewer: Viewer): void {
  const notices = [...noticesOf(viewer).values()];
  viewer.publish('notices', notices);
  viewer.setContext('hasBanner', notices.length > 0);
}
