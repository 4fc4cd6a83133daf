import type { TextFormat } from '../../model/status';

export const LF = 10;
export const CR = 13;

/** How many companions before a terminator belong to the line ending: two, for CR CR LF. */
export const MAX_COMPANIONS = 2;

/** Lines end at the `terminator`. The other of CR and LF is its `companion`, hidden just before it. */
export function endingUnits(format: TextFormat): { terminator: number; companion: number } {
  return format.terminator === 'lf' ? { terminator: LF, companion: CR } : { terminator: CR, companion: LF };
}
