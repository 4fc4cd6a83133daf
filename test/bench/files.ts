/** The benchmark's big files. They are kept between runs, and `npm run bench -- --clean` deletes them. */
import { createHash } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statfsSync,
  writeSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { CACHE } from '../../scripts/lib/paths.mjs';
import { LogGenerator, writeLog } from '../tools/log/generator';
import { describeSize, GIB, MIB } from '../tools/sizes';
import { Unavailable } from './process';

/** A folder of its own inside the chosen one, since all of it gets deleted. */
export const FILES = join(resolve(process.env.HUGE_FILE_BENCH_DIR ?? CACHE), 'bench-files');
const SCRATCH = join(FILES, `scratch-${process.pid}`);

/** Part of each log's name, so that a changed generator never meets the files of an older one. */
const GENERATOR = createHash('sha256').update(new LogGenerator().take(MIB)).digest('hex').slice(0, 6);

/** A path for an output, on the same disk as the inputs. It is deleted when the group ends. */
export function scratchPath(name: string): string {
  mkdirSync(SCRATCH, { recursive: true });
  return join(SCRATCH, name);
}

export function removeScratch(): void {
  rmSync(SCRATCH, { recursive: true, force: true });
}

/** The path of an input, which `make` writes the first time. The name must say all that it depends on. */
export async function cachedFile(name: string, make: (path: string) => unknown): Promise<string> {
  const path = join(FILES, name);
  if (!existsSync(path)) {
    const partial = scratchPath(`partial-${name}`);
    await make(partial);
    renameSync(partial, path);
  }
  return path;
}

/** The generated log of this size. */
export function logFile(size: number): Promise<string> {
  return cachedFile(`shop-${size}-${GENERATOR}.log`, (path) => {
    const { bavail, bsize } = statfsSync(FILES);
    if (bavail * bsize < size + GIB) throw new Unavailable(`free ${describeSize(size + GIB)} of disk`);
    console.error(`Writing a log of ${describeSize(size)} into ${FILES}`);
    writeLog(path, size);
  });
}

/** For a `Command.answer` that is a file. */
export async function digest(path: string): Promise<string> {
  const hash = createHash('sha1');
  for await (const bytes of createReadStream(path, { highWaterMark: MIB })) hash.update(bytes);
  return hash.digest('hex');
}

/** A file that is all hole but for the same mebibyte of log at its start, its middle and its end. */
export function sparseLog(size: number): Promise<string> {
  return cachedFile(`sparse-${size}-${GENERATOR}.log`, (path) => {
    const log = new LogGenerator().take(MIB);
    const handle = openSync(path, 'w');
    for (const offset of [0, (size - MIB) / 2, size - log.length])
      writeSync(handle, log, 0, log.length, Math.floor(offset));
    closeSync(handle);
  });
}
