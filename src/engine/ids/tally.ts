// The counts for every id of one field, in typed arrays. A worker fills one for its part of the file and the
// host merges them. Merging is commutative, so parts may finish in any order, and the packed form that
// crosses threads is also the one that is cached.
import type { IdSummary } from '../../model/ids';
import { type Copy, keyStart, KeyTable, type PackedKeys } from './key-table';
import { addRegions, hasRegion, markRegion, REGION_WORDS, regionShares, REGIONS } from './regions';

/** The columns of an id's row. A time is NaN and a name -1 where there is none. */
export const LINES = 0;
export const ERRORS = 1;
export const FIRST = 2;
export const LAST = 3;
const FIRST_TIME = 4;
const LAST_TIME = 5;
export const NAME = 6;
export const COLUMNS = 7;

const EMPTY_ROW = [0, 0, Infinity, -1, NaN, NaN, -1];

/** Room for ids of this average length, and as much again for names. A UUID has 36 bytes. */
const BYTES_PER_ID = 64;

/** Past this, room is made for every id at once. Untouched pages cost nothing, but outgrown tables linger. */
const MANY_IDS = 8192;

export interface PackedTally {
  readonly ids: PackedKeys;
  readonly names: PackedKeys;
  readonly rows: Float64Array;
  readonly regions: Int32Array;
  readonly regionSize: number;
  readonly unlistedLines: number;
}

export class IdTally {
  readonly ids = new KeyTable();
  readonly names = new KeyTable();
  rows = new Float64Array(0);
  /** Once above 0 no id is admitted any more, which keeps the counts of those listed exact. */
  unlistedLines = 0;
  private regions = new Int32Array(0);

  constructor(
    private regionSize: number,
    private readonly maxIds = Infinity,
  ) {}

  /** Forgets every id, and keeps the memory. */
  reset(regionSize: number): void {
    this.ids.truncate(0);
    this.names.truncate(0);
    this.regionSize = regionSize;
    this.unlistedLines = 0;
  }

  /** The id's number, or -1 if it is new and there is no room. */
  admit(source: Uint8Array, start: number, end: number): number {
    const { ids } = this;
    const known = ids.find(source, start, end);
    if (known >= 0) return known;
    const bytes = ids.byteLength + this.names.byteLength + end - start;
    if (this.unlistedLines > 0 || ids.size >= this.maxIds || bytes > 2 * BYTES_PER_ID * this.maxIds)
      return -1;
    const id = ids.intern(source, start, end);
    if (ids.size * COLUMNS > this.rows.length) this.grow();
    this.rows.set(EMPTY_ROW, id * COLUMNS);
    this.regions.fill(0, id * REGION_WORDS, (id + 1) * REGION_WORDS);
    return id;
  }

  /** Lines must come in file order. */
  countLine(id: number, offset: number, isError: boolean): void {
    const { rows } = this;
    const row = id * COLUMNS;
    if (isError) rows[row + ERRORS]++;
    rows[row + LAST] = offset;
    markRegion(this.regions, id * REGION_WORDS, Math.floor(offset / this.regionSize));
    if (rows[row + LINES]++ === 0) rows[row + FIRST] = offset;
  }

  describeFirst(id: number, time: number | null, name: Uint8Array | null): void {
    this.rows[id * COLUMNS + FIRST_TIME] = time ?? NaN;
    this.rows[id * COLUMNS + NAME] = name ? this.names.intern(name, 0, name.length) : -1;
  }

  describeLast(id: number, time: number | null): void {
    this.rows[id * COLUMNS + LAST_TIME] = time ?? NaN;
  }

  merge(part: PackedTally): void {
    this.coarsen(part.regionSize);
    for (let from = 0; from < part.ids.ends.length; from++) {
      const id = this.admit(part.ids.bytes, keyStart(part.ids, from), part.ids.ends[from]);
      if (id < 0) this.unlistedLines += part.rows[from * COLUMNS + LINES];
      else this.mergeRow(id, part, from);
    }
    this.unlistedLines += part.unlistedLines;
  }

  /** Calls `read` with the parts merged in, then takes them out again. */
  including<T>(parts: readonly PackedTally[], read: () => T): T {
    if (parts.length === 0) return read();
    const [part] = parts;
    this.coarsen(Math.max(...parts.map(({ regionSize }) => regionSize)));
    const before = { ids: this.ids.size, names: this.names.size, unlistedLines: this.unlistedLines };
    const touched = Array.from(part.ids.ends, (end, n) =>
      this.ids.find(part.ids.bytes, keyStart(part.ids, n), end),
    );
    const saved = touched.filter((id) => id >= 0);
    const rows = gather(this.rows, saved, COLUMNS, new Float64Array(saved.length * COLUMNS));
    const regions = gather(this.regions, saved, REGION_WORDS, new Int32Array(saved.length * REGION_WORDS));
    this.merge(part);
    try {
      return this.including(parts.slice(1), read);
    } finally {
      this.ids.truncate(before.ids);
      this.names.truncate(before.names);
      this.unlistedLines = before.unlistedLines;
      scatter(rows, saved, COLUMNS, this.rows);
      scatter(regions, saved, REGION_WORDS, this.regions);
    }
  }

  /** False only if no line counted for the id starts in `[from, to)`. */
  mayHold(text: string, from: number, to: number): boolean {
    const id = this.ids.findText(text);
    if (id < 0) return this.unlistedLines > 0;
    const first = Math.max(from, this.rows[id * COLUMNS + FIRST]);
    const last = Math.min(to - 1, this.rows[id * COLUMNS + LAST]);
    if (first > last) return false;
    for (let region = Math.floor(first / this.regionSize); region * this.regionSize <= last; region++) {
      if (hasRegion(this.regions, id * REGION_WORDS, region)) return true;
    }
    return false;
  }

  summary(id: number, fileSize: number, activityParts: number): IdSummary {
    const row = this.rows.subarray(id * COLUMNS, (id + 1) * COLUMNS);
    const used = Math.min(REGIONS, Math.ceil(fileSize / this.regionSize));
    return {
      id: this.ids.text(id),
      name: row[NAME] < 0 ? null : this.names.text(row[NAME]),
      lines: row[LINES],
      errors: row[ERRORS],
      firstOffset: row[FIRST],
      lastOffset: row[LAST],
      firstTime: Number.isNaN(row[FIRST_TIME]) ? null : row[FIRST_TIME],
      lastTime: Number.isNaN(row[LAST_TIME]) ? null : row[LAST_TIME],
      activity: regionShares(this.regions, id * REGION_WORDS, used, activityParts),
    };
  }

  pack(copy: Copy = (table) => table.slice() as typeof table): PackedTally {
    return {
      ids: this.ids.pack(copy),
      names: this.names.pack(copy),
      rows: copy(this.rows.subarray(0, this.ids.size * COLUMNS)),
      regions: copy(this.regions.subarray(0, this.ids.size * REGION_WORDS)),
      regionSize: this.regionSize,
      unlistedLines: this.unlistedLines,
    };
  }

  /** Makes the regions at least this long. */
  coarsen(regionSize: number): void {
    if (regionSize <= this.regionSize) return;
    const old = new Int32Array(REGION_WORDS);
    for (let at = 0; at < this.ids.size * REGION_WORDS; at += REGION_WORDS) {
      for (let word = 0; word < REGION_WORDS; word++) {
        old[word] = this.regions[at + word];
        this.regions[at + word] = 0;
      }
      addRegions(this.regions, at, old, 0, regionSize / this.regionSize);
    }
    this.regionSize = regionSize;
  }

  private mergeRow(id: number, part: PackedTally, from: number): void {
    const { rows } = this;
    const row = id * COLUMNS;
    const source = from * COLUMNS;
    rows[row + LINES] += part.rows[source + LINES];
    rows[row + ERRORS] += part.rows[source + ERRORS];
    if (part.rows[source + FIRST] < rows[row + FIRST]) {
      const name = part.rows[source + NAME];
      rows[row + FIRST] = part.rows[source + FIRST];
      rows[row + FIRST_TIME] = part.rows[source + FIRST_TIME];
      rows[row + NAME] =
        name < 0
          ? -1
          : this.names.intern(part.names.bytes, keyStart(part.names, name), part.names.ends[name]);
    }
    if (part.rows[source + LAST] > rows[row + LAST]) {
      rows[row + LAST] = part.rows[source + LAST];
      rows[row + LAST_TIME] = part.rows[source + LAST_TIME];
    }
    const factor = this.regionSize / part.regionSize;
    addRegions(this.regions, id * REGION_WORDS, part.regions, from * REGION_WORDS, factor);
  }

  private grow(): void {
    const doubled = Math.max(64, 2 * (this.rows.length / COLUMNS));
    const capacity =
      doubled > MANY_IDS && this.maxIds < Infinity ? this.maxIds : Math.min(this.maxIds, doubled);
    const rows = new Float64Array(capacity * COLUMNS);
    const regions = new Int32Array(capacity * REGION_WORDS);
    rows.set(this.rows);
    regions.set(this.regions);
    this.rows = rows;
    this.regions = regions;
  }
}

type Table = Float64Array | Int32Array;

function gather<T extends Table>(table: T, ids: readonly number[], width: number, packed: T): T {
  ids.forEach((id, n) => packed.set(table.subarray(id * width, (id + 1) * width), n * width));
  return packed;
}

function scatter(packed: Table, ids: readonly number[], width: number, table: Table): void {
  ids.forEach((id, n) => table.set(packed.subarray(n * width, (n + 1) * width), id * width));
}
