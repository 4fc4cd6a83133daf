import { isUtf8 } from 'node:buffer';
import type { IdField } from '../../model/log';
import { slotOf } from '../log/field-reader';
import type { Column } from '../query/line-values';
import type { RecordReader } from '../query/records';
import type { KeyTable } from './key-table';

/**
 * Gives each line the number in `ids` of its record's id, or -1. A new id gets its number from `add`.
 * Ids are told apart as they are shown, so bytes that are not UTF-8 count as the U+FFFD they decode to.
 */
export function idColumn(
  field: IdField,
  ids: KeyTable,
  add: (id: Uint8Array, record: RecordReader) => number = (id) => ids.intern(id, 0, id.length),
): Column {
  const slot = slotOf(field);
  const of = (record: RecordReader): number => {
    const { bytes, fields } = record;
    const [start, end] = [fields.spans[slot], fields.spans[slot + 1]];
    if (start < 0) return -1;
    const known = ids.find(bytes, start, end);
    if (known >= 0) return known;
    const id = bytes.subarray(start, end);
    return add(isUtf8(id) ? id : Buffer.from(id.toString()), record);
  };
  return { field, of, none: -1 };
}
