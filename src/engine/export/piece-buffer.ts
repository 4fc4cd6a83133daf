/** The worker's end of the pipeline: collects one piece in the shared buffer, or in a larger one if it must. */
export class PieceBuffer {
  private memory: Uint8Array;
  private used = 0;

  constructor(buffer: SharedArrayBuffer) {
    this.memory = new Uint8Array(buffer);
  }

  /** What the task returns. The pipeline keeps a buffer that has grown, so growing is rare. */
  get bytes(): Uint8Array {
    return this.memory.subarray(0, this.used);
  }

  /** Adds `length` bytes and returns them to be filled, before the next call. */
  extend(length: number): Uint8Array {
    const start = this.used;
    if (start + length > this.memory.length) {
      const larger = new Uint8Array(new SharedArrayBuffer(Math.max(start + length, this.memory.length * 2)));
      larger.set(this.bytes);
      this.memory = larger;
    }
    this.used += length;
    return this.memory.subarray(start, this.used);
  }

  append(bytes: Uint8Array): void {
    // `set` copies into shared memory a word or even a byte at a time; `fill` with a pattern is a memcpy.
    const target = this.extend(bytes.length);
    if (bytes.length > 0) Buffer.from(target.buffer, target.byteOffset, target.length).fill(bytes);
  }
}
