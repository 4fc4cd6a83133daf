// Beside its count, find keeps two words per block: how far a chained hit runs into the block, and out of it.
import type { BlockTable } from '../scan/block-table';

export const ENTRY_NOTE = 0;
export const EXIT_NOTE = 1;

/** Where the search goes on in this block, going by the block before it. */
export function entryOf(table: BlockTable, block: number): number {
  return table.count(block - 1) >= 0 ? table.data.notes[EXIT_NOTE][block - 1] : 0;
}
