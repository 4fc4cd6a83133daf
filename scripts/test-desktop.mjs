/** `npm run test:desktop [-- TITLE]`: the extension-host suite in a downloaded desktop VS Code. */
import { downloadAndUnzipVSCode, runTests, TestRunFailedError } from '@vscode/test-electron';
import { join } from 'node:path';
import { extensionsPath, prepareProfile, QUIET_SETTINGS } from './lib/code-server.mjs';
import { main, SetupError } from './lib/commands.mjs';
import { prepareHostSuite } from './lib/host-suite.mjs';
import { ROOT, TOOLS } from './lib/paths.mjs';

async function findDesktop() {
  if (process.env.HUGE_FILE_VSCODE) return process.env.HUGE_FILE_VSCODE;
  const version = process.env.HUGE_FILE_VSCODE_VERSION ?? 'stable';
  try {
    return await downloadAndUnzipVSCode({ version, cachePath: join(TOOLS, 'desktop') });
  } catch (error) {
    throw new SetupError(
      `Desktop VS Code could not be downloaded: ${error.message}\n` +
        'Set HUGE_FILE_VSCODE to the executable of an installed one, or run the same suite in code-server ' +
        'with "npm run test:host".',
    );
  }
}

await main(async () => {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new SetupError(
      'Desktop VS Code needs a display. Run "xvfb-run -a npm run test:desktop", or run the same suite in ' +
        'code-server with "npm run test:host".',
    );
  }
  const vscodeExecutablePath = await findDesktop();
  const { suite, profile, workspace, env } = await prepareHostSuite(process.argv[2]);
  prepareProfile(profile, QUIET_SETTINGS);
  // VS Code's own terminal can set this, and it would make the executable act as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: suite,
    extensionTestsEnv: env,
    launchArgs: [
      workspace,
      `--user-data-dir=${join(profile, 'data')}`,
      `--extensions-dir=${extensionsPath(profile)}`,
    ],
  }).catch((error) => {
    throw error instanceof TestRunFailedError ? new SetupError(error.message) : error;
  });
});
