import { type FileHandle, open, stat } from 'node:fs/promises';
import { assertRegularFile, notAFile } from './file-errors';
import { type FileSpec, READ_FLAGS } from './file-source';
import { fingerprintRanges } from './fingerprint';

export interface FileSnapshot {
  readonly spec: FileSpec;
  /** The file still has the fingerprint of the earlier snapshot. */
  readonly extendsEarlier: boolean;
}

/** Null when the file ends before `size`. */
async function readFingerprint(handle: FileHandle, size: number): Promise<Buffer | null> {
  const ranges = fingerprintRanges(size);
  const bytes = Buffer.alloc(ranges.reduce((sum, { from, to }) => sum + to - from, 0));
  let filled = 0;
  for (const { from, to } of ranges) {
    for (let offset = from; offset < to;) {
      const { bytesRead } = await handle.read(bytes, filled, to - offset, offset);
      if (bytesRead === 0) return null;
      offset += bytesRead;
      filled += bytesRead;
    }
  }
  return bytes;
}

/** The fingerprint that the file has if only its first `size` bytes are counted. */
export async function fingerprintAt(path: string, size: number): Promise<Buffer | null> {
  const handle = await open(path, READ_FLAGS);
  try {
    return await readFingerprint(handle, size);
  } finally {
    await handle.close();
  }
}

/** Throws what the system throws, or a `ViewerError` for anything that is not a regular file. */
export async function takeSnapshot(path: string, earlier?: FileSpec): Promise<FileSnapshot> {
  // Merely opening a device or a pipe can have effects, so look first.
  assertRegularFile(path, await stat(path));
  const handle = await open(path, READ_FLAGS);
  try {
    for (let before = await handle.stat(); ;) {
      const { size, ino: inode, mtimeMs: modifiedMs, ctimeMs: changedMs } = before;
      const fingerprint = await readFingerprint(handle, size);
      const hasMore = size === 0 && (await handle.read(Buffer.alloc(1), 0, 1, 0)).bytesRead > 0;
      if (fingerprint && !hasMore) {
        // Read second: a rewrite between the two reads then fails this one, and cannot pass as an append.
        const old = earlier && earlier.size <= size ? await readFingerprint(handle, earlier.size) : null;
        return {
          spec: { kind: 'file', path, size, inode, modifiedMs, changedMs, fingerprint },
          extendsEarlier: earlier !== undefined && old !== null && old.equals(earlier.fingerprint),
        };
      }
      const after = await handle.stat();
      if (after.size === size && after.mtimeMs === modifiedMs) {
        throw notAFile(path, 'made up by the system as it is read, and has no real size. Copy it first');
      }
      before = after;
    }
  } finally {
    await handle.close();
  }
}
