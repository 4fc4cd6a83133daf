/** One chip says all about levels, since keeping some and hiding others at once only confuses. */
import { type ChipSet, withoutTerms, withTerm } from './chips';
import { type Level, LEVELS } from './log';

/** The levels that the chips keep, or hide, whether or not they are switched on. */
export function chosenLevels({ chips }: ChipSet, exclude: boolean): readonly Level[] {
  return chips.flatMap(({ term }) => (term.type === 'level' && term.exclude === exclude ? term.levels : []));
}

function withLevels(set: ChipSet, chosen: readonly Level[], exclude: boolean): ChipSet {
  const levels = LEVELS.filter((level) => chosen.includes(level)).reverse();
  const others = withoutTerms(
    set,
    (term) => term.type === 'level' && (levels.length === 0 || term.exclude !== exclude),
  );
  return levels.length === 0 ? others : withTerm(others, { type: 'level', levels, exclude });
}

/** Keeps these levels and no others; with none, every level. */
export function keepingLevels(set: ChipSet, levels: readonly Level[]): ChipSet {
  return withLevels(set, levels, false);
}

/** Hides one more level. Of several that are kept, it is enough to keep it no longer. */
export function hidingLevel(set: ChipSet, level: Level): ChipSet {
  const kept = chosenLevels(set, false).filter((other) => other !== level);
  return kept.length > 0
    ? keepingLevels(set, kept)
    : withLevels(set, [...chosenLevels(set, true), level], true);
}
