// An automaton as the kernels run it. A state is the address of its row: 256 words, one for each byte, that
// hold the next state. A final state's address has bit 2 set, and its verdict is the byte after its row.
import { heap, heapWords } from '../scan/heap';
import { ESCAPE_BYTE } from '../text/ansi';
import { ASK, type Automaton, INITIAL, MAX_STATES, NO, YES } from './automaton';

/** A little over a row, which also keeps rows from falling into the same cache sets. */
const STRIDE = 1024 + 64;
const VERDICTS = [NO, YES, ASK];

export const TABLE_SIZE = (MAX_STATES + VERDICTS.length) * STRIDE;

/** Writes the table at `base` and returns the initial state. */
export function writeTable(
  base: number,
  automaton: Automaton,
  ending: { terminator: number; companion: number },
): number {
  const addressOf = (state: number): number => base + state * STRIDE + (state < INITIAL ? 4 : 0);
  const rowOf = (state: number): Int32Array =>
    heapWords.subarray(addressOf(state) >> 2, (addressOf(state) >> 2) + 256);
  /** Where the CR of a CRLF leads: the verdict stands if the line does end there. */
  const afterCompanion = (verdict: number): number => MAX_STATES + verdict;

  for (const verdict of VERDICTS) {
    rowOf(verdict).fill(addressOf(verdict));
    heap[addressOf(verdict) + 1024] = verdict;
    rowOf(afterCompanion(verdict)).fill(addressOf(ASK))[ending.terminator] = addressOf(verdict);
  }
  automaton.states.forEach(({ next, atEnd }, index) => {
    const row = rowOf(INITIAL + index).fill(addressOf(ASK));
    automaton.classOf.forEach((column, code) => {
      if (code !== ESCAPE_BYTE) row[code] = addressOf(next[column]);
    });
    row[ending.terminator] = addressOf(atEnd);
    row[ending.companion] = addressOf(afterCompanion(atEnd));
  });
  return addressOf(INITIAL);
}
