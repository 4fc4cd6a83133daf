import type { Document } from '../../../src/engine/document';
import { Emitter } from '../../../src/engine/emitter';
import { hasCode } from '../../../src/engine/errors';
import { PLAIN_VIEW } from '../../../src/model/view';
import type { Options } from './arguments';
import { printRows, warn } from './output';
import { pages } from './paging';
import { filterOf } from './view';

/** Where the complete lines end. */
async function settledEnd(doc: Document): Promise<number> {
  await doc.reach(Infinity);
  const last = (await doc.page({ view: PLAIN_VIEW, anchor: 'bottom', above: 1, below: 0 })).rows.at(0);
  return last?.open ? doc.index.offsetFromEnd(1) : (last?.end ?? 0);
}

export async function follow(doc: Document, options: Options): Promise<void> {
  const filter = await filterOf(doc, options);
  const wake = new Emitter();
  let next = await settledEnd(doc);
  let changes = 0;
  let restarts = 0;
  const scan = filter && doc.filter(filter, { from: next });
  doc.onChange(({ kind, intact }) => {
    if (!intact) [next, restarts] = [0, restarts + 1];
    if (kind === 'missing') warn(doc.unavailable ?? kind);
    else if (!intact)
      warn(`The file was ${kind === 'returned' ? 'replaced' : kind}. Following it from its start.`);
    changes++;
    wake.fire();
  });
  if (!doc.origin.costly) doc.index.start();
  doc.watch('active');

  const printNew = async (): Promise<void> => {
    const began = restarts;
    const end = await settledEnd(doc);
    const walk = { view: { ...PLAIN_VIEW, filter }, scan, anchor: next, count: Infinity, upwards: false };
    for await (const page of pages(doc, walk)) {
      if (restarts !== began) return;
      const rows = page.filter((row) => row.offset >= next && row.end <= end);
      next = rows.at(-1)?.end ?? next;
      await printRows(rows);
      if (page[page.length - 1].end >= end) return;
    }
  };

  for (let seen = 0; ;) {
    if (seen === changes) await wake.next();
    seen = changes;
    await printNew().catch((error: unknown) => {
      if (!hasCode(error, 'changed') && !hasCode(error, 'unavailable')) throw error;
    });
  }
}
