/** A screen of rows and what is prefetched around it fit in a page or two, which is all that a jump costs. */
export const PAGE_BYTES = 64 * 1024;

/** Gives the place for bytes that have arrived, or throws if they are no longer wanted. */
type Placement = (length: number) => Uint8Array;

export const fresh: Placement = (length) => new Uint8Array(length);

interface Page {
  /** Shorter than a page where the resource ended when it was asked for. */
  readonly length: number;
  readonly bytes: Promise<Uint8Array>;
}

/** The most recently used pages of a resource, those on their way included, so that none is asked for twice. */
export class PageCache {
  /** In order of use, the oldest first. */
  private readonly pages = new Map<number, Page>();

  constructor(
    private readonly maxBytes: number,
    private readonly fetch: (from: number, to: number) => Promise<Uint8Array>,
  ) {}

  /** The bytes `[from, to)` of a resource of `size` bytes. */
  async read(from: number, to: number, size: number, place = fresh): Promise<Uint8Array> {
    const first = Math.floor(from / PAGE_BYTES);
    const pages = await Promise.all(this.pagesOf(from, to, size));
    const result = place(to - from);
    for (const [i, bytes] of pages.entries()) {
      const start = (first + i) * PAGE_BYTES;
      result.set(bytes.subarray(Math.max(0, from - start), to - start), Math.max(0, start - from));
    }
    return result;
  }

  /** A page that fails is forgotten, so the failure is met again by whoever reads it. */
  prefetch(from: number, to: number, size: number): void {
    void this.pagesOf(from, to, size);
  }

  /** Takes in the first page, which came with the opening request. */
  seed(bytes: Uint8Array): void {
    this.pages.set(0, { length: bytes.length, bytes: Promise.resolve(bytes) });
  }

  /** Neighbouring missing pages share one request. */
  private pagesOf(from: number, to: number, size: number): Promise<Uint8Array>[] {
    const first = Math.floor(from / PAGE_BYTES);
    const end = Math.ceil(to / PAGE_BYTES);
    const held = (index: number): boolean =>
      (this.pages.get(index)?.length ?? 0) >= Math.min(PAGE_BYTES, to - index * PAGE_BYTES);
    const parts: Promise<Uint8Array>[] = [];
    for (let index = first; index < end; index++) {
      if (!held(index)) {
        let runEnd = index + 1;
        while (runEnd < end && !held(runEnd)) runEnd++;
        this.request(index * PAGE_BYTES, Math.min(size, runEnd * PAGE_BYTES));
      }
      parts.push(this.use(index));
    }
    for (const index of this.pages.keys()) {
      if (this.pages.size * PAGE_BYTES <= this.maxBytes) break;
      this.pages.delete(index);
    }
    return parts;
  }

  private use(index: number): Promise<Uint8Array> {
    const page = this.pages.get(index) as Page;
    this.pages.delete(index);
    this.pages.set(index, page);
    return page.bytes;
  }

  private request(from: number, to: number): void {
    const run = this.fetch(from, to);
    for (let start = from; start < to; start += PAGE_BYTES) {
      const index = start / PAGE_BYTES;
      const length = Math.min(PAGE_BYTES, to - start);
      // A copy, so that one page in use does not keep its whole run alive.
      const page = { length, bytes: run.then((bytes) => bytes.slice(start - from, start - from + length)) };
      this.pages.set(index, page);
      page.bytes.catch(() => this.pages.get(index) === page && this.pages.delete(index));
    }
  }
}
