import assert from 'node:assert/strict';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { held, retained, untilFreed } from './held';
import { test, until } from './runner';
import { active, closeAll, counted, editors, open, run, write } from './viewers';

const OPENS_PER_TEST = 50;
/** Room for compiled code and VS Code's own caches. One block's buffer left behind by each open is three times this. */
const MAX_GROWTH_BYTES = 4 * 2 ** 20;

test('two editors share a file, which stays open until the last of them closes', async () => {
  await untilFreed();
  const before = held();
  await open(write('a.log', 'line\n'.repeat(1000)));
  await run('workbench.action.splitEditor');
  await until('two viewers', async () => (await editors()).filter(({ mode }) => mode).length === 2);
  await run('hugeFile.changeEncoding', 'latin1');
  assert.deepEqual(
    (await editors()).map(({ status }) => status?.format.encoding),
    ['iso-8859-1', 'iso-8859-1'],
  );

  await run('workbench.action.closeActiveEditor');
  await until('one viewer', async () => (await editors()).length === 1);
  await counted();
  assert.equal(await run('hugeFile.goTo', 500), 499 * 5);
  assert.ok(held().workers > 0);
  await closeAll();
  await untilFreed();
  assert.deepEqual(held(), before);
});

test('20 files are open at once, on the workers of one', async () => {
  const counts = Array.from({ length: 20 }, (_, index) => 1000 + index);
  for (const count of counts) {
    await open(write(`${count}.log`, 'line\n'.repeat(count)));
    await counted();
  }
  assert.deepEqual(
    (await editors()).map(({ status }) => status?.lineCount),
    counts,
  );
  assert.ok(held().workers < counts.length, `${held().workers} workers`);
  await until('no file to be held while idle', () => held().files === 0);
});

// In several tests, so that each stays well inside the runner's time limit.
for (let first = 1; first < 200; first += OPENS_PER_TEST) {
  test(`opens and closes ${first} to ${first + OPENS_PER_TEST - 1} leave no worker, watcher, handle or memory`, async () => {
    await untilFreed();
    const [before, memory] = [held(), retained()];
    for (let index = 0; index < OPENS_PER_TEST; index++) {
      const path = write(`${index}.log`, 'line\n'.repeat(1000));
      await run('vscode.openWith', vscode.Uri.file(path), 'hugeFile.viewer');
      // Some close while the file is opening, some while the page loads, and some when all is done.
      if (index % 2 === 0) await active('the file', ({ name, status }) => name === basename(path) && status);
      if (index % 10 === 0) await counted();
      await closeAll();
    }
    await untilFreed();
    assert.deepEqual(held(), before);
    const { owners, bytes } = retained();
    assert.ok(owners - memory.owners < OPENS_PER_TEST / 10, `${owners - memory.owners} more owners`);
    assert.ok(bytes - memory.bytes < MAX_GROWTH_BYTES, `${bytes - memory.bytes} more bytes`);
  });
}
