// A number for each line of a chunk, from a field of the line's record: its id's place in a table, say, or
// whether its level passes a filter. Whatever reads every line's record comes through here.
import type { Field } from '../../model/log';
import { HeaderMemo } from '../log/header-memo';
import { type Chunk, MAX_CHUNK_LINES } from '../scan/chunk';
import { heap, heapWords, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { RecordReader } from './records';

export interface Column {
  readonly field: Field;
  /** For the record last read. It may depend on nothing but the field, and is not asked again about a value it has seen. */
  of(record: RecordReader): number;
  /** For a line that belongs to no record. */
  readonly none: number;
}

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
  private readonly memo: HeaderMemo | null;

  constructor(
    private readonly file: OpenFile,
    private readonly columns: readonly Column[],
  ) {
    this.values = VALUES.slice(0, columns.length);
    this.current = Int32Array.from(columns, ({ none }) => none);
    this.records = RecordReader.of(file);
    const outputs = columns.map(({ field }, index) => ({ field, values: this.values[index] }));
    this.memo = this.records && HeaderMemo.for(file.kernels, this.records.fields, outputs);
  }

  /**
   * Fills in the first `count` lines. Where lines have to be read one by one, `candidates` may mark the only
   * ones that can start a record whose first value is not 0; of the others, nothing else is then filled in.
   */
  read(chunk: Chunk, count: number, candidates?: () => Uint8Array): void {
    const { kinds, values, current } = this;
    const memo = this.memo?.pays && !chunk.long && this.records?.readsInPlace(chunk) ? this.memo : null;
    const marks = memo || chunk.long ? undefined : candidates?.();
    for (let line = 0; line < count; line++) {
      if (memo?.pays) {
        const known = memo.recall(line, count, KINDS);
        if (known > line) this.resumeAfter(chunk, (line = known) - 1);
      } else if (marks && current[0] === 0) {
        for (const first = values[0]; line < count && marks[line] === 0; line++) first[line] = 0;
      }
      if (line === count) return;
      kinds[line] = this.readLine(chunk, line);
      for (let column = 0; column < values.length; column++) values[column][line] = current[column];
      if (memo?.pays && kinds[line] === STARTS_RECORD)
        memo.learn(line, chunk.starts[line], chunk.contentEnd(line));
    }
  }

  private resumeAfter(chunk: Chunk, line: number): void {
    const { values, current } = this;
    this.head = chunk.offset(line);
    for (let column = 0; column < values.length; column++) current[column] = values[column][line];
  }

  private readLine(chunk: Chunk, line: number): number {
    const { records, columns, current } = this;
    const offset = chunk.offset(line);
    if (records?.readLine(chunk, line)) {
      this.head = offset;
      for (let column = 0; column < columns.length; column++) current[column] = columns[column].of(records);
      return STARTS_RECORD;
    }
    if (offset - this.head <= this.file.tuning.recordReach) return CONTINUES;
    for (let column = 0; column < columns.length; column++) current[column] = columns[column].none;
    return ALONE;
  }
}
