// A document's filters and searches. Equal ones share a scan, and a few that nobody uses are kept, so that
// going back to a filter is instant and a narrower one can skip what a wider one found empty.
import type { Filter } from '../../model/filter';
import type { Query } from '../../model/query';
import type { LineIndex } from '../scan/line-index';
import type { ScanHost } from '../scan/scan-host';
import { type BlockHint, FilterScan } from './filter-scan';
import { HitScan } from './hit-scan';
import { type Criteria, criteriaOf } from './criteria';
import { filterProblem, queryProblem, refuse } from './validate';

export interface ScanOptions {
  /** Where the user is looking; the scan starts there. */
  readonly from?: number;
  readonly backward?: boolean;
  /** As the view's. */
  readonly rawAnsi?: boolean;
}

/** Of each kind. A kept scan costs 8 to 12 bytes a block. */
const KEPT_SCANS = 3;

/** Objects that are equal give the same key, in whatever order their properties were written. */
function keyOf(value: unknown): string {
  return JSON.stringify(value, (_name, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

function narrows(narrow: Criteria, wide: Criteria): boolean {
  const terms = new Set(narrow.terms.map(keyOf));
  return (
    narrow.rawAnsi === wide.rawAnsi &&
    narrow.wholeRecords === wide.wholeRecords &&
    wide.terms.every((term) => terms.has(keyOf(term)))
  );
}

function share<Scan extends FilterScan | HitScan>(
  scans: Map<string, Scan>,
  key: string,
  create: () => Scan,
): Scan {
  const scan = scans.get(key) ?? create();
  scans.delete(key);
  const unused = [...scans].filter(([, other]) => !other.inUse);
  for (const [oldKey, old] of unused.slice(0, -KEPT_SCANS)) {
    old.close();
    scans.delete(oldKey);
  }
  scans.set(key, scan);
  return scan;
}

export class Scans {
  readonly hints = new Set<BlockHint>();
  private readonly filters = new Map<string, FilterScan>();
  private readonly searches = new Map<string, HitScan>();

  constructor(
    private readonly host: ScanHost,
    private readonly index: LineIndex,
  ) {}

  filter(filter: Filter, { from = 0, backward = false, rawAnsi = false }: ScanOptions): FilterScan {
    refuse(filterProblem(filter));
    const criteria = criteriaOf(filter, rawAnsi);
    const scan = share(this.filters, keyOf(criteria), () => {
      const wider = [...this.filters]
        .filter(([, other]) => narrows(criteria, other.criteria))
        .map(([key]) => key);
      const rulesOut = (block: number): boolean =>
        wider.some((key) => this.filters.get(key)?.excludes(block)) ||
        [...this.hints].some((hint) => hint(criteria, block));
      return new FilterScan(this.host, this.index, criteria, rulesOut);
    });
    scan.focus(from, backward);
    scan.retain();
    return scan;
  }

  search(query: Query, { from = 0, rawAnsi = false }: ScanOptions): HitScan {
    refuse(queryProblem(query));
    const search = { query, rawAnsi };
    const scan = share(this.searches, keyOf(search), () => new HitScan(this.host, search));
    scan.spreadFrom(from);
    scan.retain();
    return scan;
  }

  /** The scan of this filter, if there is one. */
  existing(filter: Filter, rawAnsi: boolean): FilterScan | undefined {
    return this.filters.get(keyOf(criteriaOf(filter, rawAnsi)));
  }
}
