import { rgPath } from '@vscode/ripgrep';
import { type Command, command } from './process';

/** Counts matching lines. Without mmap is ripgrep's fastest on one large cached file. */
export function ripgrep(...args: string[]): Command {
  return {
    ...command(rgPath, '--no-config', '--no-mmap', '-c', '--include-zero', ...args),
    statuses: [0, 1],
  };
}
