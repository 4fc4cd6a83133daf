/** `lf` takes LF, CRLF, CR CR LF and any mix of them. `cr` takes CR alone and LF CR. */
export type Terminator = 'lf' | 'cr';

export interface TextFormat {
  /** An id from `ENCODINGS`. */
  readonly encoding: string;
  /** Length in bytes of the byte-order mark, or 0. The first line starts here. */
  readonly bom: number;
  /** Neither a byte-order mark, valid UTF-8 nor the user settled the encoding. */
  readonly guessed: boolean;
  readonly terminator: Terminator;
  /** What the samples held, for display. */
  readonly endings: 'LF' | 'CRLF' | 'CR' | 'LF CR' | 'CR CR LF' | 'Mixed';
  /** The samples do not look like text. */
  readonly binary: boolean;
}

export interface ScanStatus {
  readonly state: 'idle' | 'running' | 'paused' | 'done' | 'failed';
  /** Lines or hits found so far; exact when `done`. */
  readonly count: number;
  readonly scannedBytes: number;
  readonly totalBytes: number;
  readonly secondsLeft: number | null;
  /** No block has finished for some seconds, as with a regex that backtracks without end. */
  readonly stalled: boolean;
  readonly error: string | null;
}

/** What the user is told of work that has stalled. */
export const STALLED =
  'No progress. The pattern may be too slow for one of the lines, or the file slow to read.';

/** How the bytes behind a name changed. A new generation starts unless the old bytes all still hold. */
export type ChangeKind = 'appended' | 'truncated' | 'rewritten' | 'replaced' | 'missing' | 'returned';

/** Where the gzip data behind a document lies in the stored file. */
export interface PackedStatus {
  /** It is one stream inside a file of another kind. */
  readonly embedded: boolean;
  readonly start: number;
  /** Null until the end of an embedded stream is found. */
  readonly end: number | null;
}

export interface DocumentStatus {
  /** Rises whenever offsets, rows and counts from before no longer hold. */
  readonly generation: number;
  /** Bytes that can be read now. */
  readonly size: number;
  /** Set while the source is still finding out its own size, as gzip does: its best guess. */
  readonly estimatedSize: number | null;
  readonly format: TextFormat;
  readonly lines: ScanStatus;
  /** The exact count once `lines.state` is `done`; until then an estimate. */
  readonly lineCount: number;
  /** Why the source cannot be read at the moment. */
  readonly unavailable: string | null;
  /** Faults of the source that leave the rest readable. */
  readonly warnings: readonly string[];
}
