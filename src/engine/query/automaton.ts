// A deterministic automaton that says whether a line of ASCII holds a match, in one step a byte and without
// backtracking. Whenever it cannot be sure (a high byte, an escape, a lookaround, too many states) it says so,
// and V8 decides that line.
import type { Nfa } from './nfa';
import type { Assertion } from './shape';

export const NO = 0;
export const YES = 1;
export const ASK = 2;
/** States below this are the verdicts above. */
export const INITIAL = 3;
export const MAX_STATES = 300;

export interface Automaton {
  /** Which column of `next` each ASCII character takes. */
  readonly classOf: readonly number[];
  /** From `INITIAL` on: the state after each class, and the verdict if the line ends here. */
  readonly states: readonly { readonly next: readonly number[]; readonly atEnd: number }[];
}

/** What is on one side of a position in a line. */
type Side = 'edge' | 'word' | 'other';
const SIDES: readonly Side[] = ['edge', 'word', 'other'];

const sideOf = (code: number): Side => (/\w/.test(String.fromCharCode(code)) ? 'word' : 'other');

function holds(what: Assertion, before: Side, after: Side): boolean {
  if (what === 'start') return before === 'edge';
  if (what === 'end') return after === 'edge';
  return ((before === 'word') !== (after === 'word')) === (what === 'boundary');
}

/** The nodes that take a character or accept, reachable from `from` without taking one. */
function closure({ nodes }: Nfa, from: readonly number[], before: Side, after: Side): number[] {
  const seen = new Set(from);
  const reached: number[] = [];
  for (const index of seen) {
    const node = nodes[index];
    if (node.kind === 'fork') for (const option of node.options) seen.add(option);
    else if (node.kind !== 'assert') reached.push(index);
    else if (holds(node.what, before, after)) seen.add(node.next);
  }
  return reached;
}

/** Groups the characters that the automaton cannot tell apart. Returns each one's class, and one of each class. */
function classify({ nodes }: Nfa): { classOf: number[]; samples: number[] } {
  const sets = nodes.flatMap((node) => (node.kind === 'char' ? [node.ascii] : []));
  const classes = new Map<string, number>();
  const samples: number[] = [];
  const classOf = Array.from({ length: 128 }, (_, code) => {
    const key = sideOf(code) + sets.map((set) => (set.has(code) ? 1 : 0)).join('');
    if (!classes.has(key)) classes.set(key, samples.push(code) - 1);
    return classes.get(key) ?? 0;
  });
  return { classOf, samples };
}

export function buildAutomaton(nfa: Nfa): Automaton {
  const { classOf, samples } = classify(nfa);
  const accepted = nfa.exact ? YES : ASK;
  const minds = nfa.nodes.some(
    (node) => node.kind === 'assert' && node.what !== 'start' && node.what !== 'end',
  );
  // A match can begin at any position, unless the pattern is anchored; then a line can be given up early.
  const floats = (['word', 'other'] as const).some((before) =>
    SIDES.some((after) => closure(nfa, [nfa.start], before, after).length > 0),
  );
  const queue: { threads: number[]; before: Side }[] = [{ threads: [nfa.start], before: 'edge' }];
  const numbers = new Map<string, number>();

  const stateFor = (threads: number[], before: Side): number => {
    if (threads.length === 0) return NO;
    const key = before + threads.sort((a, b) => a - b).join();
    if (!numbers.has(key) && INITIAL + queue.length < MAX_STATES) {
      numbers.set(key, INITIAL + queue.push({ threads, before }) - 1);
    }
    return numbers.get(key) ?? ASK;
  };

  const states: { next: number[]; atEnd: number }[] = [];
  for (const { threads, before } of queue) {
    const other = closure(nfa, threads, before, 'other');
    const word = minds ? closure(nfa, threads, before, 'word') : other;
    const next = samples.map((code) => {
      const side = minds ? sideOf(code) : 'other';
      const moved = new Set(floats ? [nfa.start] : []);
      for (const index of side === 'word' ? word : other) {
        const node = nfa.nodes[index];
        if (node.kind === 'accept') return accepted;
        if (node.kind === 'char' && node.ascii.has(code)) moved.add(node.next);
      }
      return stateFor([...moved], side);
    });
    states.push({ next, atEnd: closure(nfa, threads, before, 'edge').includes(0) ? accepted : NO });
  }
  return { classOf, states };
}
