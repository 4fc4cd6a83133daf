import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { writeLog } from '../../tools/log/generator';
import { MIB, TIB } from '../../tools/sizes';
import { untilFreed } from './held';
import { test, until } from './runner';
import { active, closeAll, open, pathOf, run } from './viewers';

/** By then a job has begun. One that writes is stopped sooner, as soon as it has a file, to spare the disk. */
const HEAD_START_MS = 400;

/** Each command that reads the whole file, with its arguments for an output folder. */
const JOBS: Record<string, (folder: string) => unknown[]> = {
  goTo: () => ['900M'],
  saveSelection: (folder) => [join(folder, 'out')],
  exportVisibleLines: (folder) => [join(folder, 'out')],
  exportMatchOffsets: (folder) => [join(folder, 'out'), 'ERROR'],
  exportBytes: (folder) => [{ range: 'all', format: 'raw', path: join(folder, 'out') }],
  splitIntoParts: (folder) => [{ range: 'all', size: '100G', folder }],
  computeChecksum: () => [{ range: 'all', algorithm: 'sha256' }],
  splitByPid: (folder) => [folder],
  summariseByPid: (folder) => [{ patterns: ['took (?<ms>\\d+)'], path: join(folder, 'out') }],
};

for (const [command, argumentsFor] of Object.entries(JOBS)) {
  test(`closing the tab ends ${command}, and leaves no output and no worker`, async () => {
    const [path, folder] = [pathOf('endless.log'), pathOf('output')];
    writeLog(path, 4 * MIB);
    truncateSync(path, TIB);
    mkdirSync(folder);
    await open(path);
    if (command === 'saveSelection') {
      await run('hugeFile.selectAll');
      await active('the selection', ({ position }) => position?.selection.head === TIB);
    }

    let ended = false;
    const started = Date.now();
    const job = run(`hugeFile.${command}`, ...argumentsFor(folder)).then(() => (ended = true));
    await until(
      'the job to begin',
      () => readdirSync(folder).length > 0 || Date.now() > started + HEAD_START_MS,
    );
    assert.equal(ended, false, 'The job ended by itself.');
    await closeAll();
    await job;
    assert.deepEqual(readdirSync(folder), []);
    await untilFreed();
  });
}
