import type { Document } from '../../../src/engine/document';
import { ID_FIELDS, type IdQuery, unlistedText } from '../../../src/model/ids';
import { oneOf, type Options } from './arguments';
import { print, warn } from './output';

/** Ids listed at a time, so that the strings of all are never held at once. */
const WINDOW = 2000;

/** In the order of their first lines. */
export async function ids({ census }: Document, options: Options): Promise<void> {
  const field = oneOf(options, 'field', ID_FIELDS);
  census.retain();
  await census.whenDone();
  const query: IdQuery = {
    field,
    search: '',
    order: 'first',
    descending: false,
    start: 0,
    count: WINDOW,
    activityParts: 0,
  };
  for (let start = 0; ; start += WINDOW) {
    const list = census.list({ ...query, start });
    await print(list.ids.map(({ id, lines }) => `${JSON.stringify({ id, lines })}\n`).join(''));
    if (start + WINDOW < list.total) continue;
    if (list.unlistedLines > 0) warn(unlistedText(field, list));
    return;
  }
}
