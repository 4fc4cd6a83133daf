// Output is written under a hidden name in its own folder, so that publishing it is a rename.
import { rmSync } from 'node:fs';
import { rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { crypto } from '../lazy';

const REMOVAL = { recursive: true, force: true };

/** They share one listener, since Node warns of a leak at the eleventh, and many files may save their index at once. */
const lent = new Set<string>();

function removeLent(): void {
  for (const path of lent) rmSync(path, REMOVAL);
}

/** Lends `use` an unused path in `folder`, and removes whatever is there afterwards or when the process exits. */
export async function withStagingPath<T>(folder: string, use: (path: string) => Promise<T>): Promise<T> {
  const path = join(folder, `.huge-file-${crypto().randomBytes(6).toString('hex')}.partial`);
  if (lent.size === 0) process.on('exit', removeLent);
  lent.add(path);
  try {
    return await use(path);
  } finally {
    lent.delete(path);
    if (lent.size === 0) process.off('exit', removeLent);
    // The error worth reporting is the one that brought us here.
    await rm(path, REMOVAL).catch(() => undefined);
  }
}

/**
 * Linux caches a write in pieces of memory as large as the write. In a virtual machine, writes of 2 MB took
 * four times the processor time of writes below 1 MB.
 */
const MAX_WRITE_BYTES = 768 * 1024;

export async function writeFully(handle: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await handle.write(bytes, done, Math.min(MAX_WRITE_BYTES, bytes.length - done))).bytesWritten;
  }
}
