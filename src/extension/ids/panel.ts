/** The host's side of the Processes panel. The census runs only while the panel, or a list of ids, is open. */
import { isDeepStrictEqual } from 'node:util';
import { idFieldsOf, idTerm } from '../../model/ids';
import { type IdEvents, PROCESSES_PANEL } from '../../protocol/ids';
import type { Viewer } from '../editor/viewer';
import { hasField } from '../layout/required';
import { togglePanel } from '../services/panels';
import { throttle } from '../services/throttle';
import { goToId } from './steps';

/** Each notice has the list sorted again. */
const NOTICE_MILLISECONDS = 250;

export function toggleProcesses(viewer: Viewer): void {
  if (togglePanel(viewer, PROCESSES_PANEL)) viewer.send('focusProcesses', null);
}

export function attachPanel(viewer: Viewer): void {
  const { doc } = viewer;
  let counting = false;
  let last: { generation: number; census: IdEvents['census'] } | undefined;

  const notify = (): void => {
    const { layout, generation } = doc;
    const scan = counting ? doc.census.status() : null;
    const hasLevels = hasField(viewer, 'level');
    const now = {
      generation,
      census: { fields: idFieldsOf(layout), hasLevels, clock: layout?.clock ?? null, scan },
    };
    if (!isDeepStrictEqual(now, last)) viewer.publish('census', (last = now).census);
  };
  const count = (wanted: boolean): void => {
    if (wanted === counting) return;
    counting = wanted;
    if (wanted) doc.census.retain();
    else doc.census.release();
  };
  const follow = (): void => {
    count(viewer.state.panels.includes(PROCESSES_PANEL));
    notify();
  };

  viewer.handle('listIds', (query) => doc.census.list(query));
  viewer.handle('goToId', ({ field, id, offset }) => goToId(viewer, idTerm(field, [id]), offset));
  viewer.onStatus(throttle(notify, NOTICE_MILLISECONDS, viewer.signal));
  viewer.onState(follow);
  viewer.own(() => count(false));
  follow();
}
