// Temporary folders that are removed with what the tests put in them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';

function folderUntil(end: (remove: () => void) => void): string {
  const folder = mkdtempSync(join(tmpdir(), 'huge-file-'));
  end(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Call it in a test or in `beforeEach`. */
export const testFolder = (): string => folderUntil(onTestFinished);

/** Call it at the top of a test file. It outlasts the `afterAll` hooks that are added later. */
export const suiteFolder = (): string => folderUntil(afterAll);
