import { availableParallelism } from 'node:os';

const KIB = 1024;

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
  workers: Math.min(4, availableParallelism()),
  stallMs: 4000,
  simd: true,
};
