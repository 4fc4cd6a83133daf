/** The host's side of the Processes panel. The census runs only while the panel, or a list of ids, is open. */
import { isDeepStrictEqual } from 'node:util';
import { idFieldsOf, idTerm } from '../../model/ids';
import { type IdEvents, PROCESSES_PANEL } from '../../protocol/ids';
import type { Viewer } from '../editor/viewer';
import { throttle } from '../services/throttle';
import { goToId } from './steps';

/** Each notice has the list sorted again. */
const NOTICE_MILLISECONDS = 250;

const isOpen = ({ state }: Viewer): boolean => state.panels.includes(PROCESSES_PANEL);

export function togglePanel(viewer: Viewer): void {
  const others = viewer.state.panels.filter((name) => name !== PROCESSES_PANEL);
  const opens = !isOpen(viewer);
  viewer.update({ panels: opens ? [...others, PROCESSES_PANEL] : others });
  if (opens) viewer.send('focusProcesses', null);
  else viewer.send('action', 'focusRows');
}

export function attachPanel(viewer: Viewer): void {
  const { doc } = viewer;
  let counting = false;
  let last: { generation: number; census: IdEvents['census'] } | undefined;

  const notify = (): void => {
    const { layout, generation } = doc;
    const scan = counting ? doc.census.status() : null;
    const now = { generation, census: { fields: idFieldsOf(layout), clock: layout?.clock ?? null, scan } };
    if (!isDeepStrictEqual(now, last)) viewer.publish('census', (last = now).census);
  };
  const count = (wanted: boolean): void => {
    if (wanted === counting) return;
    counting = wanted;
    if (wanted) doc.census.retain();
    else doc.census.release();
  };
  const follow = (): void => {
    count(isOpen(viewer));
    notify();
  };

  viewer.handle('listIds', (query) => doc.census.list(query));
  viewer.handle('goToId', ({ field, id, offset }) => goToId(viewer, idTerm(field, [id]), offset));
  viewer.onStatus(throttle(notify, NOTICE_MILLISECONDS, viewer.signal));
  viewer.onState(follow);
  viewer.own(() => count(false));
  follow();
}
