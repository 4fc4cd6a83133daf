/** gzip beside `gzip -dc`, what a URL moves, and what a reopened file reads. */
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { rgPath } from '@vscode/ripgrep';
import { Engine } from '../../../src/engine/engine';
import { PLAIN_VIEW, type View } from '../../../src/model/view';
import { Random } from '../../tools/random';
import { RangeServer } from '../../tools/range-server';
import { GIB, MIB } from '../../tools/sizes';
import { agree, type Bench, type Group } from '../bench';
import { cachedFile, logFile, scratchPath } from '../files';
import { timings, withDocument } from '../in-process';
import { command, DIST, headless, shell, time, Unavailable } from '../process';
import { median, secondsOf } from '../statistics';
import { describe } from '../table';

const MEMORY_LIMIT = 200e6;
const JUMPS = 200;
/** A screen and what the viewport fetches around it. */
const PAGE_ROWS = 400;

const linesOf = (info: string): string => String(JSON.parse(info).lines);

async function gzipRows(bench: Bench): Promise<void> {
  const log = await logFile(bench.scaled(GIB));
  const packed = await cachedFile(`${basename(log)}.gz`, (outputFile) =>
    time({ ...command('gzip', '-c', log), outputFile }),
  );
  const cache = scratchPath('gzip-cache');
  const memory = (name: string, value: number): void =>
    bench.report({ name: `${name}: memory`, value, unit: 'bytes', atMost: MEMORY_LIMIT });

  const pass = await bench.compare({
    name: 'gzip, first pass',
    ours: {
      ...headless('info', packed, '--cache', cache),
      before: () => rmSync(cache, { recursive: true, force: true }),
      answer: linesOf,
    },
    peer: shell('gzip -dc | wc -l', 'gzip -dc "$1" | wc -l', packed),
    atMost: 1,
    runs: 3,
  });
  memory('gzip, first pass', pass.ours.peakBytes);

  for (const [kind, pattern] of [
    ['text', 'connection refused'],
    ['regex', 'ERROR.*timeout'],
  ]) {
    const search = await bench.compare({
      name: `gzip, search for ${kind}`,
      ours: headless('count', packed, `--${kind}`, pattern, '--cache', cache),
      peer: shell('gzip -dc | rg -c', 'gzip -dc "$1" | "$2" --no-config -c "$3"', packed, rgPath, pattern),
      atMost: 0.4,
      runs: 3,
    });
    memory(`gzip, search for ${kind}`, search.ours.peakBytes);
  }

  await withDocument(
    packed,
    async (doc) => {
      const random = new Random(1);
      const seconds = await timings(JUMPS, async () => {
        const line = 1 + random.below(doc.status().lineCount);
        const anchor = await doc.index.offsetOfLine(line);
        const page = await doc.page({ view: PLAIN_VIEW, anchor, above: PAGE_ROWS / 2, below: PAGE_ROWS / 2 });
        agree('gzip, jump', page.rows[page.anchorIndex].line, line);
      });
      const note = `median ${describe(median(seconds), 'seconds')}`;
      bench.report({
        name: `gzip, slowest of ${JUMPS} jumps to a line`,
        value: Math.max(...seconds),
        unit: 'seconds',
        atMost: 0.1,
        note,
      });
    },
    cache,
  );
}

async function urlRows(bench: Bench): Promise<void> {
  const server = await RangeServer.start(readFileSync(await logFile(bench.scaled(256 * MIB))));
  const reversed: View = { ...PLAIN_VIEW, reversal: 'records' };
  const pages = [
    ['first page', { view: PLAIN_VIEW, anchor: 'top', above: 0, below: PAGE_ROWS }],
    ['last page', { view: PLAIN_VIEW, anchor: 'bottom', above: PAGE_ROWS, below: 0 }],
    ['reverse tail', { view: reversed, anchor: 'top', above: 0, below: PAGE_ROWS }],
  ] as const;
  try {
    for (const [name, request] of pages) {
      server.bytesSent = server.requests.length = 0;
      const { rows } = await withDocument({ kind: 'url', url: server.url() }, (doc) => doc.page(request));
      agree(name, rows.length, PAGE_ROWS);
      const note = `${server.requests.length} requests, the opening included`;
      bench.report({
        name: `URL, ${name}: bytes moved`,
        value: server.bytesSent,
        unit: 'bytes',
        atMost: 1e6,
        note,
      });
    }
    await bench.compare({
      name: 'URL, line count on loopback',
      ours: { ...headless('info', server.url()), answer: linesOf },
      peer: shell('curl | wc -l', 'curl --silent --noproxy "*" "$1" | wc -l', server.url()),
      runs: 3,
    });
  } finally {
    await server.close();
  }
}

/** Of this process and its workers, from any file. */
function bytesRead(): number {
  if (!existsSync('/proc/self/io')) throw new Unavailable('needs /proc/self/io, which Linux has');
  return Number(/rchar: (\d+)/.exec(readFileSync('/proc/self/io', 'utf8'))![1]);
}

async function reopenRows(bench: Bench): Promise<void> {
  const path = await logFile(bench.size);
  const engine = new Engine({ distDir: DIST, cacheDir: scratchPath('log-cache') });
  // It stays open, so that loading the workers is not counted as reading the log.
  const first = await engine.open({ kind: 'file', path });
  try {
    first.index.start();
    await first.index.whenDone();
    await first.cache.flush();
    const before = bytesRead();
    const seconds = await secondsOf(async () => {
      const doc = await engine.open({ kind: 'file', path });
      const { lines, lineCount } = doc.status();
      await doc
        .page({ view: PLAIN_VIEW, anchor: 'top', above: 0, below: PAGE_ROWS })
        .finally(() => doc.close());
      agree('Reopen', [lines.state, lineCount], ['done', first.status().lineCount]);
    });
    const note = `exact count and first page of ${describe(statSync(path).size, 'bytes')} in ${describe(seconds, 'seconds')}; the cache entry included`;
    bench.report({
      name: 'Reopen: bytes read',
      value: bytesRead() - before,
      unit: 'bytes',
      atMost: 4e6,
      note,
    });
  } finally {
    await first.close();
  }
}

export default {
  title: 'gzip of 1 GiB, URLs and the index cache',
  async run(bench) {
    await bench.attempt('gzip', () => gzipRows(bench));
    await bench.attempt('URL', () => urlRows(bench));
    await bench.attempt('Reopen', () => reopenRows(bench));
  },
} satisfies Group;
