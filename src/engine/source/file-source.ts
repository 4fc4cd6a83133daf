import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import type { ByteSource } from './byte-source';
import { changedWhileReading, readFailure } from './file-errors';
import { fingerprintRanges } from './fingerprint';

/** A local file as it was at one moment. */
export interface FileSpec {
  readonly kind: 'file';
  readonly path: string;
  readonly size: number;
  readonly inode: number;
  readonly modifiedMs: number;
  /** The inode's change time, which no program can set back. */
  readonly changedMs: number;
  readonly fingerprint: Uint8Array;
}

/** Without O_NONBLOCK, a pipe that took the file's name would block the open for ever. Windows has neither. */
export const READ_FLAGS = constants.O_RDONLY | (process.platform === 'win32' ? 0 : constants.O_NONBLOCK);

export class FileSource implements ByteSource {
  readonly size: number;
  private readonly handle: number;

  constructor(private readonly spec: FileSpec) {
    this.size = spec.size;
    this.handle = this.attempt(() => openSync(spec.path, READ_FLAGS));
  }

  read(target: Uint8Array, offset: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - offset));
    for (let done = 0; done < length;) {
      const count = this.attempt(() => readSync(this.handle, target, done, length - done, offset + done));
      if (count === 0) throw changedWhileReading(this.spec.path);
      done += count;
    }
    return length;
  }

  verify(): void {
    const { path, inode, modifiedMs, size, fingerprint } = this.spec;
    const stats = this.attempt(() => fstatSync(this.handle));
    if (stats.ino !== inode) throw changedWhileReading(path);
    if (stats.size === size && stats.mtimeMs === modifiedMs) return;
    const parts = fingerprintRanges(size).map(({ from, to }) => {
      const part = Buffer.allocUnsafe(to - from);
      this.read(part, from);
      return part;
    });
    if (!Buffer.concat(parts).equals(fingerprint)) throw changedWhileReading(path);
  }

  close(): void {
    closeSync(this.handle);
  }

  private attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      throw readFailure(this.spec.path, error);
    }
  }
}
