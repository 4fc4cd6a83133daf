// Searches and sorts a tally without making a string for each id.
import type { IdOrder, IdQuery, IdSummary } from '../../model/ids';
import { isDigit, isUpper, skipDigits } from '../log/ascii';
import type { KeyTable } from './key-table';
import { sortedWindow } from './rank';
import { COLUMNS, ERRORS, FIRST, type IdTally, LAST, LINES, NAME } from './tally';

const NUMERIC_ORDERS = { lines: LINES, errors: ERRORS, first: FIRST, last: LAST };

const lower = (byte: number): number => (isUpper(byte) ? byte + 0x20 : byte);

function contains({ bytes, bounds }: KeyTable, key: number, needle: Uint8Array): boolean {
  for (let start = bounds[key]; start + needle.length <= bounds[key + 1]; start++) {
    let length = 0;
    while (length < needle.length && lower(bytes[start + length]) === needle[length]) length++;
    if (length === needle.length) return true;
  }
  return false;
}

/** As people sort: case aside, and `worker-9` before `worker-10`. */
function compareKeys({ bytes, bounds }: KeyTable, a: number, b: number): number {
  const endA = bounds[a + 1];
  const endB = bounds[b + 1];
  let inNumber = false;
  for (let atA = bounds[a], atB = bounds[b]; atA < endA && atB < endB; atA++, atB++) {
    const digits = isDigit(bytes[atA]) && isDigit(bytes[atB]);
    if (digits && !inNumber) {
      const longer = skipDigits(bytes, atA, endA) - atA - (skipDigits(bytes, atB, endB) - atB);
      if (longer !== 0) return longer;
    }
    inNumber = digits;
    const difference = lower(bytes[atA]) - lower(bytes[atB]);
    if (difference !== 0) return difference;
  }
  return endA - bounds[a] - (endB - bounds[b]);
}

function comparison({ ids, names, rows }: IdTally, order: IdOrder): (a: number, b: number) => number {
  if (order === 'id') return (a, b) => compareKeys(ids, a, b);
  if (order === 'name') {
    return (a, b) => {
      const nameA = rows[a * COLUMNS + NAME];
      const nameB = rows[b * COLUMNS + NAME];
      if (nameA === nameB) return 0;
      return nameA < 0 || nameB < 0 ? nameB - nameA : compareKeys(names, nameA, nameB);
    };
  }
  const column = NUMERIC_ORDERS[order];
  return (a, b) => rows[a * COLUMNS + column] - rows[b * COLUMNS + column];
}

function matchingIds({ ids, names, rows }: IdTally, search: string): Uint32Array {
  const needle = new TextEncoder().encode(search).map(lower);
  const matching = new Uint32Array(ids.size);
  let count = 0;
  for (let id = 0; id < ids.size; id++) {
    const name = rows[id * COLUMNS + NAME];
    if (contains(ids, id, needle) || (name >= 0 && contains(names, name, needle))) matching[count++] = id;
  }
  return matching.subarray(0, count);
}

export function listIds(
  tally: IdTally,
  query: IdQuery,
  fileSize: number,
): { ids: IdSummary[]; matching: number } {
  const { rows } = tally;
  const matching = matchingIds(tally, query.search);
  const compare = comparison(tally, query.order);
  const sign = query.descending ? -1 : 1;
  // No two ids share a first line, so ties fall the same way whatever order the parts were counted in.
  const window = sortedWindow(
    matching,
    query.start,
    query.count,
    (a, b) => sign * compare(a, b) || rows[a * COLUMNS + FIRST] - rows[b * COLUMNS + FIRST],
  );
  return {
    ids: window.map((id) => tally.summary(id, fileSize, query.activityParts)),
    matching: matching.length,
  };
}
