// What an export's path really names. Links are followed here, once, so that the checks and the final rename
// agree on the file.
import { constants, type BigIntStats } from 'node:fs';
import { access, readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, systemCode, ViewerError } from '../errors';

export type Target =
  /** `mode` is that of the file to be replaced, if there is one. */
  | { readonly kind: 'file'; readonly path: string; readonly mode: number | null }
  | { readonly kind: 'device' | 'pipe' };

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full (your quota is used up)',
  EFBIG: 'the file system does not allow a file this large',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it already exists',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
  EBUSY: 'another program is using it',
  ENXIO: 'nothing is reading from it',
  EPIPE: 'the program reading from it has stopped',
};

export function cannotWrite(path: string, cause: string): ViewerError {
  return new ViewerError('failed', `Cannot write ${path}: ${cause}.`);
}

/** Runs file operations on behalf of `path`, and puts their failure in words. */
export async function writing<T>(path: string, operation: () => Promise<T>): Promise<T> {
  try {
    return await operation();
  } catch (error) {
    const code = systemCode(error);
    throw code === undefined ? error : cannotWrite(path, CAUSES[code] ?? messageOf(error));
  }
}

async function statIfPresent(path: string): Promise<BigIntStats | null> {
  try {
    return await stat(path, { bigint: true });
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return null;
    throw error;
  }
}

/** Like `realpath`, for a file that need not exist yet, or a link to such a file. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
  }
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => null);
  return link === null ? join(folder, basename(path)) : followLinks(resolve(folder, link));
}

async function isViewed(path: string, stats: BigIntStats | null, viewed: string): Promise<boolean> {
  if (path === (await followLinks(viewed).catch(() => null))) return true;
  const other = await statIfPresent(viewed).catch(() => null);
  // Some network file systems give every file the number 0.
  return !!stats && !!other && stats.ino !== 0n && stats.ino === other.ino && stats.dev === other.dev;
}

/** Throws unless an export of the `viewed` files may write to `path`. */
export async function inspectTarget(path: string, viewed: readonly string[]): Promise<Target> {
  const stats = await statIfPresent(path);
  if (stats?.isDirectory()) throw cannotWrite(path, 'it is a folder');
  if (stats?.isCharacterDevice()) return { kind: 'device' };
  if (stats?.isFIFO()) return { kind: 'pipe' };
  if (stats && !stats.isFile()) throw cannotWrite(path, 'it is a disk or a socket, not a file');
  const real = await followLinks(path);
  for (const file of viewed) {
    if (await isViewed(real, stats, file)) {
      throw new ViewerError(
        'input',
        `Cannot write ${path}: it is the file being viewed. Choose another name.`,
      );
    }
  }
  // A rename would replace a read-only file without complaint.
  if (stats) await access(real, constants.W_OK);
  return { kind: 'file', path: real, mode: stats ? Number(stats.mode) & 0o777 : null };
}
