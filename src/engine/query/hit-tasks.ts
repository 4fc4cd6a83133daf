// The worker's side of find. A hit counts for the block it starts in.
import type { Hit } from '../../model/query';
import type { ScanResult } from '../scan/block-scan';
import { type BlockRange, BlockTable, type TableData } from '../scan/block-table';
import type { OpenFile } from '../scan/open-file';
import { SpotTaker } from '../scan/spots';
import { entryOf } from './hit-notes';
import { type Search, visitHits } from './hits';
import type { HitVisitor } from './text-hits';

export interface HitCounts extends ScanResult {
  readonly counts: number[];
  /** One more than `counts`: how far into each block, and into the one after the last, a hit runs. */
  readonly entries: number[];
}

/** What the nearest-first lookups found: the answer, or the offset at which a scan has yet to look. */
export type Lookup<T> = { readonly found: T | null } | { readonly pendingAt: number };

export function countHits(
  file: OpenFile,
  args: { search: Search; range: BlockRange; entry: number },
): HitCounts {
  const { blockSize } = file.tuning;
  const blocks = args.range.end - args.range.first;
  const from = args.range.first * blockSize;
  const counts = new Array<number>(blocks).fill(0);
  const entries = Array.from({ length: blocks + 1 }, (_, index) =>
    Math.max(0, args.entry - index * blockSize),
  );
  const range = { from, to: from + blocks * blockSize, entry: args.entry };
  const taker = new SpotTaker(file);
  const unsettledFrom = visitHits(file, args.search, range, (offset, end, chained) => {
    const index = Math.min(blocks - 1, Math.floor((offset - from) / blockSize));
    counts[index]++;
    taker.take(offset);
    for (let next = index + 1; chained && next <= blocks && end > from + next * blockSize; next++) {
      entries[next] = end - from - next * blockSize;
    }
  });
  return { counts, entries, spots: taker.spots, ...(unsettledFrom === Infinity ? {} : { unsettledFrom }) };
}

function visitBlock(
  file: OpenFile,
  search: Search,
  table: BlockTable,
  block: number,
  visit: HitVisitor,
): void {
  const from = block * file.tuning.blockSize;
  visitHits(file, search, { from, to: from + file.tuning.blockSize, entry: entryOf(table, block) }, visit);
}

interface HitQuestion {
  readonly search: Search;
  readonly table: TableData;
  readonly offset: number;
}

/** The first hit at or after `offset`, or the last one before it. */
export function nearestHit(
  file: OpenFile,
  args: HitQuestion & { backward: boolean; budget: number },
): Lookup<Hit> {
  const { search, offset, backward } = args;
  const { blockSize } = file.tuning;
  const table = new BlockTable(args.table);
  const step = backward ? -1 : 1;
  let unknownBytes = 0;
  let block = table.nextOccupied(Math.min(Math.floor(offset / blockSize), table.blocks - 1), step);
  for (; block >= 0 && block < table.blocks; block = table.nextOccupied(block + step, step)) {
    if (table.count(block) < 0 && (unknownBytes += blockSize) > Math.max(args.budget, 2 * blockSize)) {
      return { pendingAt: backward ? (block + 1) * blockSize : block * blockSize };
    }
    let found: Hit | null = null;
    visitBlock(file, search, table, block, (start, end) => {
      if (start < offset === backward) found = { offset: start, end };
      return start >= offset;
    });
    if (found) return { found };
  }
  return { found: null };
}

/** How many hits start in the block before `offset`. */
export function hitsInBlockBefore(file: OpenFile, args: HitQuestion & { block: number }): number {
  let count = 0;
  visitBlock(file, args.search, new BlockTable(args.table), args.block, (start) => {
    if (start < args.offset) count++;
    return start >= args.offset;
  });
  return count;
}
