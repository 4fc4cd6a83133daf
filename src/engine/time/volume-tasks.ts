// The worker's side of the histogram: lines counted by the time of their record.
import { isError } from '../../model/log';
import type { Criteria } from '../query/criteria';
import { RecordReader } from '../query/records';
import { Sieve } from '../query/sieve';
import type { ScanResult } from '../scan/block-scan';
import type { BlockRange } from '../scan/block-table';
import { Chunk } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';
import { SpotTaker } from '../scan/spots';
import { PROBE_BYTES } from './timeline';

/** Enough for a first picture that has the shape of the final one, from under a megabyte. */
const SAMPLES = 96;

/** `size` steps of time from `start`. The cell `size` takes any other time, and the one after it no time. */
export interface Grid {
  readonly start: number;
  readonly step: number;
  readonly size: number;
}

export const cellsOf = ({ size }: Grid): number => size + 2;

export interface VolumeCounts extends ScanResult {
  /** For each block, triples of a cell, its lines and its error lines. */
  readonly blocks: number[][];
}

export interface VolumeSample {
  readonly offset: number;
  readonly time: number;
  readonly linesPerByte: number;
  readonly errorsPerByte: number;
}

/** `time` is NaN in a record that has none. */
type Visit = (offset: number, time: number, error: boolean) => void;

/** The record last read, and so the one that the next lines belong to. */
class CurrentRecord {
  private head = -Infinity;
  private time = NaN;
  private error = false;

  constructor(
    private readonly records: RecordReader,
    private readonly reach: number,
    private readonly visit: Visit,
  ) {}

  /** The line just read, at `head`, starts a record. With -1 there is none. */
  begin(head: number): void {
    const { fields, bytes } = this.records;
    this.head = head < 0 ? -Infinity : head;
    this.time = head < 0 ? NaN : (fields.time(bytes) ?? NaN);
    this.error = head >= 0 && isError(fields.level(bytes));
  }

  count(offset: number): void {
    if (offset - this.head <= this.reach) this.visit(offset, this.time, this.error);
  }
}

/** Returns the offset from which an append could change what was visited. */
function visitAll(file: OpenFile, records: RecordReader, from: number, to: number, visit: Visit): number {
  const record = new CurrentRecord(records, file.tuning.recordReach, visit);
  const first = file.lines.startWithin(from, to);
  if (first < 0) return Infinity;
  record.begin(records.headOf(first));
  let unsettledFrom = Infinity;
  for (const chunk = new Chunk(file, first, to); chunk.next();) {
    for (let line = 0; line < chunk.count; line++) {
      const offset = chunk.offset(line);
      if (records.readLine(chunk, line)) record.begin(offset);
      record.count(offset);
    }
    if (chunk.open) unsettledFrom = chunk.offset(chunk.count - 1);
  }
  return unsettledFrom;
}

function visitPassing(
  file: OpenFile,
  records: RecordReader,
  criteria: Criteria,
  from: number,
  to: number,
  visit: Visit,
): number {
  const record = new CurrentRecord(records, file.tuning.recordReach, visit);
  let current: Chunk | undefined;
  let previous = -1;
  const line = (start: number): void => {
    // The record's first line is nearly always in the chunk, where it costs no read.
    let index = current && start >= current.offset(0) ? current.lineFrom(start) : -1;
    for (; current && index >= 0 && current.offset(index) > previous; index--) {
      if (!records.readLine(current, index)) continue;
      record.begin(current.offset(index));
      break;
    }
    if (index < 0) record.begin(records.headOf(start));
    previous = start;
    record.count(start);
  };
  const sieve = new Sieve(file, criteria, from, to, { line, chunk: (chunk) => (current = chunk) });
  sieve.run();
  return sieve.unsettledFrom;
}

/** Counts every line, or with `criteria` those that pass. */
export function countVolume(
  file: OpenFile,
  args: { range: BlockRange; grid: Grid; criteria: Criteria | null },
): VolumeCounts {
  const { range, grid, criteria } = args;
  const { blockSize } = file.tuning;
  const [from, to] = [range.first * blockSize, range.end * blockSize];
  const blocks = Array.from({ length: range.end - range.first }, (): number[] => []);
  const records = RecordReader.of(file);
  if (!records) return { blocks };

  /** Where each cell's triple is in the current block, valid if that triple names the cell. */
  const places = new Int32Array(cellsOf(grid));
  const errors = new SpotTaker(file);
  const visit: Visit = (offset, time, error) => {
    const triples = blocks[Math.floor((offset - from) / blockSize)];
    const step = Math.floor((time - grid.start) / grid.step);
    const cell = step >= 0 && step < grid.size ? step : grid.size + (Number.isNaN(step) ? 1 : 0);
    if (places[cell] >= triples.length || triples[places[cell]] !== cell)
      places[cell] = triples.push(cell, 0, 0) - 3;
    triples[places[cell] + 1]++;
    if (!error) return;
    triples[places[cell] + 2]++;
    errors.take(offset);
  };
  const unsettledFrom = criteria
    ? visitPassing(file, records, criteria, from, to, visit)
    : visitAll(file, records, from, to, visit);
  return { blocks, spots: errors.spots, ...(unsettledFrom === Infinity ? {} : { unsettledFrom }) };
}

/** Probes from the start of the file to its end, each at the middle of its lines' times. */
export function sampleVolume(file: OpenFile): VolumeSample[] {
  const { size } = file.source;
  const records = RecordReader.of(file);
  const length = Math.min(PROBE_BYTES, Math.ceil(size / SAMPLES));
  const samples: VolumeSample[] = [];
  for (let index = 0; records && index < SAMPLES; index++) {
    const from = Math.floor(((size - length) * index) / (SAMPLES - 1));
    const times: number[] = [];
    let errors = 0;
    visitAll(file, records, from, from + length, (_offset, time, error) => {
      if (Number.isNaN(time)) return;
      times.push(time);
      if (error) errors++;
    });
    if (times.length === 0) continue;
    const time = times.sort((a, b) => a - b)[times.length >> 1];
    samples.push({
      offset: from + length / 2,
      time,
      linesPerByte: times.length / length,
      errorsPerByte: errors / length,
    });
  }
  return samples;
}
