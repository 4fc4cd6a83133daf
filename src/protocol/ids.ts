/** The Processes panel. */
import { ID_ORDERS, type IdList, type IdQuery } from '../model/ids';
import type { IdField } from '../model/log';
import type { Clock } from '../model/clock';
import type { ScanStatus } from '../model/status';
import { request } from './declare';
import { isIdField } from './model-shapes';
import { integer, isBoolean, isOffset, isString, object, oneOf } from './shape';

/** Its name in `ViewerState.panels`. */
export const PROCESSES_PANEL = 'processes';

/** Several screens of the panel on the tallest display. */
export const MAX_LISTED_IDS = 500;
const MAX_ACTIVITY_PARTS = 512;

export const ID_REQUESTS = {
  listIds: request<IdQuery, IdList>(
    object({
      field: isIdField,
      search: isString,
      order: oneOf(ID_ORDERS),
      descending: isBoolean,
      start: isOffset,
      count: integer(0, MAX_LISTED_IDS),
      activityParts: integer(0, MAX_ACTIVITY_PARTS),
    }),
  ),
  /** Goes to the id's first line from `offset` on, or else to its last. */
  goToId: request<{ field: IdField; id: string; offset: number }>(
    object({ field: isIdField, id: isString, offset: isOffset }),
  ),
};

export interface IdEvents {
  /** Sent again whenever a list may have changed, while the panel is open. */
  census: {
    /** The kinds of id that the file has. */
    readonly fields: readonly IdField[];
    /** Without levels, a count of 0 errors would say more than is known. */
    readonly hasLevels: boolean;
    readonly clock: Clock | null;
    readonly scan: ScanStatus | null;
  };
  focusProcesses: null;
}
