// What passes between the pool and a worker: messages for tasks, and shared words for what cannot wait
// for a busy worker's event loop.
import type { MessagePort } from 'node:worker_threads';
import { type ErrorCode, messageOf, ViewerError } from '../errors';
import type { Snapshot } from './open-file';

/** Indexes into the shared control words. */
export const CANCEL = 0;
/** Counts up as the task gets on. */
export const BEAT = 1;
/** 1 while the task computes, as opposed to starting up or waiting for its source. */
export const COMPUTING = 2;
export const ANSWERED = 3;
export const CONTROL_WORDS = 4;

export interface WorkerSetup {
  readonly distDir: string;
  readonly simd: boolean;
  readonly control: Int32Array;
  /** Carries the answers to `askHost`. */
  readonly answers: MessagePort;
}

export interface TaskMessage {
  readonly task: string;
  readonly snapshot: Snapshot;
  readonly args: unknown;
}

export type Outcome = { readonly value: unknown } | { readonly code: ErrorCode; readonly message: string };

export type WorkerMessage = Outcome | { readonly question: unknown };

export function failure(error: unknown): Outcome {
  return { code: error instanceof ViewerError ? error.code : 'failed', message: messageOf(error) };
}

export function unwrap(outcome: Outcome): unknown {
  if ('value' in outcome) return outcome.value;
  throw new ViewerError(outcome.code, outcome.message);
}
