// Decides which columns are fields. An id is held to two tests: it stands in the header, which is judged by its
// neighbours, and its values look like ids. In doubt there is no id: the user can point at one that was missed,
// but would trust one that was made up.

import type { Step } from '../../../model/layout';
import type { Column } from './cursors';
import { Header } from './header';
import { assignNames } from './name-roles';
import { assignNumbers } from './number-roles';

/** The steps up to the last column that holds a field, each with its field. */
export function assignRoles(columns: readonly Column[]): Step[] {
  const header = new Header(columns);
  assignNames(header);
  assignNumbers(header);
  const { fields } = header;
  const count = fields.findLastIndex((field) => field !== undefined) + 1;
  return columns.slice(0, count).map(({ step, bracketed }, index): Step => {
    const field = fields[index];
    // A tag that is not the PID's is passed over like any word.
    if (field === undefined) return step.kind === 'tag' ? { ...step, kind: 'word' } : step;
    const tentative = step.kind === 'number' && !bracketed && step.close === undefined && index < count - 1;
    return { ...step, field, ...(tentative && { tentative }) };
  });
}
