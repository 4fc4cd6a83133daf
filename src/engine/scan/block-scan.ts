// Runs a task over every block of a document, in parallel, and keeps the table true as the file changes.
// Counting lines, filtering and finding are this one scan with different tasks.
import type { ScanStatus } from '../../model/status';
import { cancelled, hasCode, messageOf, ViewerError } from '../errors';
import { BlockOrder, type ScanDirection } from './block-order';
import { type BlockRange, BlockTable } from './block-table';
import { Pace } from './pace';
import type { RunOptions } from './pool';
import type { Follower, ScanHost } from './scan-host';
import { Spots } from './spots';

interface Flight extends BlockRange {
  readonly abort: AbortController;
  stalled: boolean;
}

/** A passing fault, such as a worker that died, is tried again this often before the scan fails. */
const RETRIES = 2;
/** Blocks ruled out in one turn of the event loop. */
const RULE_OUT_STRIDE = 20_000;
/** While a finished scan catches up with an append this small, its last exact status stands. */
const CATCH_UP_BYTES = 64 * 2 ** 20;

export interface ScanResult {
  /**
   * Set when the result depends on where the file ended: the next append voids every block from this offset
   * on. The last, partial block is always scanned again.
   */
  readonly unsettledFrom?: number;
  /** From a `SpotTaker`. */
  readonly spots?: readonly number[];
}

export abstract class BlockScan<Result extends ScanResult> implements Follower {
  table: BlockTable;
  private wanted: 'idle' | 'running' | 'paused' | 'closed' = 'idle';
  private error: ViewerError | null = null;
  private failures = 0;
  private unsettledFrom = Infinity;
  private settled: ScanStatus | null = null;
  private flights: Flight[] = [];
  private readonly spots: Spots;
  private readonly order = new BlockOrder();
  protected readonly pace = new Pace();

  constructor(
    protected readonly host: ScanHost,
    private readonly noteColumns = 0,
  ) {
    this.table = BlockTable.create(this.blocksIn(host.size), noteColumns);
    this.spots = new Spots(host.tuning.blockSize);
    host.followers.add(this);
  }

  protected abstract scan(range: BlockRange, options: RunOptions): Promise<Result>;

  /** Sets the count of every block in the range. Only results that still hold get here. */
  protected abstract commit(range: BlockRange, result: Result): void;

  /** True for a block known to count 0 without reading it. */
  protected ruledOut?(block: number): boolean;

  /** Called when every block is known; it may forget some to have them scanned again. */
  protected review?(): void;

  get complete(): boolean {
    return this.table.knownBlocks === this.table.blocks && !this.host.growing;
  }

  /** Blocks are being scanned, or will be as soon as there are any. */
  get working(): boolean {
    return this.wanted === 'running' && !this.error;
  }

  /** Bytes in the blocks that are known. */
  get covered(): number {
    return Math.min(this.host.size, this.table.knownBlocks * this.host.tuning.blockSize);
  }

  get stalled(): boolean {
    return this.flights.some(({ stalled }) => stalled);
  }

  /** The first block that the next append voids. */
  get unsettledBlock(): number {
    return this.blockAt(Math.min(this.unsettledFrom, this.host.size));
  }

  status(): ScanStatus {
    const { size, expectedSize } = this.host;
    const done = this.complete;
    if (!done && !this.error && this.settled && size - this.settled.totalBytes < CATCH_UP_BYTES) {
      return this.settled;
    }
    const scannedBytes = this.covered;
    const waiting = this.wanted === 'closed' ? 'paused' : this.wanted;
    const state = done ? 'done' : this.error ? 'failed' : waiting;
    return {
      state,
      count: this.count(),
      scannedBytes,
      totalBytes: expectedSize,
      secondsLeft: state === 'running' ? this.pace.secondsFor(expectedSize - scannedBytes) : null,
      stalled: this.stalled,
      error: this.error?.message ?? null,
    };
  }

  /** The counts in `buckets` equal stretches of the file. A block's count is shared among those it covers. */
  density(buckets: number): number[] {
    const fine = this.spots.density(this.table, this.host.size, buckets);
    if (fine) return fine;
    const blocksPerBucket = this.host.size / this.host.tuning.blockSize / buckets;
    return Array.from({ length: buckets }, (_, bucket) => {
      const first = Math.floor(bucket * blocksPerBucket);
      const end = bucket === buckets - 1 ? this.table.blocks : Math.floor((bucket + 1) * blocksPerBucket);
      return this.table.sum({ first, end: Math.max(end, first + 1) }) * Math.min(1, blocksPerBucket);
    });
  }

  /** Starts the scan, or goes on after a pause or a failure. */
  resume(): void {
    if (this.wanted === 'closed') return;
    if (this.wanted !== 'running') this.pace.restart();
    this.wanted = 'running';
    this.error = null;
    this.failures = 0;
    this.pump();
  }

  pause(): void {
    if (this.wanted !== 'running') return;
    this.wanted = 'paused';
    this.settled = null;
    this.ground(0);
    this.host.progress.fire();
  }

  /** Stops until the next `resume`, because the source cannot go on. */
  fail(error: ViewerError): void {
    this.error = error;
    this.ground(0);
  }

  /** Resolves when every block is known. It waits through a pause. */
  whenDone(signal?: AbortSignal): Promise<void> {
    return this.until(() => this.complete, signal);
  }

  /** Waits until `ready` holds, and rejects if the scan fails or is closed first. */
  async until(ready: () => boolean, signal?: AbortSignal): Promise<void> {
    while (!ready()) {
      if (this.wanted === 'closed') throw cancelled();
      if (this.error) throw this.error;
      await this.host.progress.next(signal);
    }
  }

  extend(previousSize: number): void {
    if (this.host.size > previousSize) {
      const first = this.blockAt(Math.min(this.unsettledFrom, previousSize));
      this.unsettledFrom = Infinity;
      this.ground(first);
      this.table.forget({ first, end: this.table.blocks });
      this.table.grow(this.blocksIn(this.host.size));
    }
    if (this.error?.code === 'unavailable') this.error = null;
    this.pump();
  }

  restart(): void {
    this.ground(0);
    this.table = BlockTable.create(this.blocksIn(this.host.size), this.noteColumns);
    this.settled = this.error = null;
    this.unsettledFrom = Infinity;
    this.failures = 0;
    this.pace.restart();
    this.pump();
  }

  close(): void {
    this.wanted = 'closed';
    this.ground(0);
    this.host.followers.delete(this);
    this.host.progress.fire();
  }

  protected count(): number {
    return this.table.total;
  }

  protected blockAt(offset: number): number {
    return Math.floor(offset / this.host.tuning.blockSize);
  }

  protected aim(offset: number, direction: ScanDirection): void {
    this.order.focus(this.blockAt(offset), direction);
  }

  /** Hands out work, and tells listeners. Call it after writing to the table from outside a scan. */
  protected pump(): void {
    const { tuning, size } = this.host;
    // The last blocks go in a task of their own, since the next append will void it.
    const seam = this.blockAt(size - tuning.recordReach);
    let ruledOut = 0;
    // One task more than there are workers, so that none waits for the host between tasks.
    while (this.working && this.flights.length <= tuning.workers) {
      if (this.flights.length === 0 && this.table.knownBlocks === this.table.blocks) this.review?.();
      const most = this.pace.batchFor((this.table.blocks - this.table.knownBlocks) / tuning.workers);
      const range = this.order.next(this.table, this.flights, Math.max(most, this.host.minBatch), seam);
      if (!range) break;
      const skipped = this.skipRuledOut(range);
      if (skipped === 0) void this.fly({ ...range, abort: new AbortController(), stalled: false });
      if ((ruledOut += skipped) > RULE_OUT_STRIDE) {
        setImmediate(() => this.pump());
        break;
      }
    }
    if (this.complete && this.wanted === 'running') this.settled = this.status();
    this.host.progress.fire();
  }

  private blocksIn(size: number): number {
    return Math.ceil(size / this.host.tuning.blockSize);
  }

  private skipRuledOut({ first, end }: BlockRange): number {
    let skipped = 0;
    for (let block = first; this.ruledOut && block < end; block++) {
      if (!this.ruledOut(block)) continue;
      this.table.set(block, 0);
      skipped++;
    }
    return skipped;
  }

  /** Gives up the tasks that reach `block` or beyond. */
  private ground(block: number): void {
    const grounded = this.flights.filter(({ end }) => end > block);
    this.flights = this.flights.filter(({ end }) => end <= block);
    for (const { abort } of grounded) abort.abort();
  }

  private async fly(flight: Flight): Promise<void> {
    const { signal } = flight.abort;
    const range = { first: flight.first, end: flight.end };
    const onStall = (): void => {
      flight.stalled = true;
      this.settled = null;
      this.host.progress.fire();
    };
    this.flights.push(flight);
    try {
      const started = performance.now();
      const { size, expectedSize } = this.host;
      const result = await this.scan(range, {
        lane: 'scan',
        signal,
        onStall,
        sweep: expectedSize - this.covered,
      });
      if (signal.aborted) return;
      if (result.unsettledFrom === undefined || size === this.host.size) {
        this.unsettledFrom = Math.min(this.unsettledFrom, Math.max(0, result.unsettledFrom ?? Infinity));
        this.spots.replace(range, result.spots ?? []);
        this.commit(range, result);
      }
      this.failures = 0;
      this.pace.record(range.end - range.first, this.host.tuning.blockSize, performance.now() - started);
    } catch (error) {
      if (signal.aborted) return;
      if (hasCode(error, 'input') || this.host.unavailable !== null || ++this.failures > RETRIES) {
        this.fail(error instanceof ViewerError ? error : new ViewerError('failed', messageOf(error)));
      }
    }
    this.flights = this.flights.filter((other) => other !== flight);
    this.pump();
  }
}
