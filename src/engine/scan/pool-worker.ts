import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { cancelled, ViewerError } from '../errors';
import * as channel from './channel';

/** A cancelled task stops at its next read. One that has not by now is inside a regex, and is ended by force. */
const CANCEL_GRACE_MS = 120;
/** Tasks make short-lived garbage only; V8's default lets each worker's share of it grow past 40 MB. */
const YOUNG_GENERATION_MB = 4;

export interface Assignment {
  readonly message: channel.TaskMessage;
  readonly answer?: (question: unknown, signal: AbortSignal) => Promise<unknown>;
  readonly settle: (outcome: channel.Outcome) => void;
}

/** The host's handle on one worker thread. */
export class PoolWorker {
  /** A worker that has died or was ended takes no more tasks. */
  alive = true;
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * channel.CONTROL_WORDS));
  private readonly answers = new MessageChannel();
  private readonly thread: Worker;
  private assignment: Assignment | null = null;
  private asking: AbortController | null = null;
  private grace: NodeJS.Timeout | undefined;
  private lastBeat = 0;
  private lastBeatAt = 0;

  constructor(distDir: string, simd: boolean) {
    const workerData: channel.WorkerSetup = {
      distDir,
      simd,
      control: this.control,
      answers: this.answers.port2,
    };
    this.thread = new Worker(join(distDir, 'worker.js'), {
      workerData,
      transferList: [this.answers.port2],
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
    this.thread.on('message', (message: channel.WorkerMessage) => {
      if ('question' in message) void this.answer(message.question);
      else this.settle(message);
    });
    this.thread.on('error', (error) => void this.end(crashed(error.message)));
    this.thread.on('exit', (code) => void this.end(crashed(`it exited with code ${code}`)));
  }

  start(assignment: Assignment): void {
    this.assignment = assignment;
    this.lastBeatAt = performance.now();
    Atomics.store(this.control, channel.CANCEL, 0);
    this.thread.postMessage(assignment.message);
  }

  cancel(): void {
    Atomics.store(this.control, channel.CANCEL, 1);
    this.asking?.abort();
    this.grace ??= setTimeout(() => this.endIfStarted(), CANCEL_GRACE_MS);
  }

  /** For how long the task has computed without a heartbeat. It is as exact as the calls are frequent. */
  silentMs(): number {
    const beat = Atomics.load(this.control, channel.BEAT);
    if (beat !== this.lastBeat || Atomics.load(this.control, channel.COMPUTING) === 0) {
      this.lastBeat = beat;
      this.lastBeatAt = performance.now();
    }
    return performance.now() - this.lastBeatAt;
  }

  /** Ends the thread, which closes its handles, and fails its task with `reason`. */
  async end(reason: ViewerError): Promise<void> {
    this.alive = false;
    this.asking?.abort();
    this.answers.port1.close();
    const ended = this.thread.terminate();
    this.settle(channel.failure(reason));
    await ended;
  }

  /** A worker that is still loading is in no regex. Ending it would only start another, as slow as it. */
  private endIfStarted(): void {
    if (Atomics.load(this.control, channel.BEAT) !== 0) void this.end(cancelled());
    else this.grace?.refresh();
  }

  private settle(outcome: channel.Outcome): void {
    const assignment = this.assignment;
    this.assignment = null;
    clearTimeout(this.grace);
    this.grace = undefined;
    assignment?.settle(outcome);
  }

  private async answer(question: unknown): Promise<void> {
    this.asking = new AbortController();
    let outcome: channel.Outcome;
    try {
      outcome = { value: await this.assignment?.answer?.(question, this.asking.signal) };
    } catch (error) {
      outcome = channel.failure(error);
    }
    this.asking = null;
    this.answers.port1.postMessage(outcome);
    Atomics.store(this.control, channel.ANSWERED, 1);
    Atomics.notify(this.control, channel.ANSWERED);
  }
}

function crashed(cause: string): ViewerError {
  return new ViewerError('failed', `A background worker stopped unexpectedly: ${cause}.`);
}
