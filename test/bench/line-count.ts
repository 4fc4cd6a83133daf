/** The three ways through a whole file that the index is judged by. */
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/paths.mjs';
import { DEFAULT_TUNING } from '../../src/engine/tuning';
import { type Command, command, headless } from './process';

export const fullIndex = (path: string): Command => ({
  ...headless('info', path),
  answer: (output) => JSON.parse(output).lines,
});

export const wc = (path: string): Command => ({
  ...command('wc', '-l', path),
  label: 'wc -l',
  answer: (output) => parseInt(output),
});

export function readOnly(path: string): Command {
  const { blockSize, workers } = DEFAULT_TUNING;
  const script = join(ROOT, 'test/bench/read-only.cjs');
  return { ...command(process.execPath, script, path, `${blockSize}`, `${workers}`), label: 'only reading' };
}
