// Stepping from line to line around any offset, with no index. Where the index has counted a block and found
// no terminator, that block is skipped, which makes a line of gigabytes quick to cross.
import type { OpenFile } from '../scan/open-file';
import { endingUnits, MAX_COMPANIONS } from './line-ending';
import { PageCache } from './page-cache';

const MAX_PAGE_BYTES = 16 * 1024;

export class Lines {
  readonly cache: PageCache;
  /** Where the first line starts. */
  readonly first: number;
  readonly size: number;
  private readonly unit: number;
  /** Which byte of a terminator's code unit is not zero. */
  private readonly lane: number;
  private readonly terminator: number;
  private readonly companion: number;

  constructor(private readonly file: OpenFile) {
    const { codec, format, source, tuning } = file;
    this.cache = new PageCache(source, Math.min(MAX_PAGE_BYTES, tuning.blockSize));
    this.size = source.size;
    this.first = Math.min(format.bom, source.size);
    this.unit = codec.unit;
    this.lane = codec.bigEndian ? 1 : 0;
    ({ terminator: this.terminator, companion: this.companion } = endingUnits(format));
  }

  /** The start of the line that holds `offset`, or -1 if that is more than `reach` bytes back. */
  start(offset: number, reach = Infinity): number {
    const floor = offset - reach;
    const found = this.lastTerminator(Math.max(this.first, floor - this.unit), this.aligned(offset));
    const start = found < 0 ? this.first : found + this.unit;
    return start >= floor ? start : -1;
  }

  /** Where the line after the one that holds `offset` starts, or `size`; -1 if that is beyond `limit`. */
  end(offset: number, limit = Infinity): number {
    const found = this.firstTerminator(this.aligned(offset), Math.min(limit, this.size));
    const end = found < 0 ? this.size : found + this.unit;
    return end <= limit ? end : -1;
  }

  /** The first line start in `[from, to)`, or -1. */
  startWithin(from: number, to: number): number {
    const start = from <= this.first ? this.first : this.end(from - 1, to);
    return start < Math.min(to, this.size) ? start : -1;
  }

  /** Where the text stops in the line that ends at `end` and starts at or before `start`. */
  contentEnd(start: number, end: number): number {
    if (end % this.unit !== 0) return end;
    if (end > start && this.holds(end - this.unit, this.terminator)) end -= this.unit;
    for (let left = MAX_COMPANIONS; left > 0 && end > start; left--) {
      if (!this.holds(end - this.unit, this.companion)) break;
      end -= this.unit;
    }
    return end;
  }

  /** The last line has no terminator yet. */
  endsOpen(): boolean {
    if (this.size <= this.first) return false;
    return this.size % this.unit !== 0 || !this.holds(this.size - this.unit, this.terminator);
  }

  /** The start of the line `count` lines before the one that starts at `start`, or of the first line. */
  back(start: number, count: number): number {
    for (; count > 0 && start > this.first; count--) start = this.start(start - 1);
    return start;
  }

  /** The start of the line `count` lines after the one that starts at `start`, or `size`. */
  ahead(start: number, count: number): number {
    for (; count > 0 && start < this.size; count--) start = this.end(start);
    return start;
  }

  /** The start of the character that holds `offset`. */
  charStart(offset: number): number {
    const floor = Math.max(this.first, offset - this.file.tuning.lineLimit);
    return offset >= this.size ? this.size : this.file.codec.charStart(this.cache.byteAt, offset, floor);
  }

  /** Whether the code unit at `offset` is this ASCII character. */
  holds(offset: number, character: number): boolean {
    const { byteAt } = this.cache;
    return (
      byteAt(offset + this.lane) === character && (this.unit === 1 || byteAt(offset + 1 - this.lane) === 0)
    );
  }

  private aligned(offset: number): number {
    return offset - (offset % this.unit);
  }

  private isTerminator(page: Buffer, index: number): boolean {
    return this.unit === 1 || (index % 2 === this.lane && page[index + 1 - 2 * this.lane] === 0);
  }

  /** The first terminator that starts in `[from, to)`, or -1. */
  private firstTerminator(from: number, to: number): number {
    const { pageSize } = this.cache;
    for (let at = from; at < to; at = this.skipAhead(at - (at % pageSize) + pageSize)) {
      const base = at - (at % pageSize);
      const page = this.cache.page(base / pageSize);
      let index = page.indexOf(this.terminator, at - base);
      while (index >= 0 && !this.isTerminator(page, index)) index = page.indexOf(this.terminator, index + 1);
      if (index >= 0) return base + index - this.lane < to ? base + index - this.lane : -1;
    }
    return -1;
  }

  /** The last terminator that starts in `[from, to)`, or -1. */
  private lastTerminator(from: number, to: number): number {
    const { pageSize } = this.cache;
    for (let at = to; at > from;) {
      const base = Math.floor((at - 1) / pageSize) * pageSize;
      const page = this.cache.page(base / pageSize);
      let index = page.lastIndexOf(this.terminator, at - 1 - base);
      while (index >= 0 && !this.isTerminator(page, index)) {
        index = index === 0 ? -1 : page.lastIndexOf(this.terminator, index - 1);
      }
      if (index >= 0) return base + index - this.lane >= from ? base + index - this.lane : -1;
      at = this.skipBack(base);
    }
    return -1;
  }

  private skipAhead(offset: number): number {
    const { blockSize } = this.file.tuning;
    if (offset % blockSize !== 0) return offset;
    return Math.max(offset, this.file.lineTable.nextOccupied(offset / blockSize, 1) * blockSize);
  }

  private skipBack(offset: number): number {
    const { blockSize } = this.file.tuning;
    const block = offset / blockSize - 1;
    if (!Number.isInteger(block) || this.file.lineTable.count(block) !== 0) return offset;
    return (this.file.lineTable.nextOccupied(block, -1) + 1) * blockSize;
  }
}
