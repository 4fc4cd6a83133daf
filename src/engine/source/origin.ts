import type { ChangeKind } from '../../model/status';
import type { SourceSpec } from './open-source';

export interface OriginChange {
  readonly kind: ChangeKind;
  /** Every byte that could be read before is still there, unchanged. */
  readonly intact: boolean;
}

/** `active`: someone is looking. `background`: changes may be noticed late, at next to no cost. */
export type WatchMode = 'active' | 'background' | 'off';

/** The host's side of a source: it knows the current snapshot and notices when there is a newer one. */
export interface Origin {
  /** Of the current snapshot. It and `spec` change only inside `refresh`. */
  readonly size: number;
  readonly estimatedSize: number | null;
  /** Reading here and there costs real time or traffic, so nothing is read that was not asked for. */
  readonly costly: boolean;
  readonly unavailable: string | null;
  /** The local files that are being read, which no export may replace. */
  readonly localPaths: readonly string[];
  readonly warnings: readonly string[];
  spec(): SourceSpec;
  /** Moves to the newest snapshot. Never rejects, and is never called while an earlier call runs. */
  refresh(): Promise<OriginChange | null>;
  /** Calls `suspect` whenever a refresh may be due. Replaces the earlier watch. */
  watch(mode: WatchMode, suspect: () => void): void;
  /** Answers a worker's `askHost`. */
  answer?(question: unknown, signal: AbortSignal): Promise<unknown>;
  dispose(): void;
}
