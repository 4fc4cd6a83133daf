// Asks for pages, and keeps them coming when a user's regex will not finish: the page is asked for again
// without highlights, and without sifting anything that the filter's scan has not got through.
import type { Page, PageRequest } from '../../model/rows';
import { hasCode } from '../errors';
import type { Scans } from '../query/scans';
import { filterProblem, queryProblem, refuse } from '../query/validate';
import type { ScanHost } from '../scan/scan-host';

/** Matching a screenful takes a millisecond or two. */
const PATIENCE_MS = 300;
/** How long the same regexes are left out of pages before they get another chance. */
const WARY_MS = 20_000;
/** A file that is rotated while a page is read gets this many tries. */
const ATTEMPTS = 3;

export class Pager {
  private wary = { of: '', until: 0 };

  constructor(
    private readonly host: ScanHost,
    private readonly scans: Scans,
  ) {}

  async page(request: PageRequest, signal?: AbortSignal): Promise<Page> {
    const { filter } = request.view;
    refuse(filter && filterProblem(filter));
    request.marks?.forEach((query) => refuse(queryProblem(query)));
    const regexes = filter || request.marks?.length ? JSON.stringify([filter, request.marks]) : null;
    for (let attempt = 1; ; attempt++) {
      const wary = regexes === this.wary.of && performance.now() < this.wary.until;
      const patienceMs = regexes === null || wary ? this.host.tuning.stallMs : PATIENCE_MS;
      try {
        return await this.fetch(wary ? { ...request, marks: [] } : request, wary, patienceMs, signal);
      } catch (error) {
        if (hasCode(error, 'stalled') && regexes !== null && !wary) {
          this.wary = { of: regexes, until: performance.now() + WARY_MS };
        } else if (!hasCode(error, 'changed') || attempt >= ATTEMPTS) {
          throw error;
        }
      }
    }
  }

  private async fetch(
    request: PageRequest,
    wary: boolean,
    patienceMs: number,
    signal?: AbortSignal,
  ): Promise<Page> {
    const { generation, size, pageBudget, tuning } = this.host;
    const { view, anchor } = request;
    const scan =
      view.filter && view.mode === 'text' ? this.scans.existing(view.filter, view.rawAnsi) : undefined;
    const guidance = {
      table: scan?.table.data ?? null,
      budget: !scan?.inUse ? Infinity : wary ? 0 : Math.max(pageBudget, 2 * tuning.blockSize),
      readsLongLines: !scan?.inUse,
    };
    const args = { request, guidance, numberingBudget: pageBudget };
    const { pendingAt, ...page } = await this.host.run('page', args, { signal, patienceMs });
    if (pendingAt !== undefined) {
      const atStart = (anchor === 'top') === (view.reversal === 'none');
      const from = typeof anchor === 'number' ? anchor : atStart ? 0 : size;
      scan?.focus(pendingAt, pendingAt + tuning.blockSize <= from);
    }
    return { ...page, generation, size };
  }
}
