// The histogram's numbers. What has been counted is exact; every stretch of the file that has not is spread
// evenly over the time between the samples at its ends. So the picture is whole at once and only gets sharper.
import { SECOND, type Clock } from '../../model/clock';
import { floorToStep, roundStep, type Histogram } from '../../model/histogram';
import type { Document } from '../document';
import type { FilterScan } from '../query/filter-scan';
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

/** Holds for one generation of a document. Close it when done with it. */
export class Volume {
  private readonly all: VolumeScan;
  private hits: VolumeScan | null = null;

  private constructor(
    private readonly doc: Document,
    private readonly clock: Clock,
    private readonly samples: readonly VolumeSample[],
    private readonly grid: Grid,
  ) {
    this.all = new VolumeScan(doc, grid, null);
    this.all.resume();
  }

  /** Takes the samples and starts counting. Null if the file has no times. */
  static async open(doc: Document, signal?: AbortSignal): Promise<Volume | null> {
    const clock = clockOf(doc);
    const samples = clock ? await doc.run('sampleVolume', undefined, { signal }) : [];
    return clock && samples.length > 0 ? new Volume(doc, clock, samples, gridOf(samples, clock)) : null;
  }

  /** The last time that the bars can show. A log that grows past it needs a new `Volume`. */
  get limit(): number {
    return this.grid.start + this.grid.size * this.grid.step - 1;
  }

  /** Why the count has stopped short, if it has. */
  get error(): string | null {
    return this.all.status().error;
  }

  /** The numbers as they stand, with the hits of `filter`. */
  histogram(filter: FilterScan | null): Histogram {
    const { all, grid, clock } = this;
    const hits = this.hitsOf(filter);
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
    this.all.close();
    this.hits?.close();
  }

  /** Hits are timed once the filter is done, so that they never slow it and can skip what it found empty. */
  private hitsOf(filter: FilterScan | null): VolumeScan | null {
    if ((this.hits?.filter ?? null) !== filter) {
      this.hits?.close();
      this.hits = filter && new VolumeScan(this.doc, this.grid, filter);
    }
    if (filter?.complete && this.hits?.status().state === 'idle') this.hits.resume();
    return this.hits;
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
