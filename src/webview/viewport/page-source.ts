/** Asks the host for pages, and lets through only those that still describe the file and view on screen. */
import { signal } from '@preact/signals';
import type { Anchor, Page, Row } from '../../model/rows';
import type { DocumentStatus } from '../../model/status';
import { MAX_PAGE_ROWS, type PageParams, type RevisedPage } from '../../protocol/core';
import { RequestError } from '../request-error';
import type { Subject } from './row-window';

export type FetchPage = (params: PageParams, abort: AbortSignal) => Promise<RevisedPage>;

/** Whether a page lacks the row it was asked for only because reading has not got there. */
export function awaitsAnchor(page: Page, anchor: Anchor): boolean {
  if (anchor === 'top' && page.top !== 'end') return true;
  return page.bottom !== 'end' && (anchor === 'bottom' || page.anchorIndex === page.rows.length);
}

export class PageSource {
  readonly subject = signal<Subject | null>(null);
  readonly status = signal<DocumentStatus | null>(null);
  /** Why the last read failed. */
  readonly problem = signal<string | null>(null);
  /** Rises with all news from the host. What could not be read is asked for again only after it has. */
  readonly news = signal(0);

  constructor(private readonly fetch: FetchPage) {}

  /** Null when there is no page to use: it was cancelled, overtaken or could not be read. */
  async read(anchor: Anchor, above: number, below: number, abort: AbortSignal): Promise<Page | null> {
    const count = (rows: number): number => Math.min(MAX_PAGE_ROWS, Math.max(0, Math.ceil(rows)));
    try {
      const page = await this.fetch({ anchor, above: count(above), below: count(below) }, abort);
      const current =
        page.revision === this.subject.value?.revision && page.generation === this.status.value?.generation;
      if (!current || abort.aborted) return null;
      this.problem.value = null;
      return page;
    } catch (error) {
      if (!RequestError.isRoutine(error)) this.problem.value = (error as Error).message;
      return null;
    }
  }

  /** Resolves once there has been news since `seen`, or on abort. */
  newsSince(seen: number, abort: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      if (this.news.value > seen || abort.aborted) return resolve();
      const done = (): void => {
        stop();
        abort.removeEventListener('abort', done);
        resolve();
      };
      const stop = this.news.subscribe((news) => news > seen && done());
      abort.addEventListener('abort', done);
    });
  }

  /** The row that an anchor names, however long a scan takes to find it. */
  async rowAt(anchor: Anchor, abort: AbortSignal): Promise<Row | undefined> {
    while (!abort.aborted) {
      const seen = this.news.value;
      const page = await this.read(anchor, anchor === 'bottom' ? 1 : 0, 1, abort);
      if (page && !awaitsAnchor(page, anchor))
        return page.rows.at(anchor === 'bottom' ? -1 : page.anchorIndex);
      await this.newsSince(seen, abort);
    }
    return undefined;
  }
}
