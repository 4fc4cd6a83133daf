import { isUtf8 } from 'node:buffer';
import type { RecordReader } from '../query/records';
import type { KeyTable } from './key-table';

/**
 * The number in `ids` of the record's id in `slot`, or -1 if it has none. A new id gets its number from `add`.
 * Ids are told apart as they are shown, so bytes that are not UTF-8 count as the U+FFFD they decode to.
 */
export function numberOfId(
  { bytes, fields: { spans } }: RecordReader,
  slot: number,
  ids: KeyTable,
  add: (id: Uint8Array) => number,
): number {
  const start = spans[slot];
  if (start < 0) return -1;
  const known = ids.find(bytes, start, spans[slot + 1]);
  if (known >= 0) return known;
  const id = bytes.subarray(start, spans[slot + 1]);
  return add(isUtf8(id) ? id : Buffer.from(id.toString()));
}
