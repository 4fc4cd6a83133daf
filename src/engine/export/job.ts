import { cancelled } from '../errors';

/** How the caller of long work watches it and stops it. */
export interface Job {
  readonly signal?: AbortSignal;
  /** In bytes of the input. */
  readonly onProgress?: (done: number, total: number) => void;
  /** A user's regex has stopped making progress. The work goes on until it is cancelled. */
  readonly onStall?: () => void;
}

export function throwIfCancelled(job: Job): void {
  if (job.signal?.aborted) throw cancelled();
}
