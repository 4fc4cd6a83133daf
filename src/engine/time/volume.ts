// The histogram's numbers. What has been counted is exact; every stretch of the file that has not is spread
// evenly over the time between the samples at its ends. So the picture is whole at once and only gets sharper.
import { SECOND, type Clock } from '../../model/clock';
import { floorToStep, roundStep, type Histogram } from '../../model/histogram';
import type { Document } from '../document';
import type { BlockHint, FilterScan } from '../query/filter-scan';
import type { BlockRange } from '../scan/block-table';
import { clockOf } from './times';
import { VolumeScan } from './volume-scan';
import type { Grid, VolumeSample } from './volume-tasks';

/** Steps across the sampled times: about one for every four pixels of a wide editor. */
const MAX_STEPS = 400;
/** The grid reaches this many times the log's length before it, for what the samples missed, and after it, to grow. */
const MARGINS = { before: 1, after: 4 };

function gridOf(samples: readonly VolumeSample[], clock: Clock): Grid {
  const times = samples.map(({ time }) => time);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  // A step finer than the log's own times would leave most bars empty.
  const step = roundStep(
    Math.max(last - first, SECOND) / MAX_STEPS,
    times.every((time) => time % SECOND === 0) ? SECOND : 1,
  );
  return {
    start: floorToStep(first, step, clock) - MARGINS.before * MAX_STEPS * step,
    step,
    size: (MARGINS.before + 1 + MARGINS.after) * MAX_STEPS,
  };
}

function spread(counts: number[], grid: Grid, times: readonly number[], amount: number): void {
  const [from, to] = times.map((time) => (time - grid.start) / grid.step).sort((a, b) => a - b);
  if (from === to) counts[Math.floor(from)] += amount;
  for (let cell = Math.floor(from); from < to && cell < to; cell++) {
    counts[cell] += (amount * (Math.min(to, cell + 1) - Math.max(from, cell))) / (to - from);
  }
}

function doneShare(scan: VolumeScan): number {
  const { state, scannedBytes, totalBytes } = scan.status();
  return state === 'done' ? 1 : Math.min(0.99, scannedBytes / totalBytes);
}

function pace(scan: VolumeScan, wanted: boolean): void {
  if (!wanted) scan.pause();
  else if (!scan.working && scan.status().error === null) scan.resume();
}

/** Holds until it is `outgrown`. Close it when done with it. */
export class Volume {
  private readonly all: VolumeScan;
  private hits: VolumeScan | null = null;
  private readonly generation: number;
  private readonly sampledSize: number;
  /** How many lines lay outside the grid when the file's end was last looked at. */
  private outsideSeen = 0;
  private readonly hint: BlockHint = ({ terms }, block) => terms.some((term) => this.all.lacks(term, block));

  private constructor(
    private readonly doc: Document,
    private readonly clock: Clock,
    private readonly samples: readonly VolumeSample[],
    private readonly grid: Grid,
  ) {
    this.all = new VolumeScan(doc, grid, null);
    this.generation = doc.generation;
    this.sampledSize = doc.size;
    doc.scans.hints.add(this.hint);
  }

  /** Takes the samples. Null if the file has no times. */
  static async open(doc: Document, signal?: AbortSignal): Promise<Volume | null> {
    const clock = clockOf(doc);
    const samples = clock ? await doc.run('sampleVolume', undefined, { signal }) : [];
    return clock && samples.length > 0 ? new Volume(doc, clock, samples, gridOf(samples, clock)) : null;
  }

  /** Why the count has stopped short, if it has. */
  get error(): string | null {
    return this.all.status().error ?? this.hits?.status().error ?? null;
  }

  /** Its own scans, for a caller that wants to know whether others are at work. */
  get scans(): readonly VolumeScan[] {
    return this.hits ? [this.all, this.hits] : [this.all];
  }

  /** The error lines counted so far in equal stretches of the file. */
  errorDensity(buckets: number): number[] {
    return this.all.density(buckets);
  }

  /** Whether the file has become another, or has grown so that the samples or the bars no longer span it. */
  async outgrown(signal?: AbortSignal): Promise<boolean> {
    const { doc, grid, sampledSize } = this;
    if (doc.generation !== this.generation || doc.size > 2 * sampledSize) return true;
    const outside = this.all.lines[grid.size];
    if (doc.size === sampledSize || outside === this.outsideSeen) return false;
    this.outsideSeen = outside;
    const last = (await doc.run('sampleVolume', undefined, { signal })).at(-1);
    return last !== undefined && last.time >= grid.start + grid.size * grid.step;
  }

  /**
   * Says whose hits to show, and whether to count now. Hits are timed once the filter is done, so that they
   * never slow it and can skip what it found empty.
   */
  steer(filter: FilterScan | null, counting: boolean): void {
    if ((this.hits?.filter ?? null) !== filter) {
      this.hits?.close();
      this.hits = filter && new VolumeScan(this.doc, this.grid, filter);
    }
    pace(this.all, counting);
    if (this.hits) pace(this.hits, counting && filter?.status().state === 'done');
  }

  /** The numbers as they stand. */
  histogram(): Histogram {
    const { all, hits, grid, clock } = this;
    const filter = hits?.filter;
    const rate =
      (key: 'linesPerByte' | 'errorsPerByte') =>
      (index: number, bytes: number): number =>
        (bytes * (this.samples[index][key] + this.samples[index + 1][key])) / 2;
    const series = {
      lines: this.estimate(all, all.lines, rate('linesPerByte')),
      errors: this.estimate(all, all.errors, rate('errorsPerByte')),
      hits:
        hits &&
        this.estimate(hits, hits.lines, (_index, bytes, blocks) => {
          return (
            ((filter?.table.sum(blocks) ?? 0) * bytes) /
            ((blocks.end - blocks.first) * this.doc.tuning.blockSize)
          );
        }),
    };
    const first = Math.max(
      0,
      series.lines.findIndex((count) => count > 0),
    );
    const shown = (counts: number[]): number[] =>
      counts.slice(first, series.lines.findLastIndex((count) => count > 0) + 1).map(Math.round);
    return {
      clock,
      start: grid.start + first * grid.step,
      step: grid.step,
      lines: shown(series.lines),
      errors: shown(series.errors),
      hits: series.hits && shown(series.hits),
      outside: all.lines[grid.size],
      counted: hits ? (doneShare(all) + doneShare(hits)) / 2 : doneShare(all),
    };
  }

  close(): void {
    this.doc.scans.hints.delete(this.hint);
    this.all.close();
    this.hits?.close();
  }

  /** `amount` guesses the count in so many uncounted bytes between two samples. */
  private estimate(
    scan: VolumeScan,
    exact: Float64Array,
    amount: (sample: number, bytes: number, blocks: BlockRange) => number,
  ): number[] {
    const { samples, grid } = this;
    const { blockSize } = this.doc.tuning;
    const counts = Array.from(exact.subarray(0, grid.size));
    if (doneShare(scan) === 1) return counts;
    for (let index = 0; index + 1 < samples.length; index++) {
      const [from, to] = [samples[index], samples[index + 1]];
      const blocks = {
        first: Math.floor(from.offset / blockSize),
        end: Math.floor(to.offset / blockSize) + 1,
      };
      // The scan runs from the start of the file, so what is left of a stretch is its later part.
      const left =
        (blocks.end - Math.min(blocks.end, scan.table.nextUnknown(blocks.first, 1))) /
        (blocks.end - blocks.first);
      const times = [to.time - (to.time - from.time) * left, to.time];
      if (left > 0) spread(counts, grid, times, amount(index, (to.offset - from.offset) * left, blocks));
    }
    return counts;
  }
}
