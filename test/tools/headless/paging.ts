import type { Document } from '../../../src/engine/document';
import type { FilterScan } from '../../../src/engine/query/filter-scan';
import type { Anchor, Row } from '../../../src/model/rows';
import type { View } from '../../../src/model/view';

const PAGE_ROWS = 2000;

export interface Walk {
  readonly view: View;
  readonly scan: FilterScan | null;
  readonly anchor: Anchor;
  readonly count: number;
  readonly upwards: boolean;
}

/** Up to `count` rows from the anchor on, a page at a time, waiting for the filter as the editor does. */
export async function* pages(
  doc: Document,
  { view, scan, anchor, count, upwards }: Walk,
  pageRows = PAGE_ROWS,
): AsyncGenerator<Row[]> {
  for (let left = count, repeated = 0; left > 0;) {
    const wanted = Math.min(left, pageRows);
    const scanned = scan?.table.knownBlocks;
    const page = await doc.page({
      view,
      anchor,
      above: upwards ? wanted : 0,
      below: upwards ? 0 : wanted + repeated,
    });
    const rows = page.rows.slice(repeated);
    if (rows.length > 0) {
      yield rows;
      left -= rows.length;
      anchor = rows[upwards ? 0 : rows.length - 1].offset;
      repeated = upwards ? 0 : 1;
    }
    const edge = upwards ? page.top : page.bottom;
    if (edge === 'end') return;
    if (edge !== 'pending' || left <= 0) continue;
    if (doc.growing || doc.size !== page.size) await doc.reach(page.size + 1);
    else await scan?.until(() => scan.complete || scan.table.knownBlocks !== scanned);
  }
}
