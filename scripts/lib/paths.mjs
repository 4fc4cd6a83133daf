import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');

/** Everything here can be deleted: whoever needs it makes it again. */
export const CACHE = join(ROOT, '.cache');

/** Installed tools are large and the same for every checkout, so checkouts may share one folder. */
export const TOOLS = resolve(process.env.HUGE_FILE_TOOLS ?? join(CACHE, 'tools'));

/** Screenshots, and each suite's totals. */
export const RESULTS = join(ROOT, 'test-results');

/** A private folder outside the checkout, which is deleted when this process exits. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'huge-file-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
