import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: 'test-results/e2e',
  globalSetup: './test/e2e/harness/global-setup.ts',
  // Node loads these itself; Playwright would compile them to CommonJS, which has no `import.meta`.
  build: { external: ['**/*.mjs'] },
  // The workbench takes longer to load than most tests take to run, so they all share one page.
  workers: 1,
  // No test measures speed: these only end a hang, even on a slow and loaded machine.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  // VS Code's own dialogs now and then drop a key on a busy machine. A test that needed this is listed as flaky.
  retries: process.env.CI ? 2 : 0,
  forbidOnly: Boolean(process.env.CI),
  reportSlowTests: null,
  reporter: [['list'], ['json', { outputFile: 'test-results/e2e.json' }]],
});
