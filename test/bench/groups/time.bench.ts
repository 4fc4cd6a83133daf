/** Go to Time, the level and time filters and the histogram, on the main log. */
import { existsSync } from 'node:fs';
import { Volume } from '../../../src/engine/time/volume';
import { LOG_START } from '../../tools/log/generator';
import { KIB } from '../../tools/sizes';
import { agree, type Bench, type Group } from '../bench';
import { logFile } from '../files';
import { withDocument } from '../in-process';
import { command, type Command, headless, shell, time, Unavailable } from '../process';
import { ripgrep } from '../ripgrep';
import { secondsOf } from '../statistics';

const READ_LIMIT = 4e6;
const MEMORY_LIMIT = 200e6;

const iso = (milliseconds: number) => new Date(milliseconds).toISOString();
const jump = (log: string, to: string) => headless('rows', log, '--time', to, '--count', '50');

/** The time at this share of the way through the log. */
async function timesIn(log: string): Promise<(share: number) => string> {
  const last = (await time(shell('tail', 'tail -n 100 "$1" | grep ^2 | tail -n 1', log))).output;
  return (share) => iso(LOG_START + share * (Date.parse(last.slice(0, 24)) - LOG_START));
}

/** As the kernel counts it: a shell is credited with what its finished child has read. */
async function bytesRead({ program, args }: Command): Promise<number> {
  if (!existsSync('/proc/self/io')) throw new Unavailable('needs /proc/self/io');
  const { output } = await time(shell('viewer', '"$@" > /dev/null; cat /proc/$$/io; true', program, ...args));
  return Number(/rchar: (\d+)/.exec(output)?.[1]);
}

async function jumps(bench: Bench, log: string, at: (share: number) => string): Promise<void> {
  const program = await bytesRead(jump(await logFile(KIB), iso(LOG_START)));
  const reads = [];
  for (const share of [0.01, 0.37, 0.5, 0.99]) reads.push((await bytesRead(jump(log, at(share)))) - program);
  const note = 'the most of four jumps, with opening the file and 50 rows, less what Node reads to start';
  bench.report({
    name: 'Go to Time: read',
    value: Math.max(...reads),
    unit: 'bytes',
    atMost: READ_LIMIT,
    note,
  });

  await bench.compare({
    name: 'Go to Time, to the middle',
    ours: { ...jump(log, at(0.5)), answer: (output) => JSON.parse(output.split('\n')[0]).text },
    peer: command('awk', '-v', `t=${at(0.5)}`, '/^2/ && $1 >= t { print; exit }', log),
    runs: 1,
  });
}

/** Continuation lines count with their record, which takes awk; ripgrep finds only the first lines. */
async function filters(bench: Bench, log: string, at: (share: number) => string): Promise<void> {
  const records = (test: string) =>
    command('awk', `/^2/ { keep = ${test} } keep { n++ } END { print n + 0 }`, log);
  const level = headless('count', log, '--level', 'error');
  const { ours } = await bench.compare({
    name: 'Level filter',
    ours: level,
    peer: records('$4 == "ERROR"'),
    runs: 1,
  });
  bench.report({ name: 'Level filter: memory', value: ours.peakBytes, unit: 'bytes', atMost: MEMORY_LIMIT });
  await bench.compare({
    name: 'Level filter, beside the word alone',
    ours: level,
    peer: ripgrep('-F', '] ERROR ', log),
    differentWork: true,
  });
  await bench.compare({
    name: 'Time range filter',
    ours: headless('count', log, '--since', at(0.4), '--until', at(0.6)),
    peer: records(`$1 >= "${at(0.4)}" && $1 <= "${at(0.6)}"`),
    runs: 1,
  });
}

async function histogram(bench: Bench, log: string, at: (share: number) => string): Promise<void> {
  await withDocument(log, async (doc) => {
    const start = performance.now();
    const seconds = () => (performance.now() - start) / 1000;
    const volume = (await Volume.open(doc))!;
    const rough = volume.histogram();
    bench.report({ name: 'Histogram from samples', value: seconds(), unit: 'seconds' });
    volume.steer(null, true);
    await Promise.all(volume.scans.map((scan) => scan.whenDone()));
    const total = (counts: readonly number[]) => counts.reduce((sum, count) => sum + count, 0);
    const lines = total(volume.histogram().lines);
    const note = `the samples gave ${((100 * total(rough.lines)) / lines).toFixed(1)}% of its lines`;
    bench.report({ name: 'Histogram, exact', value: seconds(), unit: 'seconds', note });
    agree('Histogram', lines, parseInt((await time(command('wc', '-l', log))).output));

    const term = { type: 'time', since: Date.parse(at(0.5)), until: Date.parse(at(0.51)) } as const;
    const value = await secondsOf(() =>
      doc.filter({ terms: [term], context: 0, wholeRecords: false }).whenDone(),
    );
    bench.report({ name: 'Time range of 1%, after the histogram', value, unit: 'seconds' });
  });
}

export default {
  title: 'Times and levels',
  async run(bench) {
    const log = await logFile(bench.size);
    const at = await timesIn(log);
    await bench.attempt('Go to Time', () => jumps(bench, log, at));
    await bench.attempt('Filters', () => filters(bench, log, at));
    await bench.attempt('Histogram', () => histogram(bench, log, at));
  },
} satisfies Group;
