import { hasCode } from '../../engine/errors';

/** A key pressed after this long a wait for a scan is impatience or a change of mind, not a further step. */
const PATIENCE_MILLISECONDS = 1500;

/** Runs steps between hits one after another, so that three quick presses of F3 move three hits. */
export class SeekQueue {
  private controller = new AbortController();
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private startedAt = 0;

  constructor(
    private readonly onIdleChange: () => void,
    private readonly scanning: () => boolean = () => true,
  ) {}

  get busy(): boolean {
    return this.waiting > 0;
  }

  /** Resolves when the step has run, or has been overtaken by a cancellation or a change of the file. */
  async add(step: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const overdue = this.busy && performance.now() - this.startedAt > PATIENCE_MILLISECONDS;
    if (overdue && this.scanning()) this.cancel();
    const { signal } = this.controller;
    const done = this.last.then(() => {
      this.startedAt = performance.now();
      return signal.aborted ? undefined : step(signal);
    });
    this.last = done.catch(() => undefined);
    if (this.waiting++ === 0) {
      this.startedAt = performance.now();
      this.onIdleChange();
    }
    try {
      await done;
    } catch (error) {
      if (!signal.aborted && !hasCode(error, 'changed')) throw error;
    } finally {
      if (--this.waiting === 0) this.onIdleChange();
    }
  }

  cancel(): void {
    this.controller.abort();
    this.controller = new AbortController();
  }
}
