/** Keeping and hiding ids, from a list, an argument or a row. */
import { ViewerError } from '../../engine/errors';
import { chosenIds, hidingId, keepingIds } from '../../model/id-chips';
import { ID_WORDS } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { Row } from '../../model/rows';
import { isString } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import type { MenuContext, ViewerCommand } from '../feature';
import { requireField } from '../layout/required';
import { hint } from '../services/notify';
import { pickIds } from './pick';

function idArguments(args: readonly unknown[], field: IdField): string[] {
  return args.flat().map((id) => {
    if ((isString(id) && id !== '') || Number.isSafeInteger(id)) return String(id);
    throw new ViewerError('input', `A ${ID_WORDS[field].noun} must be some text or a whole number.`);
  });
}

export const filterBy =
  (field: IdField): ViewerCommand =>
  async (viewer, args) => {
    requireField(viewer, field);
    const given = args.at(0) !== undefined;
    const ids = given
      ? idArguments(args, field)
      : await pickIds(viewer, field, chosenIds(viewer.state.filter, field));
    viewer.update({ mode: 'text', filter: keepingIds(viewer.state.filter, field, ids) });
  };

/** The ids of the row that was right-clicked, or else of the cursor's. */
async function idsOfRow(viewer: Viewer, menu: MenuContext | null): Promise<Pick<Row, IdField>> {
  const { pid, thread } = menu ?? (await viewer.cursorRow()) ?? {};
  return { pid: isString(pid) ? pid : undefined, thread: isString(thread) ? thread : undefined };
}

export function hintNoId(field: IdField): void {
  hint(`This line has no ${ID_WORDS[field].noun}`);
}

export const keepThis =
  (field: IdField): ViewerCommand =>
  async (viewer, _args, menu) => {
    const row = await idsOfRow(viewer, menu);
    const id = row[field];
    if (id === undefined) return hintNoId(field);
    // Every process may have a thread called `main`.
    const filter =
      row.pid === undefined ? viewer.state.filter : keepingIds(viewer.state.filter, 'pid', [row.pid]);
    viewer.update({ mode: 'text', filter: keepingIds(filter, field, [id]) });
  };

export const hideThis =
  (field: IdField): ViewerCommand =>
  async (viewer, _args, menu) => {
    const id = (await idsOfRow(viewer, menu))[field];
    if (id === undefined) return hintNoId(field);
    viewer.update({ mode: 'text', filter: hidingId(viewer.state.filter, field, id) });
  };
