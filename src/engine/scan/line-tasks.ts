// The worker's side of the line index.
import { endingUnits } from '../text/line-ending';
import type { BlockRange } from './block-table';
import { narrowed, readText } from './buffers';
import type { OpenFile } from './open-file';

/** The terminators in `[from, to)`, where `from` starts a code unit. */
function countTerminators(file: OpenFile, from: number, to: number): number {
  const { blockSize } = file.tuning;
  const { terminator } = endingUnits(file.format);
  let total = 0;
  for (let offset = from; offset < to; offset += blockSize) {
    const length = readText(file, 0, offset, Math.min(blockSize, to - offset));
    const start = narrowed(file, length);
    total += file.kernels.countBytes(start, start + Math.floor(length / file.codec.unit), terminator);
  }
  return total;
}

export interface LineCounts {
  readonly counts: number[];
  /** Set by the task that has the last block. */
  readonly endsOpen?: boolean;
}

export function countLines(file: OpenFile, { first, end }: BlockRange): LineCounts {
  const { blockSize } = file.tuning;
  const counts: number[] = [];
  for (let block = first; block < end; block++) {
    counts.push(countTerminators(file, block * blockSize, (block + 1) * blockSize));
  }
  return end * blockSize >= file.source.size ? { counts, endsOpen: file.lines.endsOpen() } : { counts };
}

/** Up to this far, stepping through cached lines is quicker than another read. */
const STEP_BYTES = 2048;

/** Numbers lines from the index, reading at most `budget` bytes that it has not counted yet. */
export class LineNumbers {
  private readonly knownBlocks: number;
  private offset = 0;
  private line = 1;

  constructor(
    private readonly file: OpenFile,
    private readonly budget: number,
  ) {
    this.knownBlocks = file.lineTable.nextUnknown(0, 1);
  }

  /** The number of the line that holds `offset`. Cheapest when offsets come in ascending order. */
  at(offset: number): number | null {
    const { lines, lineTable, tuning, codec } = this.file;
    offset = Math.min(offset, lines.size - 1);
    offset -= offset % codec.unit;
    const block = Math.min(Math.floor(offset / tuning.blockSize), this.knownBlocks);
    const base = block * tuning.blockSize;
    if (offset < this.offset || this.offset < base) {
      this.offset = base;
      this.line = 1 + lineTable.sum({ first: 0, end: block });
    }
    if (offset - this.offset > Math.max(this.budget, tuning.blockSize)) return null;
    if (offset - this.offset > STEP_BYTES) {
      this.line += countTerminators(this.file, this.offset, offset);
    } else {
      for (let at = this.offset; (at = lines.startWithin(at + 1, offset + 1)) >= 0;) {
        if (at > lines.first) this.line++;
      }
    }
    this.offset = offset;
    return this.line;
  }
}

export function lineAt(file: OpenFile, args: { offset: number; budget: number }): number | null {
  return file.source.size === 0 ? null : new LineNumbers(file, args.budget).at(args.offset);
}

/** The start of the line after the next `count` terminators from `from`; null if the file ends first. */
export function skipLines(file: OpenFile, args: { from: number; count: number }): number | null {
  const { lines } = file;
  const start = lines.ahead(Math.max(args.from, lines.first), args.count);
  return start < lines.size ? start : null;
}

/** The start of the last `count` lines. Whole blocks are counted, or taken from the index, not stepped through. */
export function lastLines(file: OpenFile, { count }: { count: number }): number {
  const { lines, lineTable, tuning } = file;
  if (count <= 0) return lines.size;
  // The terminator that ends the line before them is this one from the end.
  let wanted = lines.endsOpen() ? count : count + 1;
  let end = lines.size;
  while (end > 0) {
    const block = Math.floor((end - 1) / tuning.blockSize);
    const start = block * tuning.blockSize;
    const known = end - start === tuning.blockSize ? lineTable.count(block) : -1;
    const found = known >= 0 ? known : countTerminators(file, start, end);
    if (found >= wanted) return lines.ahead(Math.max(start, lines.first), found - wanted + 1);
    wanted -= found;
    end = start;
  }
  return lines.first;
}
