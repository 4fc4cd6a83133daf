// The worker's side of the census. A line counts for the block it starts in, so a continuation line that is
// appended later is counted in its own block and changes nothing before it.
import { idFieldsOf } from '../../model/ids';
import { type IdField, isError } from '../../model/log';
import type { ByteRange } from '../../model/view';
import { PieceBuffer } from '../export/piece-buffer';
import { slotOf } from '../log/field-reader';
import { type Column, LineValues, STARTS_RECORD } from '../query/line-values';
import type { RecordReader } from '../query/records';
import type { ScanResult } from '../scan/block-scan';
import type { BlockRange } from '../scan/block-table';
import type { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';
import { idColumn } from './id-column';
import type { Copy } from './key-table';
import { walkRecords } from './record-walk';
import { regionSizeFor } from './regions';
import { IdTally, type PackedTally } from './tally';

export type Tallies = Partial<Record<IdField, PackedTally>>;

export interface CensusCounts extends ScanResult {
  /** The block after the last one counted. A task that meets very many ids stops early. */
  readonly end: number;
  /** Of the blocks that no append can change. Null if they have no id. */
  readonly settled: Tallies | null;
  /** Of the others, which the next append has counted again. */
  readonly provisional: Tallies | null;
}

/** A task stops once it holds this share of `Tuning.maxIds`, so that merging it never holds up the host. */
const TASK_SHARE = 1 / 25;

const NAME = slotOf('name');

/** Of `LineValues`, for one field. */
interface ChunkValues {
  readonly kinds: Uint8Array;
  readonly ids: Int32Array;
  readonly errors: Int32Array | undefined;
}

const ERRORS: Column = {
  field: 'level',
  of: ({ fields, bytes }) => Number(isError(fields.level(bytes))),
  none: 0,
};

/** Kept from task to task, or a log with very many ids would make garbage faster than it is collected. */
const TALLIES = { pid: new IdTally(1), thread: new IdTally(1) };

class FieldCounter {
  readonly tally: IdTally;
  readonly column: Column;
  /** By id, where in the file the record starts whose time was last taken. */
  private readonly timed: number[] = [];

  constructor(field: IdField, regionSize: number) {
    this.tally = TALLIES[field];
    this.tally.reset(regionSize);
    this.column = idColumn(field, this.tally.ids, (id, record) => this.admit(id, record));
  }

  count(chunk: Chunk, first: number, count: number, { kinds, ids, errors }: ChunkValues): void {
    const { tally } = this;
    for (let line = first; line < count; line++) {
      if (ids[line] < 0) continue;
      tally.countLine(ids[line], chunk.offset(line), errors?.[line] === 1 && kinds[line] === STARTS_RECORD);
    }
  }

  /** Only the time of each id's last record in a chunk is parsed. */
  takeTimes(chunk: Chunk, count: number, { kinds, ids }: ChunkValues, records: RecordReader): void {
    const { tally, timed } = this;
    const start = chunk.offset(0);
    for (let line = count - 1; line >= 0; line--) {
      const id = ids[line];
      if (id < 0 || timed[id] >= start || kinds[line] !== STARTS_RECORD) continue;
      timed[id] = chunk.offset(line);
      records.readLine(chunk, line);
      tally.describeLast(id, records.fields.time(records.bytes));
    }
  }

  private admit(text: Uint8Array, { fields, bytes }: RecordReader): number {
    const id = this.tally.admit(text, 0, text.length);
    if (id < this.timed.length) return id;
    const { spans } = fields;
    this.tally.describeFirst(
      id,
      fields.time(bytes),
      spans[NAME] < 0 ? null : bytes.subarray(spans[NAME], spans[NAME + 1]),
    );
    this.timed.push(-1);
    return id;
  }
}

/** Stops at the end of a block once it holds too many ids, and says where. */
function tallyRange(
  file: OpenFile,
  range: ByteRange,
  copy?: Copy,
): { tallies: Tallies | null; reached: number } {
  const { blockSize, maxIds } = file.tuning;
  const fields = idFieldsOf(file.layout);
  const counters = fields.map((field) => new FieldCounter(field, regionSizeFor(file.source.size)));
  const columns = counters.map(({ column }) => column);
  const lines = new LineValues(file, file.layout?.fields.includes('level') ? [...columns, ERRORS] : columns);
  const { kinds, values, records } = lines;
  const reached = walkRecords(file, range, lines, (chunk, first, count) => {
    for (const [index, counter] of counters.entries()) {
      const own = { kinds, ids: values[index], errors: values.at(counters.length) };
      counter.count(chunk, first, count, own);
      if (records) counter.takeTimes(chunk, count, own, records);
    }
    const crowded = first < count && counters.some(({ tally }) => tally.ids.size > maxIds * TASK_SHARE);
    return crowded ? (Math.floor(chunk.offset(count - 1) / blockSize) + 1) * blockSize : undefined;
  });
  if (counters.every(({ tally }) => tally.ids.size === 0)) return { tallies: null, reached };
  return {
    tallies: Object.fromEntries(fields.map((field, index) => [field, counters[index].tally.pack(copy)])),
    reached,
  };
}

/** Where the file's unterminated last line starts, or else its end. Of a long line, all that is read is there. */
function settledEnd({ lines, tuning }: OpenFile): number {
  const start = lines.endsOpen() ? lines.start(lines.size - 1, tuning.lineLimit) : -1;
  return start < 0 ? lines.size : start;
}

function copyingInto(buffer: SharedArrayBuffer): Copy {
  const output = new PieceBuffer(buffer);
  return (table) => {
    const { BYTES_PER_ELEMENT: alignment } = Float64Array;
    const room = output.extend(Math.ceil(table.byteLength / alignment) * alignment);
    room.set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength));
    const Table = table.constructor as new (
      memory: ArrayBufferLike,
      offset: number,
      length: number,
    ) => typeof table;
    return new Table(room.buffer, room.byteOffset, table.length);
  };
}

/** The settled tallies come back in `buffer`, which goes round as an export's do. */
export function countIds(
  file: OpenFile,
  { range, buffer }: { range: BlockRange; buffer: SharedArrayBuffer },
): CensusCounts {
  const { blockSize, lineLimit } = file.tuning;
  const { size } = file.source;
  const [from, to] = [range.first * blockSize, range.end * blockSize];
  const unsettledFrom = to + lineLimit + blockSize < size ? size : settledEnd(file);
  const seam = Math.max(from, Math.min(to, unsettledFrom - (unsettledFrom % blockSize)));

  const { tallies: settled, reached } = tallyRange(file, { from, to: seam }, copyingInto(buffer));
  if (reached < seam || seam === to) return { end: reached / blockSize, settled, provisional: null };
  // Every line from the seam on starts in one block, so stopping early misses none.
  return {
    end: range.end,
    settled,
    provisional: tallyRange(file, { from: seam, to }).tallies,
    unsettledFrom,
  };
}
