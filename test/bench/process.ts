/** Times whole processes, start-up included. GNU time adds their CPU time and peak memory. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findProgram } from '../../scripts/lib/commands.mjs';
import { ROOT, temporaryFolder } from '../../scripts/lib/paths.mjs';
import { KIB } from '../tools/sizes';

export const DIST = join(ROOT, 'dist');

export interface Command {
  /** How the table names it. */
  label: string;
  program: string;
  args: string[];
  /** A file for standard output, which is otherwise kept as a string. */
  outputFile?: string;
  /** Exit statuses that are not failures. */
  statuses?: number[];
  /** Untimed, before every run: delete an output, empty a cache. */
  before?(): unknown;
  /** Untimed: what must equal the other side's answer. By default, the trimmed output. */
  answer?(output: string): unknown;
}

export interface Timing {
  seconds: number;
  cpuSeconds: number;
  peakBytes: number;
  output: string;
}

/** The machine lacks something that a row needs, so the row is reported as skipped. */
export class Unavailable extends Error {}

export function need(program: string): string {
  const path = program.includes('/') ? program : findProgram(program);
  if (!path) throw new Unavailable(`install ${program}`);
  return path;
}

export function command(program: string, ...args: string[]): Command {
  return { label: basename(program), program, args };
}

/** The engine, as a process. */
export function headless(...args: string[]): Command {
  return { label: 'viewer', program: process.execPath, args: [join(DIST, 'headless.js'), ...args] };
}

/** A pipeline, whose arguments are `"$1"`, `"$2"` and so on. */
export function shell(label: string, script: string, ...args: string[]): Command {
  return { label, program: 'bash', args: ['-o', 'pipefail', '-c', script, 'bash', ...args] };
}

const USAGE_FILE = join(temporaryFolder(), 'usage');

export async function time({
  label,
  program,
  args,
  outputFile,
  statuses = [0],
  before,
}: Command): Promise<Timing> {
  const gnuTime = findProgram(process.platform === 'linux' ? 'time' : 'gtime');
  if (!gnuTime) throw new Unavailable('install GNU time (apt-get install time, or brew install gnu-time)');
  const timed = ['--quiet', '--format=%U %S %M', `--output=${USAGE_FILE}`, need(program), ...args];
  await before?.();

  const file = outputFile === undefined ? undefined : openSync(outputFile, 'w');
  const output: Buffer[] = [];
  const errors: Buffer[] = [];
  const start = performance.now();
  // The C locale is every peer's fastest.
  const child = spawn(gnuTime, timed, {
    stdio: ['ignore', file ?? 'pipe', 'pipe'],
    env: { ...process.env, LC_ALL: 'C' },
  });
  child.stdout?.on('data', (bytes) => output.push(bytes));
  child.stderr?.on('data', (bytes) => errors.push(bytes));
  const [status] = await once(child, 'close');
  const seconds = (performance.now() - start) / 1000;
  if (file !== undefined) closeSync(file);

  if (!statuses.includes(status))
    throw new Error(`${label} ended with status ${status}: ${Buffer.concat(errors)}`);
  const [user, system, peak] = readFileSync(USAGE_FILE, 'utf8').split(' ').map(Number);
  return {
    seconds,
    cpuSeconds: user + system,
    peakBytes: peak * KIB,
    output: Buffer.concat(output).toString(),
  };
}
