import { defineConfig } from 'vitest/config';

/** No test measures speed, so this only has to end a hang, even on a slow and loaded machine. */
const TIMEOUT_MS = 120_000;

export default defineConfig({
  cacheDir: '.cache/vite',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    include: ['test/{unit,integration}/**/*.test.ts'],
    exclude: ['test/integration/host/**'],
    setupFiles: ['test/tools/seed-properties.ts'],
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
    expect: { poll: { timeout: TIMEOUT_MS / 4, interval: 20 } },
  },
});
