/**
 * Steps through hits as a view shows them. A hit scan knows only the file's order; a view may hide hits
 * behind a filter or a floor, and newest first it reads down each record but up the file.
 */
import { type Filter, narrowedBy } from '../../model/filter';
import type { Hit, Query } from '../../model/query';
import type { Page, PageRequest } from '../../model/rows';
import type { ByteRange, View } from '../../model/view';
import type { Document } from '../document';
import { cancelled } from '../errors';
import type { FilterScan } from '../query/filter-scan';
import type { HitScan } from '../query/hit-scan';
import { filterProblem } from '../query/validate';

/** Each hidden hit costs a page. After this many, one scan for the filter and the query together is cheaper. */
const MISSES_BEFORE_NARROWING = 8;

export class HitWalk {
  constructor(
    private readonly doc: Document,
    private readonly view: View,
    private readonly query: Query,
    private readonly hits: HitScan,
    private readonly signal: AbortSignal,
  ) {}

  /** The first visible hit at or below a caret or, going `up`, the last above it. It does not wrap. */
  async from(caret: number, up: boolean): Promise<Hit | null> {
    if (this.view.reversal === 'none') return this.visible(caret, up);
    const unit = await this.unitAt(caret);
    // Searching from the unit's far edge finds the next unit too, and never waits for a scan of the other side.
    const outermost = await this.visible(up ? unit.from : unit.to, !up);
    if (!outermost) return null;
    if (up ? outermost.offset < caret : outermost.offset >= caret) return this.visible(caret, up);
    const inUnit = outermost.offset >= unit.from && outermost.offset < unit.to;
    return this.firstInUnitOf(inUnit ? await this.visible(up ? unit.to : unit.from, !up) : outermost, up);
  }

  /** The hit after this one, in the same sense. */
  async after(hit: Hit, up: boolean): Promise<Hit | null> {
    if (up) return this.from(hit.offset, true);
    if (this.view.reversal === 'none') return this.visible(hit.offset + 1, false);
    const unit = await this.unitAt(hit.offset);
    if (hit.offset + 1 < Math.min(unit.to, this.doc.size + 1)) return this.from(hit.offset + 1, false);
    return this.firstInUnitOf(await this.visible(unit.from, true), false);
  }

  /** The top visible hit or, going `up`, the bottom one. */
  async first(up: boolean): Promise<Hit | null> {
    const reversed = this.view.reversal !== 'none';
    const hit = await (up === reversed ? this.visible(0, false) : this.visible(this.doc.size + 1, true));
    return reversed ? this.firstInUnitOf(hit, up) : hit;
  }

  /** A hit's place among all of the file's hits in the view's order, from 1. Null until that is counted. */
  async rank(hit: Hit): Promise<number | null> {
    const before = await this.hits.rank(hit.offset, this.signal);
    if (before === null || this.view.reversal === 'none') return before === null ? null : before + 1;
    const unit = await this.unitAt(hit.offset);
    const beforeUnit = await this.hits.rank(unit.from, this.signal);
    const throughUnit = await this.hits.rank(unit.to, this.signal);
    const { state, count } = this.hits.status();
    if (state !== 'done' || beforeUnit === null || throughUnit === null) return null;
    return count - throughUnit + (before - beforeUnit) + 1;
  }

  private async firstInUnitOf(hit: Hit | null, up: boolean): Promise<Hit | null> {
    if (!hit) return null;
    const unit = await this.unitAt(hit.offset);
    return this.visible(up ? unit.to : unit.from, up);
  }

  /** The reversed record or line around an offset. The last one includes the caret at the end of the file. */
  private async unitAt(offset: number): Promise<ByteRange> {
    await this.doc.reach(Infinity, { signal: this.signal });
    const view = { ...this.view, filter: null, floor: 0 };
    const here = await this.page({ view, anchor: this.byteAt(offset), above: 0, below: 1 });
    const from = here.rows.at(here.anchorIndex)?.group ?? 0;
    const start = await this.page({ view, anchor: from, above: 1, below: 1 });
    const newer = start.anchorIndex > 0 ? start.rows[start.anchorIndex - 1].group : undefined;
    return { from, to: newer ?? start.size + 1 };
  }

  /** In file order: the first visible hit at or after an offset, or the last before it. */
  private async visible(offset: number, backward: boolean): Promise<Hit | null> {
    let view: View = { ...this.view, reversal: 'none' };
    let narrowScan: FilterScan | null = null;
    try {
      for (let misses = 0, from = offset; ; misses++) {
        const hit = await this.hits.next(from, backward, this.signal);
        if (!hit || (!view.filter && hit.offset >= view.floor)) return hit;
        const narrow = misses === MISSES_BEFORE_NARROWING ? this.narrowFilter() : null;
        if (narrow) {
          narrowScan = this.doc.filter(narrow, { from, backward, rawAnsi: view.rawAnsi });
          view = { ...view, filter: narrow };
        }
        const row = await this.nearestRow(view, this.byteAt(hit.offset), backward);
        if (!row) return null;
        if (row.from <= hit.offset && this.byteAt(hit.offset) < row.to) return hit;
        from = backward ? row.to : row.from;
      }
    } finally {
      narrowScan?.release();
    }
  }

  /** A filter that shows just those visible lines that have a hit, where there is such a filter. */
  private narrowFilter(): Filter | null {
    const { filter } = this.view;
    if (!filter || filter.context > 0 || this.query.kind === 'bytes') return null;
    const narrow = narrowedBy(filter, [{ type: 'text', query: this.query, exclude: false }]);
    return filterProblem(narrow) === null ? narrow : null;
  }

  /** The row that holds a byte or, if that is hidden, the next one in the direction given. */
  private async nearestRow(view: View, anchor: number, backward: boolean): Promise<ByteRange | null> {
    for (;;) {
      const waiting = new AbortController();
      // Listening starts before the page is read, so that the scan's last step cannot be missed.
      const progress = this.nextProgress(waiting.signal);
      try {
        const page = await this.page({ view, anchor, above: backward ? 1 : 0, below: 1 });
        const at = page.rows.at(page.anchorIndex);
        const before = page.anchorIndex > 0 ? page.rows[page.anchorIndex - 1] : undefined;
        const row = backward && !(at && at.offset <= anchor) ? before : at;
        if (row) return { from: row.offset, to: row.end };
        if ((backward ? page.top : page.bottom) === 'end') return null;
        await progress;
      } finally {
        waiting.abort();
      }
      if (this.signal.aborted) throw cancelled();
    }
  }

  private nextProgress(until: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      until.addEventListener('abort', this.doc.onStatus(resolve));
      this.signal.addEventListener('abort', () => resolve(), { signal: until });
    });
  }

  /** An empty match at the very end belongs to the last byte's row. */
  private byteAt(offset: number): number {
    return Math.max(0, Math.min(offset, this.doc.size - 1));
  }

  private page(request: PageRequest): Promise<Page> {
    return this.doc.page(request, this.signal);
  }
}
