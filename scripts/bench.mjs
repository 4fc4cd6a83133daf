/** `npm run bench`: builds for production, then runs test/bench/main.ts with every group beside it. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle, discover } from './lib/bundle.mjs';
import { main, run } from './lib/commands.mjs';
import { CACHE } from './lib/paths.mjs';

const ENDING = '.bench.ts';

await main(async () => {
  run(process.execPath, ['esbuild.mjs', '--production']);
  const groups = discover('test/bench/groups', ENDING).map(
    (file) => `'${file.slice(0, -ENDING.length)}': require('./groups/${file}').default`,
  );
  const entry = ["import { runGroups } from './main';", `export const run = () => runGroups({ ${groups} });`];
  await createRequire(import.meta.url)(await bundle('test/bench', entry, join(CACHE, 'bench.cjs'))).run();
});
