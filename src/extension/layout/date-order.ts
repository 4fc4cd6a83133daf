/** Dates such as 03/04/2026, which can be read in more than one way. */
import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { clockOf } from '../../engine/time/times';
import { DATE_ORDERS, formatDateOrder, type DateOrder } from '../../model/clock';
import { oneOf } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import { postNotice, withdrawNotice } from '../notices/board';
import { changeChoice } from './choice';

const NOTICE = 'dateOrder';

/** Viewers whose user has been told, so that a dismissed notice stays away. */
const told = new WeakSet<Viewer>();

/** Says which order was taken, if it was a guess. */
export function noteDateOrder(viewer: Viewer): void {
  const clock = clockOf(viewer.doc);
  if (!clock || clock.orders.length < 2 || viewer.doc.choices.layout?.dateOrder || told.has(viewer)) return;
  told.add(viewer);
  postNotice(viewer, {
    id: NOTICE,
    severity: 'info',
    text: `The dates in this file are ambiguous. They are read as ${formatDateOrder(clock.order, clock)}.`,
    actions: [{ label: 'Change Date Order', command: 'hugeFile.changeDateOrder' }],
  });
}

async function setDateOrder(viewer: Viewer, dateOrder: DateOrder): Promise<void> {
  await changeChoice(viewer, { dateOrder });
  withdrawNotice(viewer, NOTICE);
}

export async function askDateOrder(viewer: Viewer): Promise<void> {
  const clock = clockOf(viewer.doc);
  if (!clock?.orders.length)
    throw new ViewerError('input', 'The dates in this file can be read in only one way.');
  const items = [...new Set([...clock.orders, clock.order])].map((order) => ({
    order,
    label: formatDateOrder(order, clock),
    description: order === clock.order ? 'Current' : undefined,
  }));
  const placeHolder = 'The order of the numbers in the dates of this file';
  const picked = await vscode.window.showQuickPick(items, { title: 'Change Date Order', placeHolder });
  if (!picked) throw cancelled();
  await setDateOrder(viewer, picked.order);
}

/** The argument is `dmy`, `mdy` or `ymd`. */
export function changeDateOrder(viewer: Viewer, [order]: readonly unknown[]): Promise<void> {
  if (order === undefined) return askDateOrder(viewer);
  if (!oneOf(DATE_ORDERS)(order)) throw new ViewerError('input', 'The date order must be dmy, mdy or ymd.');
  return setDateOrder(viewer, order);
}
