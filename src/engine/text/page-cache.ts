import type { ByteSource } from '../source/byte-source';

/** Enough for a row, its line's start and its record's start to be in hand together. */
const PAGES = 16;

/** Kept from task to task, so that paging makes no garbage. A worker runs one task at a time. */
let buffers: Buffer[] = [];

/** Turns the many small, nearby reads of stepping through lines into a few aligned ones. */
export class PageCache {
  private readonly numbers = new Array<number>(PAGES).fill(-1);
  private readonly pages = new Array<Buffer>(PAGES);

  constructor(
    private readonly source: ByteSource,
    readonly pageSize: number,
  ) {
    if (buffers[0]?.length !== pageSize)
      buffers = Array.from({ length: PAGES }, () => Buffer.allocUnsafeSlow(pageSize));
  }

  /** Valid until the next call. The last page of the source is short. */
  page(number: number): Buffer {
    const slot = number % PAGES;
    if (this.numbers[slot] !== number) {
      this.numbers[slot] = -1;
      this.pages[slot] = buffers[slot].subarray(0, this.source.read(buffers[slot], number * this.pageSize));
      this.numbers[slot] = number;
    }
    return this.pages[slot];
  }

  /** -1 outside the source. */
  readonly byteAt = (offset: number): number =>
    offset >= 0 && offset < this.source.size
      ? this.page(Math.floor(offset / this.pageSize))[offset % this.pageSize]
      : -1;

  /** A copy of `[from, to)`. */
  bytes(from: number, to: number): Buffer {
    const copy = Buffer.allocUnsafe(to - from);
    if (copy.length > 2 * this.pageSize) return copy.subarray(0, this.source.read(copy, from));
    for (let at = from; at < to;) {
      const start = at % this.pageSize;
      const length = Math.min(to - at, this.pageSize - start);
      this.page(Math.floor(at / this.pageSize)).copy(copy, at - from, start, start + length);
      at += length;
    }
    return copy;
  }
}
