import { statfsSync } from 'node:fs';
import { describeSize, GIB } from '../../tools/sizes';
import type { Group } from '../bench';
import { FILES, logFile, scratchPath } from '../files';
import { fullIndex, wc } from '../line-count';
import { command, time, Unavailable } from '../process';

export default {
  title: 'Ten times the size',
  optIn: true,
  async run(bench) {
    const log = await logFile(bench.size);
    const { bavail, bsize } = statfsSync(FILES);
    const needed = 10 * bench.size + GIB;
    if (bavail * bsize < needed) throw new Unavailable(`free ${describeSize(needed)} of disk`);
    const big = scratchPath('tenfold.log');
    await time({ ...command('cat', ...Array<string>(10).fill(log)), outputFile: big });
    const name = `Full index of ${describeSize(10 * bench.size)}`;
    const { ours } = await bench.compare({ name, ours: fullIndex(big), peer: wc(big), runs: 1 });
    bench.report({ name: 'Peak memory', value: ours.peakBytes, unit: 'bytes', atMost: 150e6 });
  },
} satisfies Group;
