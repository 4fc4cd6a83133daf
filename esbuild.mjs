import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';

const production = process.argv.includes('--production');
const LAZY_LIBRARIES = ['chardet', 'iconv-lite', 'pako'];

/** Compiles every `*.as.ts` under the engine into one WebAssembly module, cached by content. */
async function compileKernels() {
  const files = readdirSync('src/engine', { recursive: true })
    .filter((name) => name.endsWith('.as.ts'))
    .map((name) => `src/engine/${name.replaceAll('\\', '/')}`)
    .sort();
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory'];
  const hash = createHash('sha256').update(flags.join());
  for (const file of files) hash.update(readFileSync(file));
  const cached = `.cache/kernels-${hash.digest('hex').slice(0, 16)}.wasm`;
  if (!existsSync(cached)) {
    const { main } = await import('assemblyscript/asc');
    const { error, stderr } = await main([...files, ...flags, '--outFile', cached]);
    if (error) throw new Error(stderr.toString());
  }
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/kernels.wasm', readFileSync(cached));
}

const lazyLibraries = {
  name: 'lazy-libraries',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${LAZY_LIBRARIES.join('|')})$`) }, ({ path, kind }) =>
      kind === 'require-call' ? { path: `./${path}.js`, external: true } : undefined,
    );
  },
};

const common = { bundle: true, outdir: 'dist', minify: production, sourcemap: !production };
const present = (entries) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

await Promise.all([
  compileKernels(),
  esbuild.build({
    ...common,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    plugins: [lazyLibraries],
    entryPoints: {
      ...present({
        extension: 'src/extension/main.ts',
        worker: 'src/engine/scan/worker.ts',
        headless: 'test/tools/headless/main.ts',
        'generate-log': 'test/tools/log/main.ts',
      }),
      ...Object.fromEntries(LAZY_LIBRARIES.map((name) => [name, name])),
    },
  }),
  esbuild.build({
    ...common,
    target: 'chrome122',
    loader: { '.ttf': 'file' },
    entryPoints: present({ webview: 'src/webview/main.tsx' }),
  }),
]);
