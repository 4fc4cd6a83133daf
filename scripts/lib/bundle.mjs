/** Test code imports TypeScript from src/, so it is bundled before Node or VS Code can run it. */
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './paths.mjs';

/** These modules find the checkout from their own location, so they are loaded from where they are. */
const scriptsStayPut = {
  name: 'scripts-stay-put',
  setup({ onResolve }) {
    onResolve({ filter: /\/scripts\/lib\/.*\.mjs$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      external: true,
    }));
  },
};

/** The names of a folder's files that end so, in order. */
export function discover(folder, ending) {
  return readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .sort();
}

/** Bundles an entry point, given as lines of source whose imports are relative to `folder`. */
export async function bundle(folder, lines, outfile) {
  await build({
    stdin: { contents: lines.join('\n'), resolveDir: join(ROOT, folder) },
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    sourcemap: 'inline',
    plugins: [scriptsStayPut],
  });
  return outfile;
}
