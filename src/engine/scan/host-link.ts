// A running task's link to the pool.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { cancelled } from '../errors';
import { ANSWERED, BEAT, CANCEL, COMPUTING, type Outcome, unwrap, type WorkerSetup } from './channel';

const setup = workerData as WorkerSetup;

/** Shows that the task is getting on, and throws if it was cancelled. Every read of the source calls it. */
export function heartbeat(): void {
  Atomics.add(setup.control, BEAT, 1);
  if (Atomics.load(setup.control, CANCEL) !== 0) throw cancelled();
}

export function setComputing(computing: boolean): void {
  Atomics.store(setup.control, COMPUTING, computing ? 1 : 0);
}

/** Blocks until the document's `Origin.answer` has answered on the host's thread. */
export function askHost(question: unknown): unknown {
  Atomics.store(setup.control, ANSWERED, 0);
  parentPort?.postMessage({ question });
  Atomics.wait(setup.control, ANSWERED, 0);
  return unwrap(receiveMessageOnPort(setup.answers)?.message as Outcome);
}
