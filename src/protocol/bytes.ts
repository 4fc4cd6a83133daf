/** The byte modes and the data inspector. */
import { type DumpLayout, MAX_ROW_BYTES } from '../model/byte-rows';
import type { Inspected } from '../model/inspection';
import { request } from './declare';
import { integer, isOffset, object } from './shape';

/** Its name in `ViewerState.panels`. */
export const INSPECTOR_PANEL = 'inspector';

export const isByteCount = integer(1, MAX_ROW_BYTES);
export const isDumpLayout = object<DumpLayout>({ bytesPerRow: isByteCount, bytesPerGroup: isByteCount });

export const BYTE_REQUESTS = {
  inspect: request<{ offset: number }, Inspected>(object({ offset: isOffset })),
};
