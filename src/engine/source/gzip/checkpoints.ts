// The places from which a gzip stream can be unpacked without reading what comes before. The host appends to
// the table and workers read it in shared memory; an entry never changes once it is counted, so they need no
// lock. A table that outgrows its budget is replaced by one with every second entry.

export interface Checkpoint {
  /** Offset in the unpacked bytes. */
  readonly output: number;
  /** Offset in the compressed bytes, and the bit of that byte, where a block or a member starts. */
  readonly input: number;
  readonly bit: number;
  /** The member's last 32 KiB before `output`, deflated. Empty at the start of a member, which needs none. */
  readonly window: Uint8Array;
}

/** A snapshot of the table, as it is sent to workers and stored. */
export interface Checkpoints {
  readonly count: number;
  /** For each entry: output, input, bit, and where its window ends in `windows`. */
  readonly entries: Float64Array;
  readonly windows: Uint8Array;
}

const ENTRY_FIELDS = 4;
const ENTRY_BYTES = ENTRY_FIELDS * Float64Array.BYTES_PER_ELEMENT;

const windowsEnd = ({ entries }: Checkpoints, count: number): number =>
  count === 0 ? 0 : entries[count * ENTRY_FIELDS - 1];

function checkpointAt(table: Checkpoints, index: number): Checkpoint {
  const [output, input, bit, end] = table.entries.subarray(index * ENTRY_FIELDS, (index + 1) * ENTRY_FIELDS);
  return { output, input, bit, window: table.windows.subarray(windowsEnd(table, index), end) };
}

/** The last checkpoint at or before `offset`. The first entry of a table is at offset 0. */
export function checkpointBefore(table: Checkpoints, offset: number): Checkpoint {
  let low = 0;
  let high = table.count - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (table.entries[middle * ENTRY_FIELDS] <= offset) low = middle;
    else high = middle - 1;
  }
  return checkpointAt(table, low);
}

export function listCheckpoints(table: Checkpoints): Checkpoint[] {
  return Array.from({ length: table.count }, (_, index) => checkpointAt(table, index));
}

function allocate(count: number, windowBytes: number): Checkpoints {
  return {
    count: 0,
    entries: new Float64Array(new SharedArrayBuffer(count * ENTRY_BYTES)),
    windows: new Uint8Array(new SharedArrayBuffer(windowBytes)),
  };
}

export class CheckpointTable {
  private table = allocate(0, 0);

  /** `spacing` is the least distance between entries in unpacked bytes. It doubles at each thinning. */
  constructor(
    public spacing: number,
    private readonly maxBytes: number,
  ) {}

  get snapshot(): Checkpoints {
    return this.table;
  }

  add(checkpoint: Checkpoint): void {
    const { count, entries, windows } = this.table;
    const end = windowsEnd(this.table, count) + checkpoint.window.length;
    if (count > 1 && end + (count + 1) * ENTRY_BYTES > this.maxBytes) {
      this.spacing *= 2;
      const kept = listCheckpoints(this.table).filter((_, index) => index % 2 === 0);
      this.rebuild([...kept, checkpoint]);
    } else if (end > windows.length) {
      this.rebuild([...listCheckpoints(this.table), checkpoint]);
    } else {
      if ((count + 1) * ENTRY_FIELDS > entries.length) {
        this.table = { count, entries: allocate(2 * count + 1, 0).entries, windows };
        this.table.entries.set(entries);
      }
      this.append(checkpoint);
    }
  }

  toBytes(): Uint8Array[] {
    const { count, entries, windows } = this.table;
    return [
      new Uint8Array(entries.buffer, 0, count * ENTRY_BYTES),
      windows.subarray(0, windowsEnd(this.table, count)),
    ];
  }

  /** Takes what `toBytes` gave, each array in a buffer of its own. */
  load([entries, windows]: readonly Uint8Array[]): void {
    const count = entries.length / ENTRY_BYTES;
    this.rebuild(listCheckpoints({ count, entries: new Float64Array(entries.buffer), windows }));
  }

  /** Replaces the entries. Windows get their whole budget at once, as memory that is never written costs nothing. */
  private rebuild(checkpoints: readonly Checkpoint[]): void {
    const bytes = checkpoints.reduce((sum, { window }) => sum + window.length, 0);
    this.table = allocate(2 * checkpoints.length, bytes === 0 ? 0 : Math.max(bytes, this.maxBytes));
    for (const checkpoint of checkpoints) this.append(checkpoint);
  }

  private append({ output, input, bit, window }: Checkpoint): void {
    const { count, entries, windows } = this.table;
    const start = windowsEnd(this.table, count);
    windows.set(window, start);
    entries.set([output, input, bit, start + window.length], count * ENTRY_FIELDS);
    this.table = { count: count + 1, entries, windows };
  }
}
