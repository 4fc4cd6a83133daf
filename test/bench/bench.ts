/** What a group measures with. Each file in groups/ exports a `Group` as its default. */
import { inspect, isDeepStrictEqual } from 'node:util';
import { GIB } from '../tools/sizes';
import { type Command, time, type Timing, Unavailable } from './process';
import { median } from './statistics';
import { describe, type Figure, figureLine, tableLine, verdict } from './table';

/** The size of the main log, for which the targets are set. */
export const FULL_SIZE = 4 * GIB;

export interface Group {
  title: string;
  /** Runs only when named. */
  optIn?: boolean;
  run(bench: Bench): Promise<void>;
}

export interface Comparison {
  name: string;
  ours: Command;
  peer: Command;
  /** The highest ratio of our time to the peer's that meets the target. */
  atMost?: number;
  /** Set when the two do different work, so that their answers cannot be compared. */
  differentWork?: boolean;
  /** Fewer than usual, for slow commands. */
  runs?: number;
}

export class Bench {
  readonly totals = { met: 0, missed: 0, skipped: 0, failed: 0 };

  constructor(
    /** Of the main log: `FULL_SIZE`, or what `--size` said. */
    readonly size: number,
    readonly runs: number,
    readonly print: (line: string) => void,
  ) {}

  /** A size that is meant for a full run, shrunk as `--size` shrinks the main log. */
  scaled(size: number): number {
    return Math.round((size * this.size) / FULL_SIZE);
  }

  /**
   * Runs the commands in turn, round after round, so that noise falls on all alike. A first round warms the
   * caches and is not counted. Gives each command's median times, highest memory and last output.
   */
  async race(commands: Command[], runs = this.runs): Promise<Timing[]> {
    const samples = commands.map((): Timing[] => []);
    for (let round = 0; round <= runs; round++) {
      for (const [index, command] of commands.entries()) {
        const timing = await time(command);
        if (round > 0) samples[index].push(timing);
      }
    }
    return samples.map((timings) => ({
      seconds: median(timings.map(({ seconds }) => seconds)),
      cpuSeconds: median(timings.map(({ cpuSeconds }) => cpuSeconds)),
      peakBytes: Math.max(...timings.map(({ peakBytes }) => peakBytes)),
      output: timings[runs - 1].output,
    }));
  }

  /** Races two commands, checks that their answers agree, and reports the ratio. */
  async compare(comparison: Comparison): Promise<{ ours: Timing; peer: Timing; ratio: number }> {
    const { name, atMost, differentWork, runs = this.runs } = comparison;
    const [ours, peer] = await this.race([comparison.ours, comparison.peer], Math.min(runs, this.runs));
    const answer = ({ answer }: Command, { output }: Timing): unknown =>
      answer ? answer(output) : output.trim();
    if (!differentWork) agree(name, await answer(comparison.ours, ours), await answer(comparison.peer, peer));
    this.report({
      name,
      value: ours.seconds,
      unit: 'seconds',
      peer: { label: comparison.peer.label, value: peer.seconds },
      atMost,
      note: `CPU ${ours.cpuSeconds.toFixed(2)} s against ${peer.cpuSeconds.toFixed(2)} s; peak ${describe(ours.peakBytes, 'bytes')}`,
    });
    return { ours, peer, ratio: ours.seconds / peer.seconds };
  }

  report(figure: Figure): void {
    const result = verdict(figure);
    if (result) this.totals[result]++;
    this.print(figureLine(figure));
  }

  /** Runs some rows, and reports a missing tool or a failure in them as a row, so that the rest still run. */
  async attempt(name: string, rows: () => Promise<unknown>): Promise<void> {
    try {
      await rows();
    } catch (error) {
      const result = error instanceof Unavailable ? 'skipped' : 'failed';
      this.totals[result]++;
      this.print(tableLine([name, '', '', '', '', result, (error as Error).message.slice(0, 300)]));
      if (result === 'failed') console.error(error);
    }
  }
}

/** A fast wrong answer is a failure, not a figure. */
export function agree(name: string, ours: unknown, theirs: unknown): void {
  if (isDeepStrictEqual(ours, theirs)) return;
  throw new Error(`${name}: the answers differ: ${inspect(ours)} against ${inspect(theirs)}`);
}
