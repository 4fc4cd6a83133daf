import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { GIB, MIB } from '../../tools/sizes';
import type { Bench, Group } from '../bench';
import { cachedFile, digest, logFile, scratchPath, sparseLog } from '../files';
import { type Command, command, headless, time } from '../process';

async function lastLines(bench: Bench): Promise<void> {
  const tail = (path: string): Command => ({
    ...headless('rows', path, '--reverse', '--count', '1000'),
    label: '1 MiB',
    answer: (output) => output.match(/(?<="text":).*/g),
  });
  const [ours, peer] = [tail(await sparseLog(1024 * GIB)), tail(await logFile(MIB))];
  await bench.compare({ name: 'The last 1,000 lines of 1 TiB, reversed', ours, peer, atMost: 1.5 });
}

/** `tac` turns stack traces upside down, so the log has none here and the two outputs must be the same. */
async function reversedExport(bench: Bench): Promise<void> {
  const size = bench.scaled(GIB);
  const source = await logFile(size);
  const log = await cachedFile(`${basename(source)}-no-traces.log`, (outputFile) =>
    time({ ...command('grep', '^20', source), outputFile }),
  );
  const out = scratchPath('reversed.log');
  const theirs = scratchPath('tac.log');
  await bench.compare({
    name: 'Reversed export of 1 GiB',
    ours: {
      ...headless('export', log, out, '--reverse'),
      before: () => rmSync(out, { force: true }),
      answer: () => digest(out),
    },
    peer: {
      ...command('tac', log),
      outputFile: theirs,
      before: () => rmSync(theirs, { force: true }),
      answer: () => digest(theirs),
    },
    atMost: 1,
  });
}

export default {
  title: 'Newest first',
  async run(bench) {
    await bench.attempt('Last lines', () => lastLines(bench));
    await bench.attempt('Reversed export', () => reversedExport(bench));
  },
} satisfies Group;
