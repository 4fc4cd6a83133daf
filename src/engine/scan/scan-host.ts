import type { Emitter } from '../emitter';
import type { Tuning } from '../tuning';
import type { RunOptions } from './pool';
import type { TaskArgs, TaskName, TaskResult } from './tasks';

/** What every scan of a document is told when its bytes change. */
export interface Follower {
  /** The old bytes still hold. More may have been added, or the source may be readable again. */
  extend(previousSize: number): void;
  /** Nothing known still holds. */
  restart(): void;
  close(): void;
}

/** What a scan needs of its document. */
export interface ScanHost {
  readonly tuning: Tuning;
  readonly size: number;
  readonly generation: number;
  /** `Tuning.pageBudget`, or nothing where reading is costly. */
  readonly pageBudget: number;
  /** The source is still finding out its size, so reaching `size` is not the end. */
  readonly growing: boolean;
  readonly unavailable: string | null;
  readonly progress: Emitter;
  readonly followers: Set<Follower>;
  run<N extends TaskName>(task: N, args: TaskArgs<N>, options?: RunOptions): Promise<TaskResult<N>>;
}
