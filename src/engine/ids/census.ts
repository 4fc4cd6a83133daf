// Every PID and thread of a document, counted in one pass. Only totals are kept, so the blocks that an append
// has counted again are held apart, and joined to the rest for the length of a reading.
import type { Filter } from '../../model/filter';
import { ID_FIELDS, idFieldsOf, type IdList, type IdQuery, type IdSummary } from '../../model/ids';
import type { Layout } from '../../model/layout';
import type { IdField } from '../../model/log';
import type { TextFormat } from '../../model/status';
import type { DocumentCache } from '../cache/document-cache';
import type { Section } from '../cache/entry';
import type { BlockHint } from '../query/filter-scan';
import { SharedScan } from '../query/shared-scan';
import type { BlockRange } from '../scan/block-table';
import type { RunOptions } from '../scan/pool';
import type { ScanHost } from '../scan/scan-host';
import { decodeCensus, encodeCensus, type SavedCensus } from './census-section';
import type { CensusCounts, Tallies } from './census-task';
import { listIds } from './listing';
import { regionSizeFor } from './regions';
import { IdTally } from './tally';

interface CensusHost extends ScanHost {
  readonly format: TextFormat;
  readonly layout: Layout | null;
}

type Counted = CensusCounts & { readonly buffer: SharedArrayBuffer };

/** Holds what a task counts before it stops early. Pages that are never written cost no memory. */
const BUFFER_BYTES = 4 * 2 ** 20;

export class Census extends SharedScan<Counted> {
  private readonly spareBuffers: SharedArrayBuffer[] = [];
  private tallies: Record<IdField, IdTally>;
  /** The lines of the last block that has any. After an append they stand until it has been counted again. */
  private provisional: { readonly block: number; readonly tallies: Tallies } | null = null;

  constructor(
    protected override readonly host: CensusHost,
    hints: Set<BlockHint>,
    private readonly cache: DocumentCache,
  ) {
    super(host);
    this.tallies = this.emptyTallies();
    hints.add(({ terms }, block) => this.excludes(terms, block));
  }

  /** A window onto the ids counted so far. */
  list(query: IdQuery): IdList {
    return this.reading(query.field, (tally) => ({
      ...listIds(tally, query, this.host.size),
      total: tally.ids.size,
      unlistedLines: tally.unlistedLines,
      scan: this.status(),
    }));
  }

  /** Those of these ids that have been met so far. */
  find(field: IdField, ids: readonly string[]): IdSummary[] {
    return this.reading(field, (tally) =>
      ids.flatMap((id) => {
        const known = tally.ids.findText(id);
        return known < 0 ? [] : tally.summary(known, this.host.size, 0);
      }),
    );
  }

  /** More ids have been met than can be listed. */
  overflows(field: IdField): boolean {
    return this.tallies[field].unlistedLines > 0;
  }

  /** All that the counts depend on, apart from the bytes. */
  basis(): unknown {
    const { format, layout, tuning } = this.host;
    return [
      format.encoding,
      format.bom,
      format.terminator,
      layout,
      tuning.lineLimit,
      tuning.recordReach,
      tuning.maxIds,
    ];
  }

  /** What no append can change, for the index cache. */
  save(): Section | null {
    const counted = new Int8Array(this.table.copy(this.unsettledBlock));
    if (!counted.includes(0)) return null;
    const tallies = idFieldsOf(this.host.layout).map((field) => [field, this.tallies[field].pack()] as const);
    return encodeCensus({ counted, tallies: Object.fromEntries(tallies) });
  }

  override restart(): void {
    this.tallies = this.emptyTallies();
    this.provisional = null;
    super.restart();
    const kept = this.cache.keep('census', this);
    if (kept && !this.working) this.restore(decodeCensus(kept));
  }

  protected override ruledOut(): boolean {
    return idFieldsOf(this.host.layout).length === 0;
  }

  protected async scan(range: BlockRange, options: RunOptions): Promise<Counted> {
    const buffer = this.spareBuffers.pop() ?? new SharedArrayBuffer(BUFFER_BYTES);
    return { ...(await this.host.run('countIds', { range, buffer }, options)), buffer };
  }

  protected commit(
    { first }: BlockRange,
    { end, settled, provisional, unsettledFrom = 0, buffer }: Counted,
  ): void {
    this.spareBuffers.push(buffer);
    this.merge(settled ?? {});
    if (provisional) this.provisional = { block: this.blockAt(unsettledFrom), tallies: provisional };
    else if (this.provisional && this.provisional.block >= first && this.provisional.block < end)
      this.provisional = null;
    for (let block = first; block < end; block++) this.table.set(block, 0);
  }

  /** Whether a term keeps only ids of which none has a line in this block, now or after any append. */
  private excludes(terms: Filter['terms'], block: number): boolean {
    if (!this.isCounted(block) || block >= this.unsettledBlock) return false;
    const { blockSize } = this.host.tuning;
    return terms.some(
      (term) =>
        term.type === 'id' &&
        !term.exclude &&
        !term.ids.some((id) =>
          this.tallies[term.field].mayHold(id, block * blockSize, (block + 1) * blockSize),
        ),
    );
  }

  private isCounted(block: number): boolean {
    return this.table.count(block) >= 0;
  }

  private reading<T>(field: IdField, read: (tally: IdTally) => T): T {
    const tally = this.tallies[field];
    const part = this.provisional?.tallies[field];
    tally.coarsen(regionSizeFor(this.host.size));
    return tally.including(part ? [part] : [], () => read(tally));
  }

  private merge(tallies: Tallies): void {
    for (const field of ID_FIELDS) if (tallies[field]) this.tallies[field].merge(tallies[field]);
  }

  private restore({ counted, tallies }: SavedCensus): void {
    this.merge(tallies);
    this.table.setAll(0, counted, counted.length);
    this.pump();
  }

  private emptyTallies(): Record<IdField, IdTally> {
    const { maxIds } = this.host.tuning;
    return { pid: new IdTally(1, maxIds), thread: new IdTally(1, maxIds) };
  }
}
