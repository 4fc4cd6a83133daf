/** Contents and files that several specs open. */
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { TIB } from '../../tools/sizes';

export function numbered(count: number): string {
  return Array.from({ length: count }, (_, index) => `line ${index + 1} alpha beta.gamma\n`).join('');
}

/**
 * Writes numbered lines at both ends of a file and leaves a hole between them, which takes no disk and reads
 * as NULs. At the default size, a scan of it goes on for longer than any test.
 */
export function writeSparse(path: string, size = TIB): string {
  const file = openSync(path, 'w');
  const tail = `\n${numbered(30_000)}the very end\n`;
  writeSync(file, numbered(30_000));
  ftruncateSync(file, size);
  writeSync(file, tail, size - tail.length);
  closeSync(file);
  return path;
}
