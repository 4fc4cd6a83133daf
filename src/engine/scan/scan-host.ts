import type { TextFormat } from '../../model/status';
import type { Emitter } from '../emitter';
import type { Job } from '../export/job';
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
  /** `size`, or while `growing` what it is likely to become. */
  readonly expectedSize: number;
  readonly generation: number;
  /** Rises when the bytes are replaced, and not when the same ones are read another way. */
  readonly edition: number;
  readonly format: TextFormat;
  /** `Tuning.pageBudget`, or nothing where reading is costly. */
  readonly pageBudget: number;
  /** The fewest blocks that are worth a task, given what it takes the source to get to the first. */
  readonly minBatch: number;
  /** The source is still finding out its size, so reaching `size` is not the end. */
  readonly growing: boolean;
  readonly unavailable: string | null;
  readonly progress: Emitter;
  readonly followers: Set<Follower>;
  /** Waits until the first `offset` bytes can be read, or all there are. Only gzip ever has to. */
  reach(offset: number, job?: Job): Promise<void>;
  run<N extends TaskName>(task: N, args: TaskArgs<N>, options?: RunOptions): Promise<TaskResult<N>>;
}
