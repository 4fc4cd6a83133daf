import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');

/** Everything here can be deleted: whoever needs it makes it again. */
export const CACHE = join(ROOT, '.cache');

/** Installed tools are large and the same for every checkout, so checkouts may share one folder. */
export const TOOLS = resolve(process.env.HUGE_FILE_TOOLS ?? join(CACHE, 'tools'));
