// Keeps a document's snapshot current. Size, format and generation change together, between two turns of
// the event loop, and no result crosses from one generation to the next.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Layout } from '../model/layout';
import type { ChangeKind, TextFormat } from '../model/status';
import { Emitter } from './emitter';
import { cancelled, hasCode, messageOf, ViewerError } from './errors';
import type { Job } from './export/job';
import type { TableData } from './scan/block-table';
import type { Pool, RunOptions } from './scan/pool';
import type { Follower, ScanHost } from './scan/scan-host';
import type { TaskArgs, TaskName, TaskResult } from './scan/tasks';
import { Downloads } from './source/downloads';
import type { SourceSpec } from './source/open-source';
import type { Origin, OriginChange, WatchMode } from './source/origin';
import { NO_READING, normalized, revise, widen, worthRevisiting } from './text/reading';
import type { Choices, Reading } from './text/survey';
import type { Tuning } from './tuning';

export interface DocumentChange {
  readonly kind: ChangeKind | 'reinterpreted';
  readonly previousSize: number;
  /** The bytes up to `previousSize` are still the same bytes, so offsets into them still hold. */
  readonly intact: boolean;
}

/** A busy writer sends thousands of events a second; the file is looked at no more often than this. */
const WATCH_PAUSE_MS = 25;
/** How often opening is tried again when the file is rotated in the middle of it. */
const SURVEY_ATTEMPTS = 3;

export abstract class Tracker implements ScanHost {
  readonly progress = new Emitter();
  readonly followers = new Set<Follower>();
  generation = 0;
  edition = 0;
  growing: boolean;
  expectedSize: number;
  closed = false;
  readonly downloads: Downloads;
  choices: Choices = {};
  private readonly changes = new Emitter<DocumentChange>();
  private readonly tasks = new Set<AbortController>();
  private source: SourceSpec;
  private reading: Reading = NO_READING;
  /** A change that the origin reported but that could not be taken in yet, and why. */
  private backlog: { change: OriginChange; problem: string } | null = null;
  private sampledWidely = false;
  /** The generation before this one, if it ended only because more of a gzip stream was seen. Its tasks may finish. */
  private outlasting = -1;
  private turn: Promise<unknown> = Promise.resolve();
  private queuedRefresh: Promise<void> | null = null;
  private watching: 'idle' | 'busy' | 'again' = 'idle';

  readonly onStatus = this.progress.on;
  readonly onChange = this.changes.on;

  constructor(
    readonly origin: Origin,
    private readonly pool: Pool,
    readonly tuning: Tuning,
    private readonly released: () => Promise<void>,
  ) {
    this.source = origin.spec();
    this.growing = origin.estimatedSize !== null;
    this.expectedSize = origin.estimatedSize ?? origin.size;
    this.downloads = new Downloads(origin, this.progress);
  }

  abstract reach(offset: number, job?: Job): Promise<void>;

  protected abstract get lineTable(): TableData;

  get size(): number {
    return this.source.size;
  }

  /** The origin has no newer snapshot that is still being taken in. */
  get current(): boolean {
    return this.source === this.origin.spec() && this.backlog === null;
  }

  get format(): TextFormat {
    return this.reading.format;
  }

  get layout(): Layout | null {
    return this.reading.layout;
  }

  get unavailable(): string | null {
    return this.origin.unavailable ?? this.backlog?.problem ?? null;
  }

  get pageBudget(): number {
    return this.origin.costly ? 0 : this.tuning.pageBudget;
  }

  get minBatch(): number {
    const { seekBytes } = this.origin;
    const { gzipStepBytes, blockSize } = this.tuning;
    // Half a seek is wasted in each task. Where checkpoints are far apart, steady progress matters more.
    return Math.ceil(Math.max(2 * seekBytes, Math.min(16 * seekBytes, gzipStepBytes / 2)) / blockSize);
  }

  /** Runs one task on the current snapshot. It fails with `changed` if the generation has moved on by its end. */
  async run<N extends TaskName>(
    task: N,
    args: TaskArgs<N>,
    options: RunOptions = {},
  ): Promise<TaskResult<N>> {
    const { generation, source } = this;
    try {
      const result = await this.runOn(source, task, args, options);
      if (generation === this.generation || generation === this.outlasting) return result;
    } catch (error) {
      if (hasCode(error, 'changed') || hasCode(error, 'unavailable')) await this.refresh();
      throw error;
    }
    throw new ViewerError('changed', 'The file changed while it was being read.');
  }

  /** Reads the file with these choices in place of the earlier ones. What is left out is detected. */
  reinterpret(choices: Choices): Promise<void> {
    return this.inTurn(async () => {
      const wanted = normalized(choices);
      for (let attempt = 1; ; attempt++) {
        try {
          const reading = await this.survey(wanted);
          this.choices = wanted;
          return this.adopt(reading, true, 'reinterpreted');
        } catch (error) {
          if (!hasCode(error, 'changed') || attempt === SURVEY_ATTEMPTS) throw error;
          if ((await this.origin.refresh())?.intact === false) this.edition++;
        }
      }
    });
  }

  /** Takes in whatever has happened to the source before this call. */
  refresh(): Promise<void> {
    return (this.queuedRefresh ??= this.inTurn(() => {
      this.queuedRefresh = null;
      return this.takeIn();
    }));
  }

  watch(mode: WatchMode): void {
    if (this.closed) return;
    this.origin.watch(mode, () => void this.suspect());
    if (mode === 'active') void this.suspect();
  }

  /** Ends every scan and task. Resolves when the workers are gone, if this was the last document. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    this.origin.dispose();
    for (const follower of [...this.followers]) follower.close();
    for (const task of this.tasks) task.abort();
    await this.released();
  }

  /** Runs one task on any source of this origin, such as the compressed file behind it. */
  async runOn<N extends TaskName>(
    source: SourceSpec,
    task: N,
    args: TaskArgs<N>,
    options: RunOptions,
  ): Promise<TaskResult<N>> {
    if (this.closed || options.signal?.aborted) throw cancelled();
    const control = new AbortController();
    const abort = (): void => control.abort();
    options.signal?.addEventListener('abort', abort);
    this.tasks.add(control);
    try {
      const snapshot = { source, ...this.reading, tuning: this.tuning, lineTable: this.lineTable };
      const { sweep } = options;
      const { origin, downloads } = this;
      if (sweep !== undefined && downloads.wouldAsk(sweep)) await downloads.admit(sweep, control.signal);
      const answer = async (question: unknown, signal: AbortSignal): Promise<unknown> =>
        origin.answer?.(question, signal, sweep !== undefined);
      const result = await this.pool.run(
        { task, snapshot, args },
        { ...options, signal: control.signal },
        answer,
      );
      return result as TaskResult<N>;
    } finally {
      this.tasks.delete(control);
      options.signal?.removeEventListener('abort', abort);
    }
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async suspect(): Promise<void> {
    const busy = this.watching !== 'idle';
    this.watching = 'again';
    while (!busy && this.watching === 'again') {
      this.watching = 'busy';
      await this.refresh();
      await sleep(WATCH_PAUSE_MS, undefined, { ref: false });
    }
    if (!busy) this.watching = 'idle';
  }

  /** Samples from all over the file are there to be had, and cheap. */
  private get canSampleWidely(): boolean {
    const { download, estimatedSize, size } = this.origin;
    return estimatedSize === null && (download === null || size <= this.tuning.gzipHeadBytes);
  }

  private survey(choices: Choices): Promise<Reading> {
    const args = { choices, spread: this.canSampleWidely };
    return this.runOn(this.origin.spec(), 'survey', args, { patienceMs: this.tuning.stallMs });
  }

  private async takeIn(): Promise<void> {
    if (this.closed) return;
    const latest = await this.origin.refresh();
    const overdue = this.backlog?.change;
    const change = overdue && !overdue.intact ? overdue : (latest ?? overdue);
    if (this.closed) return;
    if (this.origin.unavailable !== null) {
      if (latest) this.announce({ kind: 'missing', previousSize: this.size, intact: true });
    } else if (change) {
      try {
        // Until gzip was unpacked to its end for the first time, only its head could be sampled.
        const unveiled = !this.sampledWidely && this.origin.packed !== null && this.canSampleWidely;
        const stale = !change.intact || unveiled || worthRevisiting(this.size, this.origin.size);
        const fresh = stale ? await this.survey(this.choices) : this.reading;
        const reading =
          unveiled && change.intact
            ? widen(this.reading, fresh)
            : revise(this.reading, fresh, change.intact ? this.size : null, this.origin.size);
        if (!change.intact) this.edition++;
        this.adopt(reading, !change.intact, change.kind);
      } catch (error) {
        this.backlog = { change, problem: messageOf(error) };
      }
    } else {
      // The same bytes may now go by another identity, as after a share was mounted again.
      this.source = this.origin.spec();
    }
  }

  private adopt(reading: Reading, restart: boolean, kind: DocumentChange['kind']): void {
    const previousSize = this.size;
    const reread = !restart && reading !== this.reading;
    this.source = this.origin.spec();
    this.growing = this.origin.estimatedSize !== null;
    this.expectedSize = this.origin.estimatedSize ?? this.size;
    this.sampledWidely = this.canSampleWidely || (this.sampledWidely && !restart);
    this.reading = reading;
    this.backlog = null;
    if (restart || reread) {
      this.outlasting = reread && this.origin.packed ? this.generation : -1;
      this.generation++;
    }
    for (const follower of [...this.followers]) {
      if (restart || reread) follower.restart();
      else follower.extend(previousSize);
    }
    this.announce({ kind, previousSize, intact: !restart || kind === 'reinterpreted' });
    if (reread) this.announce({ kind: 'reinterpreted', previousSize, intact: true });
  }

  private announce(change: DocumentChange): void {
    this.changes.fire(change);
    this.progress.fire();
  }
}
