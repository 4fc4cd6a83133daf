// Finds the passing lines near an offset. The filter's table says where to look, and those few bytes are
// sifted again. Blocks that the scan has not reached are sifted too, as far as a budget allows.
import { firstIndex } from '../../model/numbers';
import { BlockTable, type TableData } from '../scan/block-table';
import type { OpenFile } from '../scan/open-file';
import { LONG_LINE_PASSES, sliceSize } from './filter-notes';
import type { Criteria } from './criteria';
import { Sieve } from './sieve';

/** The answer lies in a part of the file that is the scan's to read. */
export class NotScannedYet extends Error {
  constructor(
    /** The start of the block that is missing. */
    readonly offset: number,
  ) {
    super('Not scanned yet');
  }
}

export interface Guidance {
  /** The filter's table, if it is being scanned. */
  readonly table: TableData | null;
  /** Bytes of unscanned blocks that may be sifted. */
  readonly budget: number;
  /** Whether an unscanned long line may be read to its end, however far that is. */
  readonly readsLongLines: boolean;
}

interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly starts: readonly number[];
}

/** The index of the first of the ascending `values` that is at least `value`. */
function lowerBound(values: readonly number[], value: number): number {
  return firstIndex(values.length, (index) => values[index] >= value);
}

export class PassingLines {
  private readonly table: BlockTable;
  private readonly sifted = new Map<string, Stretch>();
  private budget: number;

  constructor(
    private readonly file: OpenFile,
    private readonly criteria: Criteria,
    private readonly guidance: Guidance,
  ) {
    this.table = guidance.table ? new BlockTable(guidance.table) : BlockTable.create(0);
    this.budget = guidance.budget;
  }

  /** The first passing line that starts in `[from, limit)`, or -1. */
  atOrAfter(from: number, limit: number): number {
    const end = Math.min(limit, this.file.source.size);
    for (let at = from; at < end;) {
      const { starts, to } = this.stretchAt(at, 1);
      const start = starts.at(lowerBound(starts, at));
      if (start !== undefined) return start < end ? start : -1;
      at = to;
    }
    return -1;
  }

  /** The last passing line that starts in `[floor, to)`, or -1. */
  before(to: number, floor: number): number {
    for (let at = Math.min(to, this.file.source.size); at > floor;) {
      const { starts, from } = this.stretchAt(at - 1, -1);
      const index = lowerBound(starts, at) - 1;
      if (index >= 0) return starts[index] >= floor ? starts[index] : -1;
      at = from;
    }
    return -1;
  }

  /** A stretch that holds `offset`. An empty one reaches as far as it can in the direction `step`. */
  private stretchAt(offset: number, step: 1 | -1): Stretch {
    const { blockSize } = this.file.tuning;
    const block = Math.floor(offset / blockSize);
    const base = block * blockSize;
    const count = this.table.count(block);
    if (count < 0) return this.sift(base, base + blockSize, blockSize);
    if (count === 0) {
      const edge = this.table.nextOccupied(block, step);
      return step > 0
        ? { from: base, to: edge * blockSize, starts: [] }
        : { from: (edge + 1) * blockSize, to: base + blockSize, starts: [] };
    }
    const size = sliceSize(blockSize);
    const slice = Math.floor((offset - base) / size);
    const [from, to] = [base + slice * size, base + Math.min(blockSize, (slice + 1) * size)];
    return (this.table.data.notes[0][block] >> slice) & 1 ? this.sift(from, to, 0) : { from, to, starts: [] };
  }

  private sift(from: number, to: number, cost: number): Stretch {
    const key = `${from}-${to}`;
    let stretch = this.sifted.get(key);
    if (!stretch) {
      if (cost > 0 && (this.budget -= cost) < 0) throw new NotScannedYet(from);
      const starts: number[] = [];
      const line = (start: number): void => void starts.push(start);
      new Sieve(this.file, this.criteria, from, to, {
        line,
        longVerdict: (start) => this.longVerdict(start),
      }).run();
      this.sifted.set(key, (stretch = { from, to, starts }));
    }
    return stretch;
  }

  private longVerdict(start: number): boolean | undefined {
    const { blockSize } = this.file.tuning;
    const block = Math.floor(start / blockSize);
    const count = this.table.count(block);
    if (count >= 0) return count > 0 && (this.table.data.notes[0][block] & LONG_LINE_PASSES) !== 0;
    if (this.guidance.readsLongLines) return undefined;
    throw new NotScannedYet(block * blockSize);
  }
}
