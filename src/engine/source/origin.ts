import type { ChangeKind, PackedStatus } from '../../model/status';
import type { Section } from '../cache/entry';
import type { SourceSpec } from './open-source';

export interface OriginChange {
  readonly kind: ChangeKind;
  /** Every byte that could be read before is still there, unchanged. */
  readonly intact: boolean;
}

/** `active`: someone is looking. `background`: changes may be noticed late, at next to no cost. */
export type WatchMode = 'active' | 'background' | 'off';

/** What reading a remote file takes. */
export interface Download {
  readonly host: string;
  readonly bytes: number;
}

/** The host's side of a source: it knows the current snapshot and notices when there is a newer one. */
export interface Origin {
  /** Of the current snapshot. It and `spec` change only inside `refresh`. */
  readonly size: number;
  readonly estimatedSize: number | null;
  /** Reading here and there costs real time or traffic, so nothing is read that was not asked for. */
  readonly costly: boolean;
  /** Reading from a new place may first take reading this many bytes before it. */
  readonly seekBytes: number;
  readonly unavailable: string | null;
  /** The local files that are being read, which no export may replace. */
  readonly localPaths: readonly string[];
  readonly warnings: readonly string[];
  /** Set when the bytes are unpacked from gzip. */
  readonly packed: PackedStatus | null;
  /** Set when they come from a server. */
  readonly download: Download | null;
  /** Names the entry in the index cache. It holds no secret. */
  readonly key: string;
  spec(): SourceSpec;
  /** What a later session needs to recognise the current snapshot. */
  stamp(): Section;
  /** Whether the current snapshot starts with the stamped one. If so, takes over what that had found out. */
  resume(stamp: Section): Promise<boolean>;
  /** Moves to the newest snapshot. Never rejects, and is never called while an earlier call runs. */
  refresh(): Promise<OriginChange | null>;
  /** Calls `suspect` whenever a refresh may be due. Replaces the earlier watch. */
  watch(mode: WatchMode, suspect: () => void): void;
  /** Answers a worker's `askHost`. `sweeping`: the task is one of many that read all of the source. */
  answer?(question: unknown, signal: AbortSignal, sweeping: boolean): Promise<unknown>;
  dispose(): void;
}

/** The first and the last few kilobytes. */
export interface Ends {
  readonly head: Uint8Array;
  readonly tail: Uint8Array;
}

/** Bytes as they are stored, on a disk or on a server. */
export interface StoredOrigin extends Origin {
  readonly ends: Ends;
}
