/**
 * Bytes by offset, as a worker sees them: a fixed snapshot, read synchronously. A source is opened for one
 * task and closed after it, so that an idle viewer holds no handle.
 */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` from `offset` and returns the count, which is short only at `size`. */
  read(target: Uint8Array, offset: number): number;
  /** Throws a `changed` error unless all that was read belongs to the snapshot. */
  verify(): void;
  close(): void;
}
