// The one call that turns a view and an anchor into rows.
import type { Page, PageEdge, PageRequest, Row } from '../../model/rows';
import type { View } from '../../model/view';
import { criteriaOf } from '../query/criteria';
import { type Guidance, NotScannedYet, PassingLines } from '../query/passing-lines';
import { LineNumbers } from '../scan/line-tasks';
import type { OpenFile } from '../scan/open-file';
import { bytePage } from './byte-rows';
import { AllRows, type FileRows, FilteredRows, type RowSpan } from './file-rows';
import { Groups } from './groups';
import { addMarks } from './marks';
import { type Gap, gapAt, NewestFirst, OldestFirst, type Order } from './order';
import { RowMaker } from './text-row';

/** Keeps a page's message small when its rows are very long. */
const MAX_BYTES_EACH_SIDE = 256 * 1024;

export interface PageArgs {
  readonly request: PageRequest;
  readonly guidance: Guidance;
  /** Bytes that may be read only to number the rows. */
  readonly numberingBudget: number;
}

export interface PageResult extends Omit<Page, 'generation' | 'size'> {
  /** Where the filter's scan should look next, when an edge is pending. */
  readonly pendingAt?: number;
}

interface Walk {
  readonly spans: RowSpan[];
  readonly edge: PageEdge;
  readonly pendingAt?: number;
}

function walk(
  gap: Gap,
  count: number,
  step: (gap: Gap) => RowSpan | null,
  after: (row: RowSpan) => Gap,
): Walk {
  const spans: RowSpan[] = [];
  const full = (bytes: number): boolean => spans.length >= count || bytes > MAX_BYTES_EACH_SIDE;
  try {
    for (let bytes = 0; !full(bytes);) {
      const span = step(gap);
      if (!span) return { spans, edge: 'end' };
      spans.push(span);
      bytes += span.to - span.from;
      gap = after(span);
    }
    return { spans, edge: 'more' };
  } catch (error) {
    if (error instanceof NotScannedYet) return { spans, edge: 'pending', pendingAt: error.offset };
    throw error;
  }
}

function shownRows(file: OpenFile, { filter, rawAnsi }: View, guidance: Guidance): FileRows {
  if (!filter) return new AllRows(file);
  return new FilteredRows(
    file,
    new PassingLines(file, criteriaOf(filter, rawAnsi), guidance),
    filter.context,
  );
}

/** Flags each row whose neighbour above in the unfiltered view is not shown. */
function addGaps(rows: readonly Row[], unfiltered: Order, shown: FileRows): void {
  const isShown = (span: RowSpan): boolean => {
    try {
      return shown.atOrAfter(span.from, span.to) !== null;
    } catch (error) {
      if (error instanceof NotScannedYet) return false;
      throw error;
    }
  };
  rows.forEach((row, index) => {
    const above = unfiltered.up({ above: { from: row.offset, to: row.end } });
    if (above && (index > 0 ? rows[index - 1].offset !== above.from : !isShown(above))) row.gapAbove = true;
  });
}

function textPage(file: OpenFile, { request, guidance, numberingBudget }: PageArgs): PageResult {
  const { view } = request;
  const { size } = file.source;
  const groups = view.reversal === 'none' ? null : new Groups(file, view.reversal);
  const orderOf = (rows: FileRows): Order =>
    groups ? new NewestFirst(rows, groups, view.floor, size) : new OldestFirst(rows, view.floor, size);
  const all = new AllRows(file);
  const shown = shownRows(file, view, guidance);
  const order = orderOf(shown);

  const gap = gapAt(request.anchor, (offset) => all.atOrAfter(offset, Infinity), groups ? 'top' : 'bottom');
  const below = walk(
    gap,
    request.below,
    (at) => order.down(at),
    (row) => ({ below: row }),
  );
  const above = walk(
    gap,
    request.above,
    (at) => order.up(at),
    (row) => ({ above: row }),
  );
  const spans = [...above.spans.reverse(), ...below.spans];

  const maker = new RowMaker(file, view.rawAnsi);
  const numbers = new LineNumbers(file, numberingBudget);
  const rows = new Array<Row>(spans.length);
  for (const [index, span] of [...spans.entries()].sort((a, b) => a[1].from - b[1].from)) {
    const row = (rows[index] = maker.make(span));
    row.line = numbers.at(span.from);
    if (groups) row.group = groups.at(span.from).from;
  }
  if (view.filter) addGaps(rows, orderOf(all), shown);
  return {
    rows,
    anchorIndex: above.spans.length,
    top: gap === 'top' ? 'end' : above.edge,
    bottom: gap === 'bottom' ? 'end' : below.edge,
    pendingAt: below.pendingAt ?? above.pendingAt,
  };
}

export function page(file: OpenFile, args: PageArgs): PageResult {
  const { view, marks = [] } = args.request;
  const result = view.mode === 'text' ? textPage(file, args) : bytePage(file.source, args.request);
  addMarks(
    file,
    result.rows.toSorted((a, b) => a.offset - b.offset),
    marks,
    view.rawAnsi,
  );
  return result;
}
