/** The census beside awk and lnav, and a PID filter beside ripgrep. In the generated log the PID is the second field. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { splitById } from '../../../src/engine/ids/split';
import { summarise } from '../../../src/engine/ids/summary';
import { DEFAULT_TUNING } from '../../../src/engine/tuning';
import { idTerm, type IdSummary } from '../../../src/model/ids';
import { ALL_IDS, censusOf, countOf } from '../../tools/ids';
import { GIB, MIB } from '../../tools/sizes';
import { agree, type Bench, type Group } from '../bench';
import { cachedFile, logFile, scratchPath } from '../files';
import { timings, withDocument } from '../in-process';
import { command, headless, need, shell, Unavailable } from '../process';
import { ripgrep } from '../ripgrep';
import { median, secondsOf } from '../statistics';
import { describe } from '../table';

const MEMORY_LIMIT = 200e6;

const sortedLines = (output: string) => output.trim().split('\n').sort();
const idsIn = (output: string) =>
  sortedLines(output)
    .map((line) => (JSON.parse(line) as IdSummary).id)
    .sort();

/** awk takes a stack trace's lines for ids of their own, so the ids are compared and not their counts. */
async function census(bench: Bench, log: string): Promise<void> {
  const { ours } = await bench.compare({
    name: 'Census of PIDs and threads',
    ours: { ...headless('ids', log), answer: idsIn },
    peer: {
      ...command('awk', '{c[$2]++} END {for (id in c) print id}', log),
      answer: (output) =>
        sortedLines(output)
          .flatMap((field) => /^\[(\d+)\]$/.exec(field)?.[1] ?? [])
          .sort(),
    },
    atMost: 0.5,
    runs: 3,
  });
  bench.report({ name: 'Census: memory', value: ours.peakBytes, unit: 'bytes', atMost: MEMORY_LIMIT });
}

/** lnav does not know this log, so it is given a format for it. */
const LNAV_FORMAT = {
  $schema: 'https://lnav.org/schemas/format-v1.schema.json',
  shop_log: {
    regex: {
      std: {
        pattern: String.raw`^(?<timestamp>\d{4}\S+Z) \[(?<pid>\d+)\] \[[^\]]+\] (?<level>\w+) +(?<body>.*)`,
      },
    },
    value: { pid: { kind: 'string', identifier: true } },
    sample: [{ line: '2026-03-01T10:00:00.002Z [4382] [worker-1] INFO  started' }],
  },
};

async function lnav(bench: Bench): Promise<void> {
  const size = bench.scaled(256 * MIB);
  const log = await logFile(size);
  const format = scratchPath('shop.json');
  writeFileSync(format, JSON.stringify(LNAV_FORMAT));
  const script = `mkdir -p "$2/formats/shop" && cp "$3" "$2/formats/shop" && HOME="$2" XDG_CONFIG_HOME="$2" lnav -I "$2" -n -c ';SELECT pid, count(*) FROM shop_log GROUP BY pid' -c ':write-csv-to -' "$1"`;
  await bench.compare({
    name: `Census of ${describe(size, 'bytes')}`,
    ours: { ...headless('ids', log), answer: idsIn },
    peer: {
      ...shell('lnav', script, log, scratchPath('lnav'), format),
      before: () => need('lnav'),
      answer: (output) =>
        sortedLines(output)
          .flatMap((row) => /^\d+/.exec(row)?.[0] ?? [])
          .sort(),
    },
    runs: 1,
  });
}

/** All that this process has asked the system to read, cached or not. */
function bytesRead(): number {
  if (process.platform !== 'linux') throw new Unavailable('run on Linux to count bytes read');
  return Number(/rchar: (\d+)/.exec(readFileSync('/proc/self/io', 'utf8'))?.[1]);
}

async function filters(bench: Bench, log: string): Promise<void> {
  const { ids } = await withDocument(log, (doc) => censusOf(doc, 'pid'));
  const byLines = ids.toSorted((a, b) => b.lines - a.lines);
  const chosen = { busiest: byLines[0], median: byLines[byLines.length >> 1] };
  for (const [kind, { id, lines }] of Object.entries(chosen)) {
    const name = `Filter by the ${kind} PID, ${describe(lines, 'count')} lines`;
    // ripgrep leaves out the stack traces, so the count is checked against the census.
    const { ours } = await bench.compare({
      name,
      ours: headless('count', log, '--pid', id),
      peer: ripgrep('-F', `[${id}]`, log),
      atMost: 1,
      differentWork: true,
    });
    agree(name, Number(ours.output), lines);
    bench.report({ name: `${name}: memory`, value: ours.peakBytes, unit: 'bytes', atMost: MEMORY_LIMIT });
  }
  await withDocument(log, async (doc) => {
    const { id, lines, firstOffset, lastOffset } = chosen.median;
    await censusOf(doc, 'pid');
    const before = bytesRead();
    agree('After a census', await countOf(doc, idTerm('pid', [id])), lines);
    bench.report({
      name: 'Bytes read by that filter after a census',
      value: bytesRead() - before,
      unit: 'bytes',
      // Whole blocks are read at each end of its stretch and at the end of the file, and a little around each task.
      atMost: 1.2 * (lastOffset - firstOffset) + 4 * doc.tuning.blockSize,
      note: `its lines span ${describe(lastOffset - firstOffset, 'bytes')} of ${describe(doc.size, 'bytes')}`,
    });
  });
}

/** Each PID writes two lines, and they come in no order, or they would be taken for a counter. */
function logOfPids(count: number): Promise<string> {
  const lines = (index: number) =>
    `2026-03-01T10:00:00.000Z [${1e6 + ((index * 7919) % count)}] [main] INFO  job: step\n`.repeat(2);
  return cachedFile(`pids-${count}.log`, (path) =>
    writeFileSync(path, Array.from({ length: count }, (_, index) => lines(index)).join('')),
  );
}

async function manyIds(bench: Bench): Promise<void> {
  const [{ peakBytes, output }] = await bench.race([headless('ids', await logOfPids(2e6))], 1);
  agree('PIDs listed', idsIn(output).length, DEFAULT_TUNING.maxIds);
  bench.report({
    name: 'Census of 2,000,000 PIDs: memory',
    value: peakBytes,
    unit: 'bytes',
    note: 'the table of ids is full',
  });
  await withDocument(await logOfPids(1e5), async (doc) => {
    agree('PIDs counted', (await censusOf(doc, 'pid')).total, 1e5);
    const query = {
      ...ALL_IDS,
      field: 'pid',
      order: 'id',
      start: 50_000,
      count: 200,
      activityParts: 48,
    } as const;
    const value = median(await timings(20, () => doc.census.list(query)));
    bench.report({ name: 'A screen from the middle of 100,000 sorted PIDs', value, unit: 'seconds' });
  });
}

async function outputs(bench: Bench): Promise<void> {
  const size = bench.scaled(GIB);
  await withDocument(await logFile(size), async (doc) => {
    const folder = scratchPath('split');
    const split = await secondsOf(() => splitById(doc, 'pid', folder, {}));
    rmSync(folder, { recursive: true });
    bench.report({ name: `Split ${describe(size, 'bytes')} by PID`, value: split, unit: 'seconds' });
    const request = {
      field: 'pid',
      patterns: [String.raw`started with config (?<config>\S+),`],
      end: String.raw`exited with status (?<code>\d+)`,
      format: 'csv',
    } as const;
    const summary = await secondsOf(() => summarise(doc, request, scratchPath('summary.csv'), {}));
    bench.report({ name: `Summarise ${describe(size, 'bytes')} by PID`, value: summary, unit: 'seconds' });
  });
}

export default {
  title: 'Processes and threads',
  async run(bench) {
    const log = await logFile(bench.size);
    await bench.attempt('Census', () => census(bench, log));
    await bench.attempt('Census beside lnav', () => lnav(bench));
    await bench.attempt('PID filters', () => filters(bench, log));
    await bench.attempt('Very many PIDs', () => manyIds(bench));
    await bench.attempt('Split and summary', () => outputs(bench));
  },
} satisfies Group;
