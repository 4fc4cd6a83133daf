// Highlights come from the same search that counts hits, so a row shows exactly the hits that find steps to.
import type { Query } from '../../model/query';
import { indexOfOffset } from '../../model/row-text';
import type { Row } from '../../model/rows';
import { visitHits } from '../query/hits';
import type { OpenFile } from '../scan/open-file';

/** A hit that begins up to this far before the rows is still drawn in them. */
const LOOK_BACK_BYTES = 1024;

function markRun(file: OpenFile, rows: readonly Row[], query: Query, mark: number, rawAnsi: boolean): void {
  const [top, bottom] = [rows[0], rows[rows.length - 1]];
  const atLineStart = query.kind !== 'bytes' && !top.bytes && !top.continued;
  const from = atLineStart ? top.offset : Math.max(0, 2 * Math.floor(top.offset / 2) - LOOK_BACK_BYTES);
  const position = (row: Row, offset: number): number =>
    row.bytes ? Math.max(0, Math.min(offset - row.offset, row.bytes.length)) : indexOfOffset(row, offset);
  let first = 0;
  visitHits(file, { query, rawAnsi }, { from, to: bottom.end, entry: 0 }, (offset, end) => {
    while (first < rows.length && rows[first].end <= offset) first++;
    for (let index = first; index < rows.length && rows[index].offset < end; index++) {
      const row = rows[index];
      const span = { mark, start: position(row, offset), end: position(row, end) };
      if (span.end > span.start) (row.marks ??= []).push(span);
    }
  });
}

/** `rows` are in the order of the file. */
export function addMarks(
  file: OpenFile,
  rows: readonly Row[],
  queries: readonly Query[],
  rawAnsi: boolean,
): void {
  for (let first = 0, end = 1; first < rows.length; first = end++) {
    while (end < rows.length && rows[end].offset === rows[end - 1].end) end++;
    const run = rows.slice(first, end);
    queries.forEach((query, mark) => markRun(file, run, query, mark, rawAnsi));
  }
}
