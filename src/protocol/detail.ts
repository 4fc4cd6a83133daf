/** The detail pane. */
import type { RecordText } from '../model/detail';
import { request } from './declare';
import { isBoolean, isOffset, object } from './shape';

/** Its name in `ViewerState.panels`. */
export const DETAIL_PANEL = 'detail';

export const DETAIL_REQUESTS = {
  record: request<{ offset: number; rawAnsi: boolean }, RecordText | null>(
    object({ offset: isOffset, rawAnsi: isBoolean }),
  ),
};
