import { execFileSync } from 'node:child_process';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { PLAIN_VIEW } from '../../../src/model/view';
import { Random } from '../../tools/random';
import { GIB, MIB } from '../../tools/sizes';
import type { Bench, Group } from '../bench';
import { logFile, sparseLog } from '../files';
import { timings, withDocument } from '../in-process';
import { fullIndex, readOnly, wc } from '../line-count';
import { type Command, headless, need } from '../process';
import { median, percentile, secondsOf } from '../statistics';
import { describe } from '../table';

const TEBIBYTE = 1024 * GIB;
const SCREEN = { view: PLAIN_VIEW, above: 0, below: 60 };

async function wholeFile(bench: Bench, log: string): Promise<void> {
  const ours = fullIndex(log);
  const full = await bench.compare({ name: 'Full index', ours, peer: wc(log), atMost: 0.6 });
  await bench.compare({ name: 'Full index', ours, peer: readOnly(log), differentWork: true, atMost: 1.15 });
  const [tenth] = await bench.race([fullIndex(await logFile(bench.scaled(400 * MIB)))]);
  const value = full.ours.peakBytes;
  bench.report({ name: 'Peak memory', value, unit: 'bytes', atMost: 150e6 });
  const peer = { label: 'a tenth of the size', value: tenth.peakBytes };
  bench.report({ name: 'Peak memory', value, unit: 'bytes', peer, atMost: 1.2 });
}

async function firstRows(bench: Bench): Promise<void> {
  const [huge, small] = [await sparseLog(TEBIBYTE), await logFile(MIB)];
  const places: Record<string, (size: number) => string[]> = {
    start: () => [],
    middle: (size) => ['--offset', `${size / 2}`],
    end: () => ['--end'],
  };
  for (const [place, options] of Object.entries(places)) {
    const rows = (path: string, size: number): Command => ({
      ...headless('rows', path, ...options(size)),
      label: '1 MiB',
      answer: (output) => output.match(/(?<="text":).*/g),
    });
    const name = `First rows at the ${place} of 1 TiB`;
    await bench.compare({ name, ours: rows(huge, TEBIBYTE), peer: rows(small, MIB), atMost: 1.5 });
  }
  await withDocument(huge, async ({ index, size }) => {
    const { counts, runSums, runKnown } = index.table.data;
    const value = ((counts.byteLength + runSums.byteLength + runKnown.byteLength) * 1e12) / size;
    bench.report({ name: 'Index per TB', value, unit: 'bytes', atMost: 32e6 });
  });
}

function inTheEngine(bench: Bench, log: string): Promise<void> {
  const random = new Random(1);
  return withDocument(log, async (doc) => {
    const delay = monitorEventLoopDelay({ resolution: 1 });
    const pages: number[] = [];
    delay.enable();
    for (doc.index.start(); !doc.index.complete;) {
      pages.push(await secondsOf(() => doc.page({ ...SCREEN, anchor: random.below(doc.size) })));
    }
    delay.disable();
    bench.report({
      name: 'Longest stall of the host while indexing',
      value: delay.max / 1e9,
      unit: 'seconds',
      atMost: 0.05,
    });
    const slowest = `slowest ${describe(Math.max(...pages), 'seconds')} of ${pages.length}`;
    bench.report({
      name: 'A page while indexing, median',
      value: median(pages),
      unit: 'seconds',
      note: slowest,
    });

    const { lineCount } = doc.status();
    const jumps = await timings(500, async () => {
      const line = 1 + random.below(lineCount);
      const { rows } = await doc.page({ ...SCREEN, anchor: await doc.index.offsetOfLine(line) });
      if (rows[0].line !== line) throw new Error(`Line ${line} was asked for and ${rows[0].line} came.`);
    });
    bench.report({
      name: 'A jump to a line, with its 60 rows, 95th percentile',
      value: percentile(jumps, 0.95),
      unit: 'seconds',
      atMost: 0.005,
      note: `median ${describe(median(jumps), 'seconds')}, slowest ${describe(Math.max(...jumps), 'seconds')} of 500`,
    });
  });
}

/** GNU dd can ask the kernel to forget one file's pages, which needs no privilege. */
function coldCache(bench: Bench, log: string): Promise<unknown> {
  const before = () => {
    execFileSync(need('sync'), [log]);
    execFileSync(need('dd'), [`if=${log}`, 'iflag=nocache', 'count=0', 'status=none']);
  };
  const [ours, peer] = [fullIndex(log), wc(log)].map((each) => ({ ...each, before }));
  return bench.compare({ name: 'Full index, cold cache', ours, peer, runs: 3 });
}

export default {
  title: 'Opening and indexing',
  async run(bench) {
    const log = await logFile(bench.size);
    await bench.attempt('Full index', () => wholeFile(bench, log));
    await bench.attempt('First rows', () => firstRows(bench));
    await bench.attempt('In the engine', () => inTheEngine(bench, log));
    await bench.attempt('Cold cache', () => coldCache(bench, log));
  },
} satisfies Group;
