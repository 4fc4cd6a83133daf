// The one way an export reaches the disk. Nothing has its final name until all of it is written, so a failure
// or a cancellation leaves the folder as it was.
import { constants } from 'node:fs';
import { open, rename, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { throwIfCancelled, type Job } from './job';
import { withStagingPath, writeFully } from './staging';
import { inspectTarget, writing } from './target';

export interface Destination {
  readonly path: string;
  /** The local files being read, which must never be overwritten. */
  readonly viewed: readonly string[];
}

/** Await each call before the next. The bytes may be reused once it has resolved. */
export type Write = (bytes: Uint8Array) => Promise<void>;

/**
 * Writes one file, replacing any of that name only once `produce` has succeeded. A character device or a pipe
 * cannot be replaced, so it gets the bytes as they come.
 */
export async function writeOutput<T>(
  { path, viewed }: Destination,
  job: Job,
  produce: (write: Write) => Promise<T>,
): Promise<T> {
  const fill = async (opening: () => Promise<FileHandle>): Promise<T> => {
    const handle = await writing(path, opening);
    try {
      const result = await produce(async (bytes) => {
        throwIfCancelled(job);
        await writing(path, () => writeFully(handle, bytes));
      });
      // Network file systems report a full disk as late as this.
      await writing(path, () => handle.close());
      throwIfCancelled(job);
      return result;
    } finally {
      await handle.close().catch(() => undefined);
    }
  };

  throwIfCancelled(job);
  const target = await writing(path, () => inspectTarget(path, viewed));
  if (target.kind !== 'file') return fill(() => (target.kind === 'pipe' ? openPipe(path) : open(path, 'w')));
  return withStagingPath(dirname(target.path), async (staged) => {
    const result = await fill(() => open(staged, 'wx', target.mode ?? undefined));
    await writing(path, async () => {
      // Log rotation may have moved the viewed file here in the meantime.
      await inspectTarget(target.path, viewed);
      await rename(staged, target.path);
    });
    return result;
  });
}

/** Fails at once where a plain open would wait for a reader for ever. */
async function openPipe(path: string): Promise<FileHandle> {
  const probe = await open(path, constants.O_WRONLY | constants.O_NONBLOCK);
  try {
    return await open(path, constants.O_WRONLY);
  } finally {
    await probe.close();
  }
}
