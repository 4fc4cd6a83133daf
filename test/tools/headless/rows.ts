import type { Document } from '../../../src/engine/document';
import type { Anchor, Row } from '../../../src/model/rows';
import { type Options, wholeNumber } from './arguments';
import { offsetOfTime } from './log';
import { printRows } from './output';
import { pages } from './paging';
import { viewOf } from './view';

const DEFAULT_ROWS = 50;

/** Null when the place asked for is past the end. */
async function anchorOf(doc: Document, options: Options): Promise<Anchor | null> {
  const line = wholeNumber(options, 'line');
  if (line !== undefined) return doc.index.findLine(line);
  if (options.time !== undefined) return offsetOfTime(doc, options.time);
  return wholeNumber(options, 'offset') ?? (options.end && !options.reverse ? 'bottom' : 'top');
}

export async function rows(doc: Document, options: Options): Promise<void> {
  const view = await viewOf(doc, options);
  const count = wholeNumber(options, 'count') ?? DEFAULT_ROWS;
  const anchor = await anchorOf(doc, options);
  if (anchor === null) return;
  doc.index.pause();
  const upwards = anchor === 'bottom';
  const backward = upwards || view.reversal !== 'none';
  const from = typeof anchor === 'number' ? anchor : backward ? doc.size : 0;
  const scan = view.filter && doc.filter(view.filter, { from, backward });
  const held: Row[][] = [];
  for await (const page of pages(doc, { view, scan, anchor, count, upwards })) {
    if (upwards) held.push(page);
    else await printRows(page);
  }
  for (const page of held.reverse()) await printRows(page);
}
