// What every match of a regex must contain.
import { CR, LF } from '../text/line-ending';
import { breadth, covering, MAX_NEEDLE_BYTES, type Needle } from './needle';
import type { Shape } from './shape';

/** Every match holds at least one of these. */
export type NeedleSet = readonly Needle[];

/** Each needle is a pass over the text; past this many, the automaton alone is quicker. */
export const MAX_NEEDLES = 6;
const MAX_SETS = 6;
/** More copies of a repeated part make a needle no rarer. */
const MAX_COPIES = 16;

/** The bytes of a shape that always matches the same number of them; otherwise null. */
function fixed(shape: Shape, utf8: boolean): Needle | null {
  if (shape.kind === 'assert' || (shape.kind === 'opaque' && shape.empty)) return [];
  if (shape.kind === 'sequence') {
    const parts = shape.parts.map((part) => fixed(part, utf8));
    return parts.every((part) => part !== null) ? parts.flat() : null;
  }
  if (shape.kind !== 'char' || shape.beyond === 'any') return null;
  if (shape.beyond === 'none') return shape.ascii.length > 0 ? [covering(shape.ascii)] : null;
  return utf8 ? [...Buffer.from(shape.beyond.character)].map((byte) => covering([byte])) : null;
}

/** The bits that the set's vaguest needle pins down, less a little for each further pass. */
function strength(set: NeedleSet): number {
  const bits = (needle: Needle): number =>
    needle.reduce((sum, byte) => sum + 7 - Math.log2(breadth(byte)), 0);
  return Math.min(...set.map(bits)) - set.length;
}

function inSequence(parts: readonly Shape[], utf8: boolean): NeedleSet[] {
  const sets: NeedleSet[] = [];
  let run: Needle = [];
  const endRun = (next: Needle): void => {
    if (run.length > 0) sets.push([run.slice(0, MAX_NEEDLE_BYTES)]);
    run = next;
  };
  for (const part of parts) {
    const [unit, min, max] = part.kind === 'repeat' ? [part.part, part.min, part.max] : [part, 1, 1];
    const bytes = fixed(unit, utf8);
    if (bytes === null) {
      endRun([]);
      if (min > 0 && (unit !== part || unit.kind === 'choice')) sets.push(...requiredNeedles(unit, utf8));
      continue;
    }
    const copies = Math.min(min, MAX_COPIES);
    const least = Array.from({ length: copies }, () => bytes).flat();
    run = [...run, ...least];
    // The first copies touch what comes before the repeat, and the last ones what comes after.
    if (max > copies) endRun(least);
  }
  endRun([]);
  return sets;
}

/** Sets of which any one would do as a prefilter, the likeliest to be rare first. */
export function requiredNeedles(shape: Shape, utf8: boolean): NeedleSet[] {
  if (shape.kind === 'choice') {
    const best = shape.parts.map((part) => requiredNeedles(part, utf8).at(0));
    if (!best.every((set) => set !== undefined)) return [];
    return best.flat().length <= MAX_NEEDLES ? [best.flat()] : [];
  }
  return inSequence(shape.kind === 'sequence' ? shape.parts : [shape], utf8)
    .sort((a, b) => strength(b) - strength(a))
    .slice(0, MAX_SETS);
}

/** The needle whose occurrences are exactly the shape's matches, if there is one. */
export function exactNeedle(shape: Shape, utf8: boolean): Needle | null {
  const isExact = (part: Shape): boolean =>
    part.kind === 'char' &&
    !part.ascii.includes(LF) &&
    !part.ascii.includes(CR) &&
    (part.beyond !== 'none' || breadth(covering(part.ascii)) === part.ascii.length);
  const needle = shape.kind === 'sequence' && shape.parts.every(isExact) ? fixed(shape, utf8) : null;
  return needle && needle.length > 0 && needle.length <= MAX_NEEDLE_BYTES ? needle : null;
}
