// One count per block, in memory that the host writes and workers read. Sums per run of blocks keep a
// prefix sum to a few thousand additions even for a terabyte.

const RUN = 4096;

/** The arrays of a table, as they are sent to a worker. */
export interface TableData {
  readonly blocks: number;
  /** Each block's count plus one, so that untouched memory means unknown. */
  readonly counts: Uint32Array;
  /** Further words per block, whose meaning is the scan's. */
  readonly notes: readonly Uint32Array[];
  readonly runSums: Float64Array;
  readonly runKnown: Uint32Array;
}

/** The blocks `[first, end)`. */
export interface BlockRange {
  readonly first: number;
  readonly end: number;
}

const words = (length: number): Uint32Array => new Uint32Array(new SharedArrayBuffer(4 * length));

function allocate(blocks: number, capacity: number, notes: number): TableData {
  const runs = Math.ceil(capacity / RUN) + 1;
  return {
    blocks,
    counts: words(capacity),
    notes: Array.from({ length: notes }, () => words(capacity)),
    runSums: new Float64Array(new SharedArrayBuffer(8 * runs)),
    runKnown: words(runs),
  };
}

export class BlockTable {
  constructor(public data: TableData) {}

  static create(blocks: number, notes = 0): BlockTable {
    return new BlockTable(allocate(blocks, blocks, notes));
  }

  get blocks(): number {
    return this.data.blocks;
  }

  /** The sum of all known counts. */
  get total(): number {
    return this.data.runSums.reduce((sum, value) => sum + value, 0);
  }

  get knownBlocks(): number {
    return this.data.runKnown.reduce((sum, value) => sum + value, 0);
  }

  /** -1 when it is not known. */
  count(block: number): number {
    return block >= 0 && block < this.data.blocks ? Atomics.load(this.data.counts, block) - 1 : -1;
  }

  /** Write a block's notes before its count: a worker that sees the count may read them at once. */
  set(block: number, count: number): void {
    const { counts, runSums, runKnown } = this.data;
    const run = Math.floor(block / RUN);
    const old = counts[block] - 1;
    // A worker trusts a run's sum only while the run is complete, so it is incomplete while it changes.
    if (old >= 0) Atomics.sub(runKnown, run, 1);
    runSums[run] += Math.max(count, 0) - Math.max(old, 0);
    Atomics.store(counts, block, count + 1);
    if (count >= 0) Atomics.add(runKnown, run, 1);
  }

  /** As `set` for the blocks from `first` on whose count is not negative, but quick enough for a terabyte. */
  setAll(first: number, values: ArrayLike<number>, end: number): void {
    const { counts, runSums, runKnown } = this.data;
    end = Math.min(end, first + values.length);
    for (let block = first; block < end;) {
      const run = Math.floor(block / RUN);
      let known = Atomics.exchange(runKnown, run, 0);
      let sum = runSums[run];
      for (const stop = Math.min(end, (run + 1) * RUN); block < stop; block++) {
        const count = values[block - first];
        if (count < 0) continue;
        if (counts[block] === 0) known++;
        else sum -= counts[block] - 1;
        counts[block] = count + 1;
        sum += count;
      }
      runSums[run] = sum;
      Atomics.store(runKnown, run, known);
    }
  }

  /** The first `end` counts, less any runs at their end of which nothing is known. */
  copy(end = this.blocks): Int32Array {
    const { counts, runKnown } = this.data;
    const used = RUN * (runKnown.findLastIndex((known) => known > 0) + 1);
    const copy = new Int32Array(counts.subarray(0, Math.min(end, used)));
    for (let block = 0; block < copy.length; block++) copy[block]--;
    return copy;
  }

  forget({ first, end }: BlockRange): void {
    for (let block = first; block < Math.min(end, this.blocks); block++) this.set(block, -1);
  }

  grow(blocks: number): void {
    const old = this.data;
    if (blocks <= old.counts.length) {
      this.data = { ...old, blocks };
      return;
    }
    this.data = allocate(blocks, Math.ceil(blocks * 1.25) + 64, old.notes.length);
    this.data.counts.set(old.counts);
    this.data.runSums.set(old.runSums);
    this.data.runKnown.set(old.runKnown);
    old.notes.forEach((notes, index) => this.data.notes[index].set(notes));
  }

  /** The sum of the known counts in the range. */
  sum({ first, end }: BlockRange): number {
    const { counts, runSums, runKnown } = this.data;
    let sum = 0;
    for (let block = first; block < Math.min(end, this.blocks);) {
      const run = block / RUN;
      if (block % RUN === 0 && block + RUN <= end && (runKnown[run] === RUN || runKnown[run] === 0)) {
        sum += runSums[run];
        block += RUN;
      } else {
        sum += Math.max(0, counts[block++] - 1);
      }
    }
    return sum;
  }

  /** The nearest unknown block from `block` on, going by `step`; -1 or `blocks` when there is none. */
  nextUnknown(block: number, step: 1 | -1): number {
    return this.seek(block, step, (count) => count >= 0, Infinity);
  }

  /** The nearest block from `block` on that is not known to be empty; -1 or `blocks` when there is none. */
  nextOccupied(block: number, step: 1 | -1): number {
    return this.seek(block, step, (count) => count === 0, 0);
  }

  /**
   * The block that holds item number `index` (from 0), and how many items come before that block. It stops
   * early at an unknown block, and gives `blocks` when there are too few items.
   */
  locate(index: number): { block: number; before: number } {
    const { runSums, runKnown } = this.data;
    let before = 0;
    let run = 0;
    while (runKnown[run] === RUN && before + runSums[run] <= index) before += runSums[run++];
    let block = run * RUN;
    for (let count = this.count(block); count >= 0 && before + count <= index; count = this.count(++block)) {
      before += count;
    }
    return { block, before };
  }

  private seek(block: number, step: 1 | -1, skips: (count: number) => boolean, runLimit: number): number {
    const { runSums, runKnown, blocks } = this.data;
    while (block >= 0 && block < blocks && skips(this.count(block))) {
      const run = Math.floor(block / RUN);
      const skipsRun = runKnown[run] === RUN && runSums[run] <= runLimit;
      block = !skipsRun ? block + step : step > 0 ? (run + 1) * RUN : run * RUN - 1;
    }
    return Math.min(block, blocks);
  }
}
