// While gzip is being unpacked, the document ends in the middle of a line that will go on. A page leaves out
// the rows which that could change, and says that more are pending.
import type { Page, PageRequest } from '../../model/rows';
import type { View } from '../../model/view';
import type { Tuning } from '../tuning';

/** How far before the frontier a row must start, or its group if the view is reversed, to be final. */
export function frontierMargin({ filter, reversal }: View, tuning: Tuning): number {
  return filter || reversal !== 'none' ? tuning.groupBytes + tuning.recordReach : 4 * tuning.rowBytes;
}

const frontierSide = ({ mode, reversal }: View): 'top' | 'bottom' =>
  mode === 'text' && reversal !== 'none' ? 'top' : 'bottom';

/** Where the anchor is in the file. The end is infinitely far while it is not known. */
export function anchorOffset({ view, anchor }: PageRequest): number {
  return typeof anchor === 'number' ? anchor : anchor === frontierSide(view) ? Infinity : 0;
}

export function pendingPage(generation: number, size: number): Page {
  return { rows: [], anchorIndex: 0, top: 'pending', bottom: 'pending', generation, size };
}

/** Returns the page itself if it does not come near the frontier. */
export function beforeFrontier(page: Page, view: View, margin: number): Page {
  const side = frontierSide(view);
  const rows = page.rows.filter(({ group, offset }) => (group ?? offset) < page.size - margin);
  const dropped = page.rows.length - rows.length;
  if (dropped === 0 && page[side] !== 'end') return page;
  const anchorIndex = side === 'top' ? page.anchorIndex - dropped : Math.min(page.anchorIndex, rows.length);
  return { ...page, rows, anchorIndex: Math.max(0, anchorIndex), [side]: 'pending' };
}
