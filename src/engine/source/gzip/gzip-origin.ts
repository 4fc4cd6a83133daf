// The unpacked bytes of a gzip stream, as a file that is being appended to: its size is what the pass has
// reached. That way every view and scan works on the part that is there, and extends as the pass goes on.
import { formatCount } from '../../../model/format';
import type { PackedStatus } from '../../../model/status';
import type { Section } from '../../cache/entry';
import { ViewerError } from '../../errors';
import type { CountedBlocks } from '../../scan/line-index';
import type { RunOptions } from '../../scan/pool';
import type { Tracker } from '../../tracker';
import type { Tuning } from '../../tuning';
import type { Download, Origin, OriginChange, StoredOrigin, WatchMode } from '../origin';
import { CheckpointTable } from './checkpoints';
import type { GzipSpec } from './gzip-source';
import { initialState, type PassState, type StepResult } from './pass-step';
import { describeFaults, estimateSize } from './report';

type Runner = Pick<Tracker, 'runOn'>;

interface Stamp {
  readonly packed: unknown;
  readonly seenBytes: number;
  readonly state: PassState;
  readonly spacing: number;
}

/** Workers are shared by all documents, and keep cursors by this number. */
let streamsMade = 0;

export class GzipOrigin implements Origin {
  readonly costly = true;
  private readonly start: number;
  private id = '';
  private state!: PassState;
  /** The size of the compressed file when the last step read it. */
  private seenBytes = 0;
  private table!: CheckpointTable;
  private current!: GzipSpec;
  /** A finished step, which the next refresh takes in. */
  private staged: (StepResult & { readonly seenBytes: number }) | null = null;
  private suspected = false;

  /** `embeddedAt` is null for a file that is gzip as a whole. */
  constructor(
    private readonly stored: StoredOrigin,
    private readonly embeddedAt: number | null,
    private readonly tuning: Tuning,
  ) {
    this.start = embeddedAt ?? 0;
    this.reset();
  }

  get size(): number {
    return this.current.size;
  }

  get estimatedSize(): number | null {
    if (this.state.stop) return null;
    const tail = this.embeddedAt === null ? this.stored.ends.tail : null;
    return estimateSize(this.state, this.start, this.stored.size, tail);
  }

  get packed(): PackedStatus {
    const { stop } = this.state;
    const end = this.embeddedAt === null ? this.stored.size : (stop?.input ?? null);
    return { embedded: this.embeddedAt !== null, start: this.start, end };
  }

  get seekBytes(): number {
    return this.table.spacing;
  }

  get key(): string {
    return `gzip ${this.embeddedAt} ${this.stored.key}`;
  }

  get download(): Download | null {
    return this.stored.download;
  }

  get localPaths(): readonly string[] {
    return this.stored.localPaths;
  }

  get unavailable(): string | null {
    return this.stored.unavailable;
  }

  get warnings(): string[] {
    return describeFaults(this.state);
  }

  spec(): GzipSpec {
    return this.current;
  }

  /** Unpacks the first page, from which the encoding is found. */
  async prepare(runner: Runner): Promise<void> {
    if (this.size > 0 || this.estimatedSize === null) return;
    await this.step(runner, this.tuning.gzipHeadBytes, {});
    this.commit();
    const { stop, memberInput } = this.state;
    const nothing = stop?.kind === 'end' || (stop?.kind === 'cut' && this.state.input === this.start);
    if (this.embeddedAt !== null && nothing && memberInput === this.start) {
      throw new ViewerError('unsupported', `No gzip stream starts at byte ${formatCount(this.start)}.`);
    }
  }

  /** Takes the pass on to `until`. Returns the lines that it met, or null if the file changed meanwhile. */
  async step(runner: Runner, until: number, options: RunOptions): Promise<CountedBlocks | null> {
    const { state, current } = this;
    const { id, checkpoints, embedded } = current;
    const args = { stream: { id, checkpoints, embedded }, state, until, spacing: this.table.spacing };
    const outcome = await runner.runOn(current.packed, 'gzipStep', args, options);
    if (id !== this.id) return null;
    this.staged = { ...outcome, seenBytes: current.packed.size };
    return outcome.lines;
  }

  async refresh(): Promise<OriginChange | null> {
    const stepped = this.commit();
    // A step has just verified the file, and a look at a remote one would cost a request for each step.
    const look = !stepped || this.suspected;
    this.suspected = false;
    const change = look ? await this.stored.refresh() : null;
    if (change && !change.intact) this.reset();
    else if (this.stored.spec() !== this.current.packed) this.publish();
    return change ?? (stepped ? { kind: 'appended', intact: true } : null);
  }

  watch(mode: WatchMode, suspect: () => void): void {
    this.stored.watch(mode, () => {
      this.suspected = true;
      suspect();
    });
  }

  async answer(question: unknown, signal: AbortSignal, sweeping: boolean): Promise<unknown> {
    return this.stored.answer?.(question, signal, sweeping);
  }

  stamp(): Section {
    const { state, table, seenBytes } = this;
    const meta: Stamp = { packed: this.stored.stamp().meta, seenBytes, state, spacing: table.spacing };
    return { meta, data: table.toBytes() };
  }

  async resume({ meta, data }: Section): Promise<boolean> {
    const { packed, seenBytes, state, spacing } = meta as Stamp;
    if (!(await this.stored.resume({ meta: packed, data: [] }))) return false;
    this.table.load(data);
    this.table.spacing = spacing;
    this.state = state;
    this.seenBytes = seenBytes;
    this.publish();
    return true;
  }

  dispose(): void {
    this.stored.dispose();
  }

  private reset(): void {
    this.id = String(++streamsMade);
    this.state = initialState(this.start);
    this.staged = null;
    this.table = new CheckpointTable(this.tuning.checkpointSpacing, this.tuning.checkpointBytes);
    this.table.add({ output: 0, input: this.start, bit: 0, window: new Uint8Array(0) });
    this.publish();
  }

  private commit(): boolean {
    const { staged } = this;
    if (!staged) return false;
    this.staged = null;
    for (const checkpoint of staged.checkpoints) this.table.add(checkpoint);
    this.state = staged.state;
    this.seenBytes = staged.seenBytes;
    this.publish();
    return true;
  }

  private publish(): void {
    const packed = this.stored.spec();
    // More compressed bytes may complete a cut stream, or add members.
    if (packed.size > this.seenBytes) this.state = { ...this.state, stop: null };
    const { id, state, table, embeddedAt } = this;
    this.current = {
      kind: 'gzip',
      id,
      size: state.size,
      packed,
      checkpoints: table.snapshot,
      embedded: embeddedAt !== null,
    };
  }
}
