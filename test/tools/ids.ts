import type { Document } from '../../src/engine/document';
import type { Term } from '../../src/model/filter';
import type { IdList, IdQuery } from '../../src/model/ids';
import type { IdField } from '../../src/model/log';
import { filterOf } from './queries';

export const ALL_IDS = {
  search: '',
  order: 'first',
  descending: false,
  start: 0,
  count: Infinity,
  activityParts: 0,
} as const satisfies Partial<IdQuery>;

/** Every id in the order of their first lines, once the census is complete. It goes on following the file. */
export async function censusOf({ census }: Document, field: IdField): Promise<IdList> {
  if (!census.inUse) census.retain();
  await census.whenDone();
  return census.list({ ...ALL_IDS, field });
}

export async function countOf(doc: Document, ...terms: Term[]): Promise<number> {
  const scan = doc.filter(filterOf(...terms));
  await scan.whenDone();
  scan.release();
  return scan.status().count;
}
