import type { ByteSource } from '../byte-source';
import type { SourceSpec } from '../open-source';
import { SLICE_BYTES, type GzipStream } from './cursor';
import { forgetCursors, packedChanged, withCursor } from './cursors';

export interface GzipSpec extends Omit<GzipStream, 'packed'> {
  readonly kind: 'gzip';
  readonly packed: SourceSpec;
  readonly size: number;
}

/** The first `size` unpacked bytes of a gzip stream, all of which the pass has been over. */
export class GzipSource implements ByteSource {
  constructor(
    private readonly stream: GzipStream,
    readonly size: number,
  ) {}

  read(target: Uint8Array, offset: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - offset));
    for (let done = 0; done < length; done += SLICE_BYTES) {
      this.readSlice(target.subarray(done, Math.min(length, done + SLICE_BYTES)), offset + done);
    }
    return length;
  }

  verify(): void {
    try {
      this.stream.packed.verify();
    } catch (error) {
      forgetCursors(this.stream);
      throw error;
    }
  }

  close(): void {
    this.stream.packed.close();
  }

  private readSlice(target: Uint8Array, offset: number): void {
    withCursor(this.stream, offset, (cursor) => {
      if (cursor.advance(this.stream, offset + target.length)) throw packedChanged();
      cursor.copy(target, offset);
    });
  }
}
