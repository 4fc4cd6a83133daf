// A number for each line of a chunk, from a field of the line's record: its id's place in a table, say, or
// whether its level passes a filter. Whatever reads every line's record comes through here.
import type { Field } from '../../model/log';
import type { Query } from '../../model/query';
import { HeaderMemo } from '../log/header-memo';
import { type Chunk, MAX_CHUNK_LINES } from '../scan/chunk';
import { heap, heapWords, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { matcherFor } from './line-matcher';
import { RecordReader } from './records';

export interface Column {
  readonly field: Field;
  /** For the record last read. It may depend on nothing but the field, and is not asked again about a value it has seen. */
  of(record: RecordReader): number;
  /** For a line that belongs to no record. */
  readonly none: number;
}

/** Lets lines be passed over. Of those, only the first value is filled in. */
export interface Prefilter {
  /** It matches the first line of every record whose first value is not 0. That column's `none` must be 0. */
  readonly query: Query;
  /** It is a single needle. */
  readonly cheap: boolean;
}

/** Reading more than this share of the lines costs more than recalling them all. */
const SPARSE_SHARE = 1 / 16;

/** A line continues a record, starts one, or belongs to none. */
export const [CONTINUES, STARTS_RECORD, ALONE] = [0, 1, 2];

/** A time, a level, a PID and a thread. */
const MAX_COLUMNS = 4;

const KINDS = reserve(MAX_CHUNK_LINES);
const VALUES = Array.from({ length: MAX_COLUMNS }, () => {
  const first = reserve(4 * MAX_CHUNK_LINES) >> 2;
  return heapWords.subarray(first, first + MAX_CHUNK_LINES);
});

/** Give it adjacent chunks, from the start of a record. Only one can be in use at a time. */
export class LineValues {
  /** By line of the last chunk; `values` first by column. */
  readonly kinds: Uint8Array = heap.subarray(KINDS, KINDS + MAX_CHUNK_LINES);
  readonly values: readonly Int32Array[];
  readonly records: RecordReader | null;
  /** Where the last record that was read starts. */
  head = -Infinity;
  private readonly current: Int32Array;
  /** So few lines have had to be read that the prefilter is quicker than the memo. */
  private sparse: boolean;
  private readonly memo: HeaderMemo | null;

  constructor(
    private readonly file: OpenFile,
    private readonly columns: readonly Column[],
    private readonly prefilter: Prefilter | null = null,
  ) {
    this.sparse = prefilter?.cheap ?? false;
    this.values = VALUES.slice(0, columns.length);
    this.current = Int32Array.from(columns, ({ none }) => none);
    this.records = RecordReader.of(file);
    const outputs = columns.map(({ field }, index) => ({ field, values: this.values[index] }));
    this.memo = this.records && HeaderMemo.for(file.kernels, this.records.fields, outputs);
  }

  /** Fills in the first `count` lines. */
  read(chunk: Chunk, count: number): void {
    const { prefilter } = this;
    const memo = this.memo?.pays && !chunk.long && this.records?.readsInPlace(chunk) ? this.memo : null;
    if (prefilter && !chunk.long && (this.sparse || !memo)) this.readMarked(chunk, count, prefilter);
    else this.readAll(chunk, count, memo);
  }

  private readAll(chunk: Chunk, count: number, memo: HeaderMemo | null): void {
    for (let line = 0; line < count; line++) {
      const known = memo?.pays ? memo.recall(line, count, KINDS) : line;
      if (known > line) this.resumeAfter(chunk, (line = known) - 1);
      if (line === count) return;
      this.readLine(chunk, line);
      if (memo?.pays && this.kinds[line] === STARTS_RECORD)
        memo.learn(line, chunk.starts[line], chunk.contentEnd(line));
    }
  }

  /** Whether an unmarked line starts a record or continues one whose first value is 0, its own is 0. */
  private readMarked(chunk: Chunk, count: number, { query }: Prefilter): void {
    const { current } = this;
    const marks = matcherFor(this.file, query).mark(chunk, false);
    let read = 0;
    this.values[0].fill(0, 0, count);
    for (let line = 0; line < count; line++, read++) {
      if (current[0] === 0 && marks[line] === 0) line = marks.indexOf(1, line);
      if (line < 0 || line >= count) break;
      this.readLine(chunk, line);
    }
    if (read > count * SPARSE_SHARE) this.sparse = false;
  }

  private resumeAfter(chunk: Chunk, line: number): void {
    const { values, current } = this;
    this.head = chunk.offset(line);
    for (let column = 0; column < values.length; column++) current[column] = values[column][line];
  }

  private readLine(chunk: Chunk, line: number): void {
    const { records, columns, current, kinds, values } = this;
    const offset = chunk.offset(line);
    if (records?.readLine(chunk, line)) {
      this.head = offset;
      kinds[line] = STARTS_RECORD;
      for (let column = 0; column < columns.length; column++) current[column] = columns[column].of(records);
    } else if (offset - this.head <= this.file.tuning.recordReach) {
      kinds[line] = CONTINUES;
    } else {
      kinds[line] = ALONE;
      for (let column = 0; column < columns.length; column++) current[column] = columns[column].none;
    }
    for (let column = 0; column < columns.length; column++) values[column][line] = current[column];
  }
}
