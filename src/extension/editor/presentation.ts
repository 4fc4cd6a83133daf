/** From what the user has chosen to what the engine is asked for. */
import { isDeepStrictEqual } from 'node:util';
import { canRun, filterProblem } from '../../engine/query/validate';
import { filterOf } from '../../model/chips';
import { PLAIN_VIEW, type View } from '../../model/view';
import type { Mark, Presentation } from '../../protocol/core';
import type { ViewerState } from '../../protocol/state';

function viewOf(state: ViewerState): View {
  const { mode, floor, rawAnsi } = state;
  if (mode === 'base64') return { ...PLAIN_VIEW, mode, floor };
  if (mode !== 'text') return { ...PLAIN_VIEW, mode, floor, bytesPerRow: state.dumps[mode].bytesPerRow };
  return { ...PLAIN_VIEW, filter: filterOf(state.filter), reversal: state.reversal, floor, rawAnsi };
}

/** Each is drawn over those before it: what the filter keeps, then the pins, then find. */
function marksOf({ pins, find }: ViewerState, { filter }: View): Mark[] {
  const kept = filter?.terms.flatMap((term) => (term.type === 'text' && !term.exclude ? [term.query] : []));
  const marks: Mark[] = (kept ?? []).map((query) => ({ query, style: 'term' }));
  marks.push(...pins.map(({ query, color }) => ({ query, style: color })));
  if (find) marks.push({ query: find, style: 'find' });
  return marks.filter(({ query }) => canRun(query));
}

/** An unchanged view keeps its identity and its revision, so that nothing is fetched or scanned again. */
export function present(state: ViewerState, previous?: Presentation): Presentation {
  const view = viewOf(state);
  const marks = marksOf(state, view);
  if (!previous) return { state, view, marks, revision: 0 };
  const sameView = isDeepStrictEqual(view, previous.view);
  if (sameView && isDeepStrictEqual(marks, previous.marks)) return { ...previous, state };
  return { state, view: sameView ? previous.view : view, marks, revision: previous.revision + 1 };
}

/** Why the engine could not run a state's filter, even if that is switched off for now, or null. */
export function stateProblem({ filter }: ViewerState): string | null {
  return filterProblem({ ...filter, terms: filter.chips.map(({ term }) => term) });
}
