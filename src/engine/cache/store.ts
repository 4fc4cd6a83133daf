// The folder of cache entries. An entry gets its name by a rename, so a reader sees the old one or the new one,
// and windows need no lock: whichever writes last wins, and either entry is right.
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { withStagingPath } from '../export/staging';
import { crypto } from '../lazy';
import { CACHE_VERSION, decodeEntry, encodeEntry, type Entry } from './entry';

const DEFAULT_CACHE_BYTES = 256 * 1024 * 1024;
/** No write takes this long, so an older unfinished file was left by a crash. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

const VERSION_FOLDER = /^v\d+$/;
const ENTRY_FILE = /^[0-9a-f]{40}\.index$/;
const STAGED_FILE = /^\.huge-file-.*\.partial$/;

interface StoredFile {
  readonly path: string;
  readonly size: number;
  readonly usedAt: number;
}

/** Another window may remove a file at any moment. */
async function listFiles(folder: string, pattern: RegExp): Promise<StoredFile[]> {
  const names = await readdir(folder).catch(() => []);
  const files = names
    .filter((name) => pattern.test(name))
    .map(async (name) => {
      const path = join(folder, name);
      const stats = await stat(path).catch(() => null);
      return stats ? [{ path, size: stats.size, usedAt: stats.mtimeMs }] : [];
    });
  return (await Promise.all(files)).flat();
}

export class CacheStore {
  private readonly folder: string;

  constructor(
    private readonly root: string,
    public maxBytes = DEFAULT_CACHE_BYTES,
  ) {
    this.folder = join(root, `v${CACHE_VERSION}`);
  }

  /** Null when there is no entry, or it cannot be read or is damaged. */
  async load(key: string): Promise<Entry | null> {
    const path = this.pathOf(key);
    const bytes = await readFile(path).catch(() => null);
    if (!bytes) return null;
    const now = new Date();
    await utimes(path, now, now).catch(() => undefined);
    return decodeEntry(bytes);
  }

  async save(key: string, entry: Entry): Promise<void> {
    const pieces = encodeEntry(entry);
    if (pieces.reduce((sum, { length }) => sum + length, 0) > this.maxBytes) return;
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await withStagingPath(this.folder, async (staged) => {
      await writeFile(staged, pieces, { flag: 'wx', mode: 0o600 });
      await rename(staged, this.pathOf(key));
    });
    await this.evict();
  }

  /** Removes the entries of every version, and returns the bytes freed. */
  async clear(): Promise<number> {
    const folders = (await listFiles(this.root, VERSION_FOLDER)).map(({ path }) => path);
    const lists = folders.flatMap((folder) => [
      listFiles(folder, ENTRY_FILE),
      listFiles(folder, STAGED_FILE),
    ]);
    const files = (await Promise.all(lists)).flat();
    for (const { path } of files) await rm(path, { force: true });
    return files.reduce((sum, { size }) => sum + size, 0);
  }

  private async evict(): Promise<void> {
    const newestFirst = (await listFiles(this.folder, ENTRY_FILE)).sort((a, b) => b.usedAt - a.usedAt);
    let total = 0;
    const excess = newestFirst.filter(({ size }) => (total += size) > this.maxBytes);
    const staged = await listFiles(this.folder, STAGED_FILE);
    const abandoned = staged.filter(({ usedAt }) => Date.now() - usedAt > ABANDONED_AFTER_MS);
    for (const { path } of [...excess, ...abandoned]) await rm(path, { force: true });
  }

  /** A hash, so that the folder does not list what was opened. */
  private pathOf(key: string): string {
    return join(this.folder, `${crypto().createHash('sha256').update(key).digest('hex').slice(0, 40)}.index`);
  }
}
