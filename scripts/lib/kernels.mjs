import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ROOT } from './paths.mjs';

const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory'];

/** The compiler takes seconds to load, so its output is kept by a hash of all that goes into it. */
async function compile(files) {
  const hash = createHash('sha256').update(FLAGS.join());
  for (const file of ['node_modules/assemblyscript/package.json', ...files]) {
    hash.update(readFileSync(join(ROOT, file)));
  }
  const output = join(CACHE, `kernels-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(output)) {
    mkdirSync(CACHE, { recursive: true });
    const { main } = await import('assemblyscript/asc');
    const { error, stderr } = await main([...files, ...FLAGS, '--baseDir', ROOT, '--outFile', output]);
    if (error) return { errors: [{ text: stderr.toString() }] };
  }
  return { contents: readFileSync(output), loader: 'copy' };
}

/** An esbuild plugin for the entry point `kernels.wasm`: every `*.as.ts` of the engine, as one module. */
export const kernels = {
  name: 'kernels',
  setup(build) {
    build.onResolve({ filter: /^kernels\.wasm$/ }, ({ path }) => ({ path, namespace: 'kernels' }));
    build.onLoad({ filter: /./, namespace: 'kernels' }, async () => {
      const files = readdirSync(join(ROOT, 'src/engine'), { recursive: true })
        .filter((name) => name.endsWith('.as.ts'))
        .map((name) => `src/engine/${name.replaceAll('\\', '/')}`)
        .sort();
      if (files.length === 0) return { contents: '', loader: 'copy' };
      return { ...(await compile(files)), watchFiles: files.map((file) => join(ROOT, file)) };
    });
  },
};
