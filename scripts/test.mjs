/** `npm test [-- STEP...]`: every check in turn, going on after a failure, and then the totals. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, findProgram, main, SetupError, withPath } from './lib/commands.mjs';
import { RESULTS } from './lib/paths.mjs';
import { installNode } from './lib/tools.mjs';

/** The Node of the oldest VS Code that the extension supports. */
const OLDEST_NODE = 20;

const script = (name) => attempt(findProgram('npm') ?? 'npm', ['run', '--silent', name]);

function vitest(node, report) {
  const build = script('build');
  if (build.status !== 0) return build;
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  return attempt(node, ['node_modules/vitest/vitest.mjs', 'run', ...reporters], {
    env: withPath(dirname(node)),
  });
}

const vitestTotals = ({ numPassedTests, numFailedTests, numPendingTests }) => ({
  passed: numPassedTests,
  failed: numFailedTests,
  skipped: numPendingTests,
});

/** A step with `totals` leaves its report in test-results/NAME.json. */
const STEPS = {
  lint: { title: 'Lint and format', run: () => script('lint') },
  types: { title: 'Types', run: () => script('typecheck') },
  unit: {
    title: 'Unit, property and integration tests',
    run: (report) => vitest(process.execPath, report),
    totals: vitestTotals,
  },
  node20: {
    title: `The same on Node ${OLDEST_NODE}`,
    run: (report) => vitest(installNode(OLDEST_NODE), report),
    totals: vitestTotals,
  },
  host: { title: 'Extension-host suite', run: () => script('test:host'), totals: (totals) => totals },
  e2e: {
    title: 'End-to-end tests',
    run: () => script('test:e2e'),
    totals: ({ stats }) => ({
      passed: stats.expected + stats.flaky,
      failed: stats.unexpected,
      skipped: stats.skipped,
    }),
  },
};

function runStep(name) {
  const { title, run, totals } = STEPS[name];
  const report = join(RESULTS, `${name}.json`);
  const start = Date.now();
  console.log(`\n=== ${title} ===`);
  rmSync(report, { force: true });
  let ok = false;
  try {
    const { status, signal } = run(report);
    if (signal === 'SIGINT' || status === 130) process.exit(130);
    ok = status === 0;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
  }
  const counts = existsSync(report) ? totals(JSON.parse(readFileSync(report, 'utf8'))) : undefined;
  return { title, ok, counts, seconds: Math.round((Date.now() - start) / 1000) };
}

const describe = ({ passed, failed, skipped }) => `${passed} passed, ${failed} failed, ${skipped} skipped`;

await main(() => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STEPS);
  if (!names.every((name) => Object.hasOwn(STEPS, name))) {
    throw new SetupError(`The steps are: ${Object.keys(STEPS).join(', ')}.`);
  }
  const results = names.map(runStep);

  console.log('\n=== Totals ===');
  for (const { title, ok, counts, seconds } of results) {
    const columns = [(ok ? 'ok' : 'FAILED').padEnd(6), title.padEnd(36), `${seconds} s`.padStart(6)];
    console.log([...columns, ...(counts ? [describe(counts)] : [])].join('  '));
  }
  const sum = (key) => results.reduce((total, { counts }) => total + (counts?.[key] ?? 0), 0);
  console.log(
    `\nTests: ${describe({ passed: sum('passed'), failed: sum('failed'), skipped: sum('skipped') })}`,
  );
  const failed = names.filter((_, index) => !results[index].ok);
  if (failed.length > 0) throw new SetupError(`Failed. To repeat: npm test -- ${failed.join(' ')}`);
});
