// The rows of a view in the order in which they are shown.
import type { Anchor } from '../../model/rows';
import type { FileRows, RowSpan } from './file-rows';
import type { Groups } from './groups';

/** A place between two rows on screen. */
export type Gap = { readonly above: RowSpan } | { readonly below: RowSpan } | 'top' | 'bottom';

export interface Order {
  /** The first row shown below the gap. Rows that the gap names need not be shown themselves. */
  down(gap: Gap): RowSpan | null;
  up(gap: Gap): RowSpan | null;
}

export function gapAt(anchor: Anchor, rowAt: (offset: number) => RowSpan | null, pastEnd: Gap): Gap {
  if (typeof anchor !== 'number') return anchor;
  const row = rowAt(anchor);
  return row ? { above: row } : pastEnd;
}

function offsetOf(gap: Exclude<Gap, string>): number {
  return 'above' in gap ? gap.above.from : gap.below.to;
}

export class OldestFirst implements Order {
  constructor(
    private readonly rows: FileRows,
    private readonly floor: number,
    private readonly size: number,
  ) {}

  down(gap: Gap): RowSpan | null {
    return this.rows.atOrAfter(Math.max(this.floor, this.offset(gap)), Infinity);
  }

  up(gap: Gap): RowSpan | null {
    return this.rows.before(this.offset(gap), this.floor);
  }

  private offset(gap: Gap): number {
    return gap === 'top' ? 0 : gap === 'bottom' ? this.size : offsetOf(gap);
  }
}

export class NewestFirst implements Order {
  constructor(
    private readonly rows: FileRows,
    private readonly groups: Groups,
    private readonly floor: number,
    private readonly size: number,
  ) {}

  down(gap: Gap): RowSpan | null {
    if (gap === 'bottom') return null;
    const { rows, floor } = this;
    let older = this.size;
    if (gap !== 'top') {
      const group = this.groupOf(gap);
      const row = rows.atOrAfter(Math.max(floor, offsetOf(gap)), group.to);
      if (row) return row;
      older = group.from;
    }
    const last = rows.before(older, floor);
    return last && rows.atOrAfter(Math.max(floor, this.groups.at(last.from).from), Infinity);
  }

  up(gap: Gap): RowSpan | null {
    if (gap === 'top') return null;
    const { rows, floor } = this;
    let newer = 0;
    if (gap !== 'bottom') {
      const group = this.groupOf(gap);
      const row = rows.before(offsetOf(gap), Math.max(floor, group.from));
      if (row) return row;
      newer = group.to;
    }
    const first = rows.atOrAfter(Math.max(floor, newer), Infinity);
    return first && rows.before(this.groups.at(first.from).to, floor);
  }

  private groupOf(gap: Exclude<Gap, string>): RowSpan {
    return this.groups.at(('above' in gap ? gap.above : gap.below).from);
  }
}
