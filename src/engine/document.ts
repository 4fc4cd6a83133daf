import type { Filter } from '../model/filter';
import type { Query } from '../model/query';
import type { Page, PageRequest } from '../model/rows';
import type { DocumentStatus } from '../model/status';
import { DocumentCache } from './cache/document-cache';
import type { Job } from './export/job';
import { Census } from './ids/census';
import type { FilterScan } from './query/filter-scan';
import type { HitScan } from './query/hit-scan';
import { type ScanOptions, Scans } from './query/scans';
import type { TableData } from './scan/block-table';
import { LineIndex } from './scan/line-index';
import { GzipOrigin } from './source/gzip/gzip-origin';
import { Unpacking } from './source/gzip/unpacking';
import { Tracker } from './tracker';
import { anchorOffset, beforeFrontier, frontierMargin, pendingPage } from './view/frontier';
import { Pager } from './view/pager';

/** An open file: its rows, its line index and its scans. Editors on the same file share one. */
export class Document extends Tracker {
  readonly cache: DocumentCache = new DocumentCache(this);
  readonly index: LineIndex = new LineIndex(this, this.cache);
  readonly scans: Scans = new Scans(this, this.index);
  readonly census: Census = new Census(this, this.scans.hints, this.cache);
  private readonly pager: Pager = new Pager(this, this.scans);
  private readonly unpacking: Unpacking | null =
    this.origin instanceof GzipOrigin ? new Unpacking(this, this.origin, this.index) : null;

  get localPaths(): readonly string[] {
    return this.origin.localPaths;
  }

  status(): DocumentStatus {
    return {
      generation: this.generation,
      size: this.size,
      estimatedSize: this.growing ? this.expectedSize : null,
      format: this.format,
      lines: this.index.status(),
      lineCount: this.index.estimate(),
      unavailable: this.unavailable,
      warnings: this.origin.warnings,
    };
  }

  /** The rows around an anchor. It never waits for a scan: see `PageEdge`. */
  page(request: PageRequest, signal?: AbortSignal): Promise<Page> {
    return this.growing ? this.unfinishedPage(request, signal) : this.pager.page(request, signal);
  }

  async reach(offset: number, job: Job = {}): Promise<void> {
    await this.unpacking?.reach(offset, job);
  }

  override async close(): Promise<void> {
    await Promise.all([this.closed || this.cache.flush(), super.close()]);
  }

  /** Starts counting the lines that pass, or joins the scan that does. Release it when done with it. */
  filter(filter: Filter, options: ScanOptions = {}): FilterScan {
    return this.scans.filter(filter, options);
  }

  /** Starts counting hits, or joins the scan that does. Release it when done with it. */
  search(query: Query, options: ScanOptions = {}): HitScan {
    return this.scans.search(query, options);
  }

  protected get lineTable(): TableData {
    return this.index.table.data;
  }

  /** A page of gzip that is unpacked only in part. One that stops at the frontier moves the frontier on. */
  private async unfinishedPage(request: PageRequest, signal?: AbortSignal): Promise<Page> {
    const margin = frontierMargin(request.view, this.tuning);
    const offset = anchorOffset(request);
    const reached = offset < this.size - margin;
    const whole = reached ? await this.pager.page(request, signal) : null;
    const page = whole
      ? beforeFrontier(whole, request.view, margin)
      : pendingPage(this.generation, this.size);
    if (page === whole) return page;
    if (!this.growing) return this.pager.page(request, signal);
    // A failure shows as the document's, or as that of the line count.
    if (offset <= this.size + margin) this.reach(page.size + 2 * margin + 1).catch(() => undefined);
    // A count that the user has paused or declined stays so.
    else if (this.index.status().state === 'idle') this.index.start();
    return page;
  }
}
