/** Builds everything into dist/. `--production` minifies and writes the notices; `--watch` rebuilds on change. */
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as esbuild from 'esbuild';
import { kernels } from './scripts/lib/kernels.mjs';
import { thirdPartyNotices } from './scripts/lib/notices.mjs';

const production = process.argv.includes('--production');

/** Each is a bundle of its own, which src/engine/lazy.ts loads on first use. */
const LAZY_LIBRARIES = ['@eslint-community/regexpp', 'chardet', 'iconv-lite', 'pako'];

const lazyLibraries = {
  name: 'lazy-libraries',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${LAZY_LIBRARIES.join('|')})$`) }, ({ path, kind }) =>
      kind === 'require-call' ? { path: `./${basename(path)}.js`, external: true } : undefined,
    );
  },
};

/** Even unused code takes time to parse, so all but the activation is left to a bundle of its own. */
const lazyApp = {
  name: 'lazy-app',
  setup(build) {
    build.onResolve({ filter: /^\.\/app$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { path: './app.js', external: true } : undefined,
    );
  },
};

/** esbuild copies the API's hundreds of properties for each file that imports it. Through one module, it is once. */
const vscodeOnce = {
  name: 'vscode-once',
  setup(build) {
    const namespace = 'vscode-once';
    build.onResolve({ filter: /^vscode$/ }, ({ path, namespace: from }) =>
      from === namespace ? { path, external: true } : { path, namespace },
    );
    build.onLoad({ filter: /^/, namespace }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** Prints the lines that the problem matcher in .vscode/tasks.json reads, treating all builds as one. */
function watchReporter() {
  let running = 0;
  return {
    name: 'watch-reporter',
    setup(build) {
      build.onStart(() => {
        if (running++ === 0) console.log('Build started');
      });
      build.onEnd(({ errors }) => {
        for (const { text, location: at } of errors) {
          console.error(`${at ? `${at.file}:${at.line}:${at.column + 1}: ` : ''}error: ${text}`);
        }
        if (--running === 0) console.log('Build finished');
      });
    },
  };
}

const common = {
  bundle: true,
  outdir: 'dist',
  minify: production,
  sourcemap: !production,
  metafile: production,
};

/** The targets are the Node and the Chromium of VS Code 1.90. */
const builds = [
  {
    ...common,
    platform: 'node',
    target: 'node20',
    // The extension host offers `vscode` to `require` alone.
    supported: { 'dynamic-import': false },
    plugins: [lazyApp, lazyLibraries, vscodeOnce, kernels],
    entryPoints: {
      extension: 'src/extension/main.ts',
      app: 'src/extension/app.ts',
      worker: 'src/engine/scan/worker.ts',
      headless: 'test/tools/headless/main.ts',
      'generate-log': 'test/tools/log/main.ts',
      kernels: 'kernels.wasm',
      ...Object.fromEntries(LAZY_LIBRARIES.map((name) => [basename(name), name])),
    },
  },
  {
    ...common,
    target: 'chrome122',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
    entryPoints: { webview: 'src/webview/main.tsx' },
  },
];

if (process.argv.includes('--watch')) {
  const reporter = watchReporter();
  for (const { plugins = [], ...build } of builds) {
    const context = await esbuild.context({ ...build, logLevel: 'silent', plugins: [...plugins, reporter] });
    await context.watch();
  }
} else {
  // esbuild has already printed the errors.
  const results = await Promise.all(builds.map((build) => esbuild.build(build))).catch((error) => {
    if (!error.errors) throw error;
    process.exit(1);
  });
  if (production) {
    writeFileSync('dist/ThirdPartyNotices.txt', thirdPartyNotices(results.map(({ metafile }) => metafile)));
  }
}
