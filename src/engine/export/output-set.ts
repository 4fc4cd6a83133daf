// Many files with the guarantees of one: they are written in a hidden folder and moved out together. Nobody
// was asked about each name, so an existing file is never replaced.
import { lstat, mkdir, open, rename, rm, rmdir, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { systemCode } from '../errors';
import { throwIfCancelled, type Job } from './job';
import type { Destination } from './output';
import { withStagingPath, writeFully } from './staging';
import { cannotWrite, inspectTarget, writing } from './target';

/** Well below the 256 descriptors that macOS gives a process by default. */
const MAX_OPEN_FILES = 64;

/** Adds to the named file, creating it on first use. Await each call before the next. */
export type Append = (name: string, bytes: Uint8Array) => Promise<void>;

class StagedFiles {
  readonly names = new Set<string>();
  /** Least recently used first. */
  private readonly handles = new Map<string, FileHandle>();

  constructor(
    private readonly staging: string,
    private readonly folder: Destination,
  ) {}

  async append(name: string, bytes: Uint8Array): Promise<void> {
    await writing(join(this.folder.path, name), async () => {
      const handle = this.handles.get(name) ?? (await this.open(name));
      this.handles.delete(name);
      this.handles.set(name, handle);
      await writeFully(handle, bytes);
    });
  }

  async closeAllBut(count: number): Promise<void> {
    let failure: Error | undefined;
    for (const [name, handle] of this.handles) {
      if (this.handles.size <= count) break;
      this.handles.delete(name);
      await handle.close().catch((error: unknown) => (failure ??= error as Error));
    }
    if (failure) throw failure;
  }

  async publish(): Promise<void> {
    const moved: string[] = [];
    try {
      for (const name of this.names) {
        const path = await this.vacantPath(name);
        await rename(join(this.staging, name), path);
        moved.push(path);
      }
    } catch (error) {
      await Promise.allSettled(moved.map((path) => rm(path)));
      throw error;
    }
  }

  private async open(name: string): Promise<FileHandle> {
    await this.closeAllBut(MAX_OPEN_FILES - 1);
    if (this.names.has(name)) return open(join(this.staging, name), 'a');
    await this.vacantPath(name);
    this.names.add(name);
    return open(join(this.staging, name), 'wx');
  }

  private async vacantPath(name: string): Promise<string> {
    if (/^\.{0,2}$|[/\\\0]/.test(name)) throw cannotWrite(JSON.stringify(name), 'it is not a file name');
    const path = join(this.folder.path, name);
    await inspectTarget(path, this.folder.viewed);
    if (await lstat(path).catch(() => null))
      throw cannotWrite(path, 'it already exists. Choose another folder');
    return path;
  }
}

/** Returns whether the folder had to be made. */
async function ensureFolder(path: string): Promise<boolean> {
  try {
    await mkdir(path);
    return true;
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw error;
    return false;
  }
}

/** Writes files into a folder, which is made if need be, and returns their names in order of creation. */
export async function writeOutputSet(
  folder: Destination,
  job: Job,
  produce: (append: Append) => Promise<void>,
): Promise<string[]> {
  throwIfCancelled(job);
  const made = await writing(folder.path, () => ensureFolder(folder.path));
  try {
    return await withStagingPath(folder.path, async (staging) => {
      await writing(folder.path, () => mkdir(staging));
      const files = new StagedFiles(staging, folder);
      try {
        await produce(async (name, bytes) => {
          throwIfCancelled(job);
          await files.append(name, bytes);
        });
        await writing(folder.path, () => files.closeAllBut(0));
      } finally {
        await files.closeAllBut(0).catch(() => undefined);
      }
      throwIfCancelled(job);
      await writing(folder.path, () => files.publish());
      return [...files.names];
    });
  } catch (error) {
    if (made) await rmdir(folder.path).catch(() => undefined);
    throw error;
  }
}
