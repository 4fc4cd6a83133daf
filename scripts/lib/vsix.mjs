import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.mjs';
import { ROOT } from './paths.mjs';

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/**
 * Builds for production and packs the result, showing what vsce prints only when `verbose` or on failure.
 * @param {string} path
 */
export function packageVsix(path, { verbose = false } = {}) {
  // vsce turns the README's relative links into links to the repository, when the manifest names one.
  const links = MANIFEST.repository ? [] : ['--allow-missing-repository', '--no-rewrite-relative-links'];
  const args = ['package', '--no-dependencies', '--no-yarn', ...links, '--out', path];
  run('node', [join(ROOT, 'node_modules/@vscode/vsce/vsce'), ...args], {
    stdio: verbose ? 'inherit' : 'pipe',
  });
  return path;
}
