import type { Stats } from 'node:fs';
import { basename } from 'node:path';
import { messageOf, systemCode, ViewerError } from '../errors';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EACCES: 'cannot be read: permission denied',
  EPERM: 'cannot be read: permission denied',
  EBUSY: 'is locked by another program',
  ELOOP: 'is a link that leads back to itself',
  EIO: 'cannot be read: the disk or share reported an input/output error',
  ESTALE: 'cannot be read: its network share has gone stale',
  EMFILE: 'cannot be opened: too many files are open',
};

/** Turns a failed system call on a viewed file into the message the user sees. */
export function readFailure(path: string, error: unknown): ViewerError {
  if (error instanceof ViewerError) return error;
  const cause = CAUSES[systemCode(error) ?? ''] ?? `cannot be read: ${messageOf(error)}`;
  return new ViewerError('unavailable', `"${basename(path)}" ${cause}.`);
}

export function changedWhileReading(path: string): ViewerError {
  return new ViewerError('changed', `"${basename(path)}" changed while it was being read.`);
}

export function notAFile(path: string, what: string): ViewerError {
  return new ViewerError('unsupported', `"${basename(path)}" is ${what}.`);
}

export function assertRegularFile(path: string, stats: Stats): void {
  if (stats.isFile()) return;
  if (stats.isDirectory()) throw notAFile(path, 'a folder, not a file');
  const kind = stats.isFIFO() ? 'pipe' : stats.isSocket() ? 'socket' : 'device';
  throw notAFile(path, `a ${kind}, not a regular file. Save its output to a file and open that`);
}
