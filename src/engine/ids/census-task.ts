// The worker's side of the census. A line counts for the block it starts in, so a continuation line that is
// appended later is counted in its own block and changes nothing before it.
import { idFieldsOf } from '../../model/ids';
import { type IdField, isError } from '../../model/log';
import { slotOf } from '../log/field-reader';
import { RecordReader } from '../query/records';
import type { ScanResult } from '../scan/block-scan';
import type { BlockRange } from '../scan/block-table';
import type { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';
import { numberOfId } from './record-id';
import { type RecordVisitor, walkRecords } from './record-walk';
import { regionSizeFor } from './regions';
import { IdTally, type PackedTally } from './tally';

export type Tallies = Partial<Record<IdField, PackedTally>>;

export interface CensusCounts extends ScanResult {
  /** The block after the last one counted. A task that meets very many ids stops early. */
  readonly end: number;
  /** Of the blocks that no append can change. */
  readonly settled: Tallies;
  /** Of the others, which the next append has counted again; null if no line starts in them. */
  readonly provisional: Tallies | null;
}

/** A task stops once it holds this share of `Tuning.maxIds`, so that merging it never holds up the host. */
const TASK_SHARE = 1 / 25;

const NAME = slotOf('name');

class FieldCounter {
  readonly tally: IdTally;
  private readonly slot: number;
  /** Of the current record; -1 for none. */
  private id = -1;
  /** By id, the line of this chunk at which its latest record starts, or -1. Only that one's time is parsed. */
  private readonly latest: number[] = [];
  private readonly inChunk: number[] = [];

  constructor(
    readonly field: IdField,
    regionSize: number,
  ) {
    this.tally = new IdTally(regionSize);
    this.slot = slotOf(field);
  }

  begin(record: RecordReader | null, line: number): void {
    const { tally, latest } = this;
    const id = (this.id = record ? numberOfId(record, this.slot, tally.ids, this.admit) : -1);
    if (!record || id < 0) return;
    if (id === latest.length) {
      this.introduce(record);
      latest.push(-1);
    } else {
      if (latest[id] < 0) this.inChunk.push(id);
      latest[id] = line;
    }
  }

  count(offset: number, error: boolean): void {
    if (this.id >= 0) this.tally.countLine(this.id, offset, error);
  }

  leave(chunk: Chunk, records: RecordReader): void {
    for (const id of this.inChunk.splice(0)) {
      records.readLine(chunk, this.latest[id]);
      this.tally.describeLast(id, records.fields.time(records.bytes));
      this.latest[id] = -1;
    }
  }

  private readonly admit = (id: Uint8Array): number => this.tally.admit(id, 0, id.length);

  private introduce({ fields, bytes }: RecordReader): void {
    const { spans } = fields;
    const time = fields.time(bytes);
    this.tally.describeFirst(
      this.id,
      time,
      spans[NAME] < 0 ? null : bytes.subarray(spans[NAME], spans[NAME + 1]),
    );
    this.tally.describeLast(this.id, time);
  }
}

class Counter implements RecordVisitor {
  lines = 0;
  private readonly counters: FieldCounter[];
  /** The next line starts a record that is an error. */
  private error = false;

  constructor(
    private readonly file: OpenFile,
    private readonly records: RecordReader,
  ) {
    const regionSize = regionSizeFor(file.source.size);
    this.counters = idFieldsOf(file.layout).map((field) => new FieldCounter(field, regionSize));
  }

  record(record: RecordReader | null, line: number): void {
    this.error = record !== null && line >= 0 && isError(record.fields.level(record.bytes));
    for (const counter of this.counters) counter.begin(record, line);
  }

  line(_chunk: Chunk, _line: number, offset: number): void {
    for (const counter of this.counters) counter.count(offset, this.error);
    this.error = false;
    this.lines++;
  }

  chunk(chunk: Chunk): number | undefined {
    const { blockSize, maxIds } = this.file.tuning;
    for (const counter of this.counters) counter.leave(chunk, this.records);
    const crowded = this.counters.some(({ tally }) => tally.ids.size > maxIds * TASK_SHARE);
    return crowded ? (Math.floor(chunk.offset(chunk.count - 1) / blockSize) + 1) * blockSize : undefined;
  }

  pack(): Tallies {
    return Object.fromEntries(this.counters.map(({ field, tally }) => [field, tally.pack()]));
  }
}

/** Where the file's unterminated last line starts, or else its end. Of a long line, all that is read is there. */
function settledEnd({ lines, tuning }: OpenFile): number {
  const start = lines.endsOpen() ? lines.start(lines.size - 1, tuning.lineLimit) : -1;
  return start < 0 ? lines.size : start;
}

export function countIds(file: OpenFile, range: BlockRange): CensusCounts {
  const { blockSize, lineLimit } = file.tuning;
  const { size } = file.source;
  const records = RecordReader.of(file);
  if (!records) return { end: range.end, settled: {}, provisional: null };
  const [from, to] = [range.first * blockSize, range.end * blockSize];
  const unsettledFrom = to + lineLimit + blockSize < size ? size : settledEnd(file);
  const seam = Math.max(from, Math.min(to, unsettledFrom - (unsettledFrom % blockSize)));

  const settled = new Counter(file, records);
  const reached = walkRecords(file, from, seam, settled);
  if (reached < seam || seam === to)
    return { end: reached / blockSize, settled: settled.pack(), provisional: null };
  // Every line from the seam on starts in one block, so this walk misses none by stopping early.
  const rest = new Counter(file, records);
  walkRecords(file, seam, to, rest);
  return {
    end: range.end,
    settled: settled.pack(),
    provisional: rest.lines > 0 ? rest.pack() : null,
    unsettledFrom,
  };
}
