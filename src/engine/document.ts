import type { Filter } from '../model/filter';
import type { Query } from '../model/query';
import type { Page, PageRequest } from '../model/rows';
import type { DocumentStatus } from '../model/status';
import { Census } from './ids/census';
import type { FilterScan } from './query/filter-scan';
import type { HitScan } from './query/hit-scan';
import { type ScanOptions, Scans } from './query/scans';
import type { TableData } from './scan/block-table';
import { LineIndex } from './scan/line-index';
import { Tracker } from './tracker';
import { Pager } from './view/pager';

/** An open file: its rows, its line index and its scans. Editors on the same file share one. */
export class Document extends Tracker {
  readonly index: LineIndex = new LineIndex(this);
  readonly scans: Scans = new Scans(this, this.index);
  readonly census: Census = new Census(this, this.scans.hints);
  private readonly pager: Pager = new Pager(this, this.scans);

  get localPaths(): readonly string[] {
    return this.origin.localPaths;
  }

  status(): DocumentStatus {
    return {
      generation: this.generation,
      size: this.size,
      estimatedSize: this.origin.estimatedSize,
      format: this.format,
      lines: this.index.status(),
      lineCount: this.index.estimate(),
      unavailable: this.unavailable,
      warnings: this.origin.warnings,
    };
  }

  /** The rows around an anchor. It never waits for a scan: see `PageEdge`. */
  page(request: PageRequest, signal?: AbortSignal): Promise<Page> {
    return this.pager.page(request, signal);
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
}
