/** Byte exports beside coreutils and xxd. Both sides write a file on the same disk, and the two must be equal. */
import { randomFillSync } from 'node:crypto';
import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { GIB, MIB } from '../../tools/sizes';
import type { Bench, Group } from '../bench';
import { cachedFile, digest, scratchPath } from '../files';
import { command, type Command, headless, time } from '../process';

const MEMORY_LIMIT = 150e6;

function writeNoise(path: string, size: number): void {
  const file = openSync(path, 'w');
  const block = Buffer.alloc(MIB);
  for (let left = size; left > 0;) left -= writeSync(file, randomFillSync(block), 0, Math.min(left, MIB));
  closeSync(file);
}

interface Row {
  readonly name: string;
  readonly input: string;
  readonly format: string;
  readonly peer: Command;
  readonly atMost?: number;
  readonly runs?: number;
}

async function race(bench: Bench, { name, input, format, peer, atMost, runs }: Row): Promise<void> {
  const [ours, theirs] = [scratchPath('ours'), scratchPath('theirs')];
  const writing = (path: string): Pick<Command, 'before' | 'answer'> => ({
    before: () => rmSync(path, { force: true }),
    answer: () => digest(path),
  });
  await bench.attempt(name, async () => {
    const result = await bench.compare({
      name,
      ours: { ...headless('export', input, ours, '--as', format), ...writing(ours) },
      peer: { ...peer, args: [...peer.args, input], outputFile: theirs, ...writing(theirs) },
      atMost,
      runs,
    });
    bench.report({
      name: `${name}: memory`,
      value: result.ours.peakBytes,
      unit: 'bytes',
      atMost: MEMORY_LIMIT,
    });
  });
  for (const path of [ours, theirs]) rmSync(path, { force: true });
}

export default {
  title: 'Byte exports of 1 GiB',
  async run(bench) {
    const size = bench.scaled(GIB);
    const noise = await cachedFile(`noise-${size}.bin`, (path) => writeNoise(path, size));
    const base64 = command('base64');
    await race(bench, { name: 'Encode base64', input: noise, format: 'base64', peer: base64, atMost: 0.7 });
    const encoded = await cachedFile(`noise-${size}.base64`, (path) =>
      time({ ...base64, args: [noise], outputFile: path }),
    );
    await race(bench, {
      name: 'Decode base64',
      input: encoded,
      format: 'decoded-base64',
      peer: { ...command('base64', '-d'), label: 'base64 -d' },
      atMost: 0.7,
    });
    await race(bench, {
      name: 'Hex dump',
      input: noise,
      format: 'hex',
      peer: command('xxd'),
      atMost: 0.25,
      runs: 1,
    });
    await race(bench, { name: 'Raw bytes', input: noise, format: 'raw', peer: command('cat') });
  },
} satisfies Group;
