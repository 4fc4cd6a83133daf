/** What running the extension-host suite takes in any VS Code. */
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, discover } from './bundle.mjs';
import { run } from './commands.mjs';
import { CACHE, RESULTS, temporaryFolder } from './paths.mjs';

const FOLDER = 'test/integration/host';

/** Builds the extension and the suite. With a `title`, a regex, only the tests that match it will run. */
export async function prepareHostSuite(title = '') {
  run(process.execPath, ['esbuild.mjs']);
  const imports = discover(FOLDER, '.host.ts').map((name) => `import './${name}';`);
  // Inside the checkout, because VS Code gives a module the API of the extension in whose folder it lies.
  const suite = await bundle(
    FOLDER,
    [...imports, "export { run } from './runner';"],
    join(CACHE, 'host-suite.cjs'),
  );
  const totals = join(RESULTS, 'host.json');
  mkdirSync(RESULTS, { recursive: true });
  rmSync(totals, { force: true });
  const profile = temporaryFolder();
  const workspace = join(profile, 'workspace');
  mkdirSync(workspace);
  return { suite, profile, workspace, env: { HUGE_FILE_TEST_TITLE: title, HUGE_FILE_TEST_TOTALS: totals } };
}
