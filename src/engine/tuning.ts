import { availableParallelism } from 'node:os';

const KIB = 1024;

/** How long a server is waited for. */
export interface Patience {
  /** The longest silence, while connecting or in the middle of a body. */
  readonly timeoutMs: number;
  readonly retries: number;
  /** The wait before the first retry. It doubles for each further one. */
  readonly backoffMs: number;
}

/** The engine's sizes. Tests shrink them to a few bytes so that small files meet every edge. All are even. */
export interface Tuning {
  /** One count is kept per block. A block fits a core's cache, and a terabyte of them takes 16 MB. */
  readonly blockSize: number;
  /** A line this long is never broken into rows, and no row is much over twice as long. */
  readonly rowBytes: number;
  /** Lines up to this long are matched whole, longer ones in windows. At least `blockSize`. */
  readonly lineLimit: number;
  /** In a longer line, how far a match may run, or look back, and still be exact. */
  readonly matchReach: number;
  /** A continuation line starts at most this far after its record does. At most `lineLimit`. */
  readonly recordReach: number;
  /** Newest first, a line this long still reads top-down. A multiple of `rowBytes`, above `lineLimit`. */
  readonly groupBytes: number;
  /** Bytes a page may read beyond its rows, to number them or to look for a filter's next line. */
  readonly pageBudget: number;
  /** The census lists this many PIDs, and as many threads, at about 150 bytes each. */
  readonly maxIds: number;
  /** Unpacked bytes between gzip checkpoints, and so about the most that a jump unpacks. */
  readonly checkpointSpacing: number;
  /** Checkpoints take about 8 KB each. Beyond this every second one is dropped, and the spacing doubles. */
  readonly checkpointBytes: number;
  /** Unpacked before a gzip file opens: the sample that the encoding is found from, and the first pages. */
  readonly gzipHeadBytes: number;
  /** The most that one task of the first pass unpacks. */
  readonly gzipStepBytes: number;
  readonly patience: Patience;
  /** Workers that scan at once. Beyond four, memory bandwidth and the disk set the pace. */
  readonly workers: number;
  /** A task that computes this long without finishing a block is reported as stalled. */
  readonly stallMs: number;
  /** False runs the scalar twins, as on a processor without SIMD. */
  readonly simd: boolean;
}

export const DEFAULT_TUNING: Tuning = {
  blockSize: 256 * KIB,
  rowBytes: 8 * KIB,
  lineLimit: 1024 * KIB,
  matchReach: 64 * KIB,
  recordReach: 256 * KIB,
  groupBytes: 2048 * KIB,
  pageBudget: 4096 * KIB,
  maxIds: 250_000,
  checkpointSpacing: 2048 * KIB,
  checkpointBytes: 24 * KIB * KIB,
  gzipHeadBytes: 256 * KIB,
  gzipStepBytes: 64 * KIB * KIB,
  patience: { timeoutMs: 15_000, retries: 3, backoffMs: 250 },
  workers: Math.min(4, availableParallelism()),
  stallMs: 4000,
  simd: true,
};
