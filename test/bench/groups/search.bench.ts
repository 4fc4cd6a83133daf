import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PLAIN_VIEW } from '../../../src/model/view';
import { keeping, query } from '../../tools/queries';
import { Random } from '../../tools/random';
import type { Bench, Group } from '../bench';
import { logFile, scratchPath } from '../files';
import { timings, withDocument } from '../in-process';
import { headless } from '../process';
import { ripgrep } from '../ripgrep';
import { geometricMean, median, secondsOf } from '../statistics';
import { describe } from '../table';

const LITERALS = { rare: 'quarantined', common: 'client=' };

const REGEXES = {
  'leading literal': String.raw`ERROR.*blk_-?\d+`,
  'inner literal': String.raw`\w+@example\.org`,
  alternation: 'timeout|refused|denied',
  'IP address': String.raw`\d+\.\d+\.\d+\.\d+:50010`,
  'any IP address': String.raw`\b\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}\b`,
  UUID: '[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}',
  'anchored at the start': String.raw`^\s+at `,
  'anchored at the end': String.raw`took=\d{3}ms$`,
  'no literal': String.raw`\d{3}[a-f]{5}\s`,
  'every line': '.',
};

async function literals(bench: Bench, log: string): Promise<void> {
  for (const [kind, text] of Object.entries(LITERALS)) {
    for (const flags of [[], ['--ignore-case']]) {
      await bench.compare({
        name: `Literal, ${kind}${flags.length > 0 ? ', any case' : ''}: \`${text}\``,
        ours: headless('count', log, '--text', text, ...flags),
        peer: ripgrep(...flags, '-F', text, log),
        atMost: 0.8,
      });
    }
  }
}

async function regexes(bench: Bench, log: string): Promise<void> {
  const results = [];
  for (const [kind, regex] of Object.entries(REGEXES)) {
    const [ours, peer] = [headless('count', log, '--regex', regex), ripgrep('-e', regex, log)];
    results.push(
      await bench.compare({ name: `Regex, ${kind}: \`${regex}\``, ours, peer, atMost: 2.5, runs: 3 }),
    );
  }
  const mean = geometricMean(results.map(({ ratio }) => ratio));
  bench.report({ name: 'Regexes, geometric mean', value: mean, unit: 'ratio', atMost: 1 });
  const peak = Math.max(...results.map(({ ours }) => ours.peakBytes));
  bench.report({ name: 'Peak memory of any regex', value: peak, unit: 'bytes', atMost: 200e6 });
}

function filteredPages(bench: Bench, log: string): Promise<void> {
  const random = new Random(1);
  return withDocument(log, async (doc) => {
    for (const pattern of [LITERALS.rare, 'Traceback', LITERALS.common]) {
      const view = { ...PLAIN_VIEW, filter: keeping(pattern) };
      const scan = doc.filter(view.filter);
      await scan.whenDone();
      const pages = await timings(200, () =>
        doc.page({ view, anchor: random.below(doc.size), above: 0, below: 60 }),
      );
      bench.report({
        name: `Slowest of 200 pages of a filter with ${describe(scan.status().count, 'count')} lines`,
        value: Math.max(...pages),
        unit: 'seconds',
        atMost: 0.03,
        note: `median ${describe(median(pages), 'seconds')}`,
      });
    }
  });
}

/** The back-reference keeps the pattern from the automaton, which would answer at once. */
function cancelling(bench: Bench): Promise<void> {
  const path = scratchPath('endless.log');
  writeFileSync(path, `${'a'.repeat(60)}!\n`.repeat(100_000));
  return withDocument(path, async (doc) => {
    const scan = doc.search(query(String.raw`(a+)+\1$`));
    await sleep(500);
    const pages = await timings(20, () => doc.page({ view: PLAIN_VIEW, anchor: 'top', above: 0, below: 60 }));
    bench.report({
      name: 'A page beside a catastrophic regex, median',
      value: median(pages),
      unit: 'seconds',
    });
    const value = await secondsOf(async () => {
      scan.release();
      for (let busy = true; busy;) {
        const before = process.cpuUsage();
        await sleep(20);
        busy = process.cpuUsage(before).user > 5000;
      }
    });
    bench.report({ name: 'From Cancel until it uses no CPU', value, unit: 'seconds', atMost: 0.2 });
  });
}

export default {
  title: 'Find and filter',
  async run(bench) {
    const log = await logFile(bench.size);
    await bench.attempt('Literals', () => literals(bench, log));
    await bench.attempt('Regexes', () => regexes(bench, log));
    await bench.attempt('Pages of a filter', () => filteredPages(bench, log));
    await bench.attempt('Cancelling', () => cancelling(bench));
  },
} satisfies Group;
