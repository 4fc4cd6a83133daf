// One set of worker threads for every document. Each lane has its own allowance, so a page never queues
// behind a scan, and a worker stuck in a regex stops counting against its lane.
import { cancelled, ViewerError } from '../errors';
import type { Tuning } from '../tuning';
import { failure, type Outcome, type TaskMessage, unwrap } from './channel';
import { type Assignment, PoolWorker } from './pool-worker';

export type Lane = 'view' | 'scan';

export interface RunOptions {
  readonly lane?: Lane;
  readonly signal?: AbortSignal;
  /** Ends the task with a `stalled` error when it computes this long without progress. */
  readonly patienceMs?: number;
  /** Called once if the task computes for `Tuning.stallMs` without progress. */
  readonly onStall?: () => void;
  /** For a task of a whole-file scan: the bytes that the scan has yet to read. A remote source asks first. */
  readonly sweep?: number;
}

interface Ticket extends Assignment {
  readonly lane: Lane;
  readonly options: RunOptions;
  worker?: PoolWorker;
  stalled?: boolean;
  /** It no longer counts against its lane. */
  stuck?: boolean;
}

/** Two, so that one slow request does not hold up paging. */
const VIEW_WORKERS = 2;
/** Looking for a hit with a slow regex may hold both, and pages cannot wait until that counts as a stall. */
const VIEW_STUCK_MS = 100;
const WATCHDOG_MS = 50;
/** An idle worker holds about 15 MB; starting one takes about 30 ms. */
const IDLE_MS = 30_000;

export const STALLED_MESSAGE =
  'The regular expression is making no progress. It may be backtracking without end: avoid a repeat inside a repeat, as in (a+)+.';

export class Pool {
  private idle: PoolWorker[] = [];
  private queue: Ticket[] = [];
  private readonly running = new Set<Ticket>();
  private watchdog: NodeJS.Timeout | undefined;
  private reaper: NodeJS.Timeout | undefined;

  constructor(
    private readonly distDir: string,
    private readonly tuning: Tuning,
  ) {}

  get workerCount(): number {
    return this.idle.length + this.running.size;
  }

  /** Starts the scan workers now, so that they load while the host does something else. */
  warm(): void {
    while (this.workerCount < this.tuning.workers) this.idle.push(this.spawn());
  }

  async run(message: TaskMessage, options: RunOptions, answer?: Assignment['answer']): Promise<unknown> {
    const { signal, lane = 'view' } = options;
    if (signal?.aborted) throw cancelled();
    const outcome = await new Promise<Outcome>((resolve) => {
      const abort = (): void => {
        if (ticket.worker) ticket.worker.cancel();
        else ticket.settle(failure(cancelled()));
      };
      const settle = (result: Outcome): void => {
        signal?.removeEventListener('abort', abort);
        this.retire(ticket);
        resolve(result);
      };
      const ticket: Ticket = { message, lane, options, answer, settle };
      signal?.addEventListener('abort', abort);
      this.queue.push(ticket);
      this.dispatch();
    });
    if (signal?.aborted) throw cancelled();
    return unwrap(outcome);
  }

  /** Cancels every task and ends every worker. The pool starts new ones if it is used again. */
  async drain(): Promise<void> {
    for (const ticket of this.queue.splice(0)) ticket.settle(failure(cancelled()));
    const workers = [...this.idle.splice(0), ...[...this.running].flatMap(({ worker }) => worker ?? [])];
    const ended = workers.map((worker) => worker.end(cancelled()));
    clearTimeout(this.reaper);
    await Promise.all(ended);
  }

  private spawn(): PoolWorker {
    return new PoolWorker(this.distDir, this.tuning.simd);
  }

  private hasRoom(lane: Lane): boolean {
    let busy = 0;
    for (const ticket of this.running) if (ticket.lane === lane && !ticket.stuck) busy++;
    return busy < (lane === 'view' ? VIEW_WORKERS : this.tuning.workers);
  }

  private dispatch(): void {
    this.idle = this.idle.filter((worker) => worker.alive);
    for (;;) {
      const index = this.queue.findIndex(({ lane }) => this.hasRoom(lane));
      if (index < 0) break;
      const [ticket] = this.queue.splice(index, 1);
      ticket.worker = this.idle.pop() ?? this.spawn();
      this.running.add(ticket);
      ticket.worker.start(ticket);
    }
    clearTimeout(this.reaper);
    if (this.running.size > 0) {
      this.watchdog ??= setInterval(() => this.lookForStalls(), WATCHDOG_MS);
    } else {
      clearInterval(this.watchdog);
      this.watchdog = undefined;
      this.reaper = setTimeout(() => this.endSpareWorkers(), IDLE_MS).unref();
    }
  }

  private retire(ticket: Ticket): void {
    this.queue = this.queue.filter((other) => other !== ticket);
    this.running.delete(ticket);
    if (ticket.worker?.alive) {
      // A worker that stood in for a stuck one is not kept: a followed log would never let the pool fall idle.
      if (this.workerCount < this.tuning.workers + VIEW_WORKERS) this.idle.push(ticket.worker);
      else void ticket.worker.end(cancelled());
    }
    this.dispatch();
  }

  private lookForStalls(): void {
    for (const ticket of [...this.running]) {
      const silentMs = ticket.worker?.silentMs() ?? 0;
      if (silentMs > (ticket.options.patienceMs ?? Infinity)) {
        void ticket.worker?.end(new ViewerError('stalled', STALLED_MESSAGE));
      } else if (silentMs > this.tuning.stallMs && !ticket.stalled) {
        ticket.stalled = ticket.stuck = true;
        ticket.options.onStall?.();
        this.dispatch();
      } else if (silentMs > VIEW_STUCK_MS && ticket.lane === 'view' && !ticket.stuck) {
        ticket.stuck = true;
        this.dispatch();
      }
    }
  }

  private endSpareWorkers(): void {
    for (const worker of this.idle.splice(0, this.idle.length - 1)) void worker.end(cancelled());
  }
}
