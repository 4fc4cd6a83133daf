import type { ByteSource } from '../byte-source';

/** Small enough that the first page of a remote archive costs little, large enough to make reads rare. */
const BUFFER_BYTES = 64 * 1024;

/** Buffered, mostly forward reading of the compressed bytes. It outlives a task; its source does not. */
export class Input {
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private start = 0;
  private length = 0;

  /** For reading another source, or one that may have changed. */
  forget(): void {
    this.length = 0;
  }

  /** Bytes from `offset` on, valid until the next call: `atLeast` or more, unless the source ends first. */
  at(source: ByteSource, offset: number, atLeast = 1): Uint8Array {
    if (offset < this.start || offset + atLeast > this.start + this.length) {
      this.length = 0;
      this.start = offset;
      if (offset < source.size) this.length = source.read(this.buffer, offset);
    }
    return this.buffer.subarray(offset - this.start, this.length);
  }

  /** The offset of the first byte from `offset` on that passes `test`, or the size of the source. */
  find(source: ByteSource, offset: number, test: (byte: number) => boolean): number {
    for (let bytes = this.at(source, offset); bytes.length > 0; bytes = this.at(source, offset)) {
      const index = bytes.findIndex(test);
      if (index >= 0) return offset + index;
      offset += bytes.length;
    }
    return source.size;
  }
}
