// Whole lines in the heap with a table of where they start: what every text scan works on.
import { endingUnits, MAX_COMPANIONS } from '../text/line-ending';
import { DEFAULT_TUNING } from '../tuning';
import { narrowed, readText, TEXT } from './buffers';
import { heap, heapWords, reserve } from './heap';
import type { OpenFile } from './open-file';

/** A chunk is at most `lineLimit` and one code unit, and every byte of it may end a line. */
export const MAX_CHUNK_LINES = DEFAULT_TUNING.lineLimit + 4;
export const STARTS = reserve(4 * (MAX_CHUNK_LINES + 2));
const TRAITS = reserve(4);
/** What is read past the end of a range at first; most last lines end within it. */
export const OVERHANG_BYTES = 1024;
/** The system copies a sixth faster when an offset and its address fall alike in a cache line. */
export const CACHE_LINE = 64;

/** Steps through the lines that start in a range. Only one chunk can be in use at a time. */
export class Chunk {
  /** For each line, and for the end of the last, its address in the narrowed text (see `buffers.ts`). */
  readonly starts = heapWords.subarray(STARTS >> 2);
  count = 0;
  /** The chunk is one line longer than `lineLimit`, of which only that much is in the heap. */
  long = false;
  /** Some code unit is not ASCII. */
  hasHigh = false;
  hasEscape = false;
  /** The last line is the file's last, and has no terminator. */
  open = false;
  private base = TEXT;
  /** The address of the first byte in `TEXT`, its offset, and how many there are. */
  private first = TEXT;
  private position: number;
  private filled = 0;
  /** Where the line after this chunk starts; -1 after a long line whose end nobody has needed yet. */
  private following: number;
  private readonly unit: number;
  private readonly terminator: number;
  private readonly companion: number;

  constructor(
    readonly file: OpenFile,
    from: number,
    private readonly to: number,
  ) {
    const start = file.lines.startWithin(from, to);
    this.position = this.following = start < 0 ? Infinity : start;
    this.unit = file.codec.unit;
    ({ terminator: this.terminator, companion: this.companion } = endingUnits(file.format));
  }

  /** Loads the next lines; false when there are none left. */
  next(): boolean {
    const { source, lines, tuning } = this.file;
    const start = this.following < 0 ? lines.startWithin(this.position + 1, this.to) : this.following;
    if (start < 0 || start >= Math.min(this.to, source.size)) return false;
    // What was read beyond the last whole line is kept, so that a source sees only sequential reads.
    const kept = Math.max(0, this.position + this.filled - start);
    const end = this.first + this.filled;
    this.first = TEXT + (start % CACHE_LINE);
    heap.copyWithin(this.first, end - kept, end);
    this.position = start;
    this.filled = kept;
    let wanted = Math.min(tuning.blockSize, 2 * Math.ceil((this.to - start + OVERHANG_BYTES) / 2));
    do {
      const room = tuning.lineLimit + this.unit - this.filled;
      const at = this.first - TEXT + this.filled;
      this.filled += readText(this.file, at, start + this.filled, Math.min(wanted, room));
      this.split();
      wanted = Math.max(wanted, this.filled);
    } while (this.count === 0 && this.filled <= tuning.lineLimit);
    this.long = this.count === 0 || this.offset(1) - start > tuning.lineLimit;
    if (this.long) {
      this.count = 1;
      this.open = false;
      this.starts[1] = this.base + tuning.lineLimit / this.unit;
      this.following = -1;
    } else {
      for (; this.offset(this.count - 1) >= this.to; this.count--) this.open = false;
      this.following = this.offset(this.count);
    }
    return true;
  }

  /** Where line `line` starts in the file. */
  offset(line: number): number {
    return this.position + Math.min(this.filled, (this.starts[line] - this.base) * this.unit);
  }

  /** Where the line after it starts. For a long line this reads on to its end. */
  end(line: number): number {
    if (!this.long) return this.offset(line + 1);
    if (this.following < 0) this.following = this.file.lines.end(this.offset(1));
    return this.following;
  }

  /** The index of the first line that starts at or after `offset`, or `count`. */
  lineFrom(offset: number): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      if (this.offset(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The narrowed address at which the line's text stops and its ending starts. */
  contentEnd(line: number): number {
    const start = this.starts[line];
    let end = this.starts[line + 1];
    if (this.long) return end;
    if (!this.open || line < this.count - 1) end--;
    for (let left = MAX_COMPANIONS; left > 0 && end > start && heap[end - 1] === this.companion; left--)
      end--;
    return end;
  }

  /** Turns a narrowed address into the address of the source's own bytes. */
  address(narrow: number): number {
    return this.first + Math.min(this.filled, (narrow - this.base) * this.unit);
  }

  /** Turns a narrowed address into an offset in the file. */
  offsetAt(narrow: number): number {
    return this.position + this.address(narrow) - this.first;
  }

  /** The decoded line without its ending, escape sequences included. */
  text(line: number): string {
    const start = this.starts[line];
    const end = this.contentEnd(line);
    return this.hasHigh
      ? this.file.codec.decode(heap, this.address(start), this.address(end))
      : heap.toString('latin1', start, end);
  }

  private split(): void {
    const { starts, file } = this;
    this.base = starts[0] = narrowed(file, this.filled, this.first);
    const end = this.base + Math.ceil(this.filled / this.unit);
    this.count = file.kernels.splitLines(this.base, end, this.terminator, STARTS + 4, TRAITS);
    this.hasHigh = (heap[TRAITS] & 1) !== 0;
    this.hasEscape = (heap[TRAITS] & 2) !== 0;
    this.open = this.position + this.filled === file.source.size && starts[this.count] < end;
    if (!this.open) return;
    starts[++this.count] = end;
    // Kernels stop at a terminator, not at an address.
    heap[end] = this.terminator;
  }
}
