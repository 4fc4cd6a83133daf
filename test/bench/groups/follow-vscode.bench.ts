/** Follow in the real VS Code: how soon an appended line is on screen, also while a log pours in. */
import { appendFileSync, statfsSync, statSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { formatCount } from '../../../src/model/format';
import type { Rows } from '../../e2e/harness/rows';
import { startServer } from '../../e2e/harness/server';
import { Workbench } from '../../e2e/harness/workbench';
import { LogGenerator, writeLog } from '../../tools/log/generator';
import { Random } from '../../tools/random';
import { describeSize, GIB, MIB } from '../../tools/sizes';
import type { Bench, Group } from '../bench';
import { FILES, scratchPath } from '../files';
import { Unavailable } from '../process';
import { median, percentile } from '../statistics';
import { describe } from '../table';

const TERM = 'ERROR';
const APPENDS_PER_RUN = 8;
const FLOOD = { bytesPerSecond: 50e6, seconds: 60, writeBytes: 1e6 };
/** The machine and the heaps settle in this part of the flood, which the memory figure leaves out. */
const WARM_UP = 0.25;

const PASSING_LINE = `2026-03-01T10:00:00.000Z [4312] [main] ${TERM} bench: appended\n`;

/** A write and where it began, or a frame and where its newest row begins. All processes read one clock. */
interface Moment {
  readonly time: number;
  readonly offset: number;
}

const nextWrite = (path: string): Moment => ({ offset: statSync(path).size, time: Date.now() });

/** Notes every frame that the viewer draws while `action` runs. */
async function watchFrames(rows: Rows, action: () => Promise<unknown>): Promise<Moment[]> {
  const recorder = await rows.grid.evaluateHandle((grid) => {
    const record = { frames: [] as Moment[], running: true };
    const note = (): void => {
      const offsets = Array.from(grid.querySelectorAll<HTMLElement>('.line'), (line) =>
        Number(line.dataset.offset),
      );
      record.frames.push({ time: Date.now(), offset: Math.max(0, ...offsets) });
      if (record.running) requestAnimationFrame(note);
    };
    requestAnimationFrame(note);
    return record;
  });
  await action();
  return recorder.evaluate((record) => ((record.running = false), record.frames));
}

const lengthsOf = (frames: readonly Moment[]): number[] =>
  frames.slice(1).map(({ time }, index) => (time - frames[index].time) / 1000);

async function follow(workbench: Workbench, path: string, { filtered = false, reversed = false }) {
  const rows = await workbench.openRows(path);
  if (filtered) await workbench.execute('hugeFile.keepLines', { query: TERM, isCaseSensitive: true });
  await workbench.execute('hugeFile.reverseTail', reversed);
  await workbench.execute('hugeFile.follow', true);
  appendFileSync(path, PASSING_LINE);
  await expect(rows.line('bench: appended')).toBeVisible({ timeout: 60_000 });
  await expect(workbench.statusItem(/^[^~+]* lines? · /)).toBeVisible({ timeout: 60_000 });
  return rows;
}

async function latency(bench: Bench, workbench: Workbench): Promise<void> {
  const random = new Random(1);
  for (const [what, filtered] of [
    ['', false],
    [', filtered and newest first', true],
  ] as const) {
    const path = scratchPath(`appended-${filtered}.log`);
    writeLog(path, bench.scaled(400 * MIB));
    const rows = await follow(workbench, path, { filtered, reversed: filtered });
    const writes: Moment[] = [];
    const frames = await watchFrames(rows, async () => {
      while (writes.length < APPENDS_PER_RUN * bench.runs) {
        // Uneven gaps, so that the writes keep no step with the viewer's polling.
        await sleep(300 + random.below(200));
        writes.push(nextWrite(path));
        appendFileSync(path, PASSING_LINE);
      }
      await sleep(2000);
    });
    await workbench.reset();
    const waits = writes.map(({ time, offset }) => {
      const frame = frames.find((shown) => shown.offset >= offset);
      if (!frame) throw new Error('An appended line never showed.');
      return (frame.time - time) / 1000;
    });
    bench.report({
      name: `From an append to its line on screen${what}, 95th percentile`,
      value: percentile(waits, 0.95),
      unit: 'seconds',
      atMost: 0.2,
      note: `${waits.length} appends; median ${describe(median(waits), 'seconds')}, worst ${describe(Math.max(...waits), 'seconds')}`,
    });
  }
}

/** Appends `chunk` so many times, at the flood's pace. The last moment is the end. */
async function pour(path: string, chunk: Buffer, count: number): Promise<Moment[]> {
  const start = performance.now();
  const writes: Moment[] = [];
  while (writes.push(nextWrite(path)) <= count) {
    await appendFile(path, chunk);
    const due = start + (1000 * writes.length * chunk.length) / FLOOD.bytesPerSecond;
    await sleep(Math.max(0, due - performance.now()));
  }
  return writes;
}

async function flood(bench: Bench, workbench: Workbench): Promise<void> {
  const seconds = Math.max(10, bench.scaled(FLOOD.seconds));
  const chunk = new LogGenerator().take(FLOOD.writeBytes);
  const writes = Math.ceil((seconds * FLOOD.bytesPerSecond) / chunk.length);
  const path = scratchPath('flood.log');
  const { bavail, bsize } = statfsSync(FILES);
  const room = writes * chunk.length + GIB;
  if (bavail * bsize < room) throw new Unavailable(`free ${describeSize(room)} of disk`);
  appendFileSync(path, chunk);
  const rows = await follow(workbench, path, { filtered: true });
  const idle = await watchFrames(rows, () => sleep(3000));

  const memory: number[] = [];
  let poured: Moment[] = [];
  const hostCpu = () => workbench.evaluate(() => (process.cpuUsage().user + process.cpuUsage().system) / 1e6);
  const cpuBefore = await hostCpu();
  const frames = await watchFrames(rows, async () => {
    const pouring = pour(path, chunk, writes);
    while ((poured = await Promise.race([pouring, sleep(1000, [])])).length === 0) {
      memory.push(await workbench.evaluate(() => process.memoryUsage.rss()));
    }
  });
  const cpuSeconds = (await hostCpu()) - cpuBefore;
  // The file is one chunk and one passing line more than was poured.
  const lines = chunk.toString().split('\n').slice(0, -1);
  const [passing, all] = [lines.filter((line) => line.includes(TERM)), lines].map(({ length }) =>
    formatCount(length * (writes + 1) + 1),
  );
  await expect(workbench.statusItem(`${passing} of ${all} lines`)).toBeVisible({ timeout: 60_000 });
  await workbench.reset();

  const [first, last] = [poured[0], poured[writes]];
  const rate = (1000 * (last.offset - first.offset)) / (last.time - first.time);
  const ages = frames
    .filter(({ time }) => time >= first.time && time <= last.time)
    .map(
      ({ time, offset }) =>
        (time - (poured.findLast((write) => write.offset <= offset) ?? first).time) / 1000,
    );
  bench.report({
    name: `Age of the newest line on screen at 50 MB/s for ${seconds} s with a filter, 95th percentile`,
    value: percentile(ages, 0.95),
    unit: 'seconds',
    atMost: 0.5,
    note: `The writer reached ${describe(rate, 'bytes')}/s; median ${describe(median(ages), 'seconds')}, worst ${describe(Math.max(...ages), 'seconds')}; the final counts are exact`,
  });
  const quarter = (from: number): number =>
    median(memory.slice(Math.floor(from * memory.length), Math.ceil((from + 0.25) * memory.length)));
  bench.report({
    name: "The extension host's memory in the last quarter of that time",
    value: quarter(0.75),
    unit: 'bytes',
    peer: { label: 'second quarter', value: quarter(WARM_UP) },
    atMost: 1.1,
    note: `It used ${describe(cpuSeconds, 'seconds')} of CPU in all`,
  });
  const lengths = lengthsOf(frames);
  bench.report({
    name: 'Frame time meanwhile, 95th percentile',
    value: percentile(lengths, 0.95),
    unit: 'seconds',
    atMost: 0.05,
    note: `Median ${describe(median(lengths), 'seconds')}, worst ${describe(Math.max(...lengths), 'seconds')}; idle ${describe(percentile(lengthsOf(idle), 0.95), 'seconds')}`,
  });
}

export default {
  title: 'Follow in VS Code',
  async run(bench) {
    const { address, stop } = await startServer();
    try {
      const workbench = await Workbench.launch(address);
      for (const rows of [latency, flood]) await bench.attempt(rows.name, () => rows(bench, workbench));
      await workbench.close();
    } finally {
      await stop();
    }
  },
} satisfies Group;
