/** `npm run test:host [-- TITLE]`: the extension-host suite in code-server. */
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from './lib/chromium.mjs';
import { prepareProfile, QUIET_SETTINGS, remoteUri, startCodeServer, windowUrl } from './lib/code-server.mjs';
import { main, SetupError } from './lib/commands.mjs';
import { prepareHostSuite } from './lib/host-suite.mjs';
import { RESULTS, ROOT } from './lib/paths.mjs';

/** All that the window logs. Only the suite's own lines are shown. */
const LOG = join(RESULTS, 'host.log');

/** Longer than the suite lets one test take, so that this ends only a window that has hung. */
const SILENCE_LIMIT_MS = 300_000;

/** Opens the window and resolves with the exit status that VS Code's test mode reports. */
function runInWindow(page, url) {
  return new Promise((resolve, reject) => {
    const hung = () => reject(new SetupError('The window stopped reporting before the suite ended.'));
    const silence = setTimeout(hung, SILENCE_LIMIT_MS).unref();
    const log = (_level, parts) => {
      silence.refresh();
      const text = parts.join(' ');
      appendFileSync(LOG, `${text}\n`);
      if (/^ {2}[✓✘] /.test(text)) console.log(text);
    };
    page.on('crash', hung);
    Promise.all([
      page.exposeFunction('codeAutomationLog', log),
      page.exposeFunction('codeAutomationExit', resolve),
    ])
      .then(() => page.goto(url, { timeout: 0 }))
      .catch(reject);
  });
}

await main(async () => {
  const { suite, profile, workspace, env } = await prepareHostSuite(process.argv[2]);
  writeFileSync(LOG, '');
  prepareProfile(profile, QUIET_SETTINGS);
  const server = await startCodeServer(profile, {
    // This flag lets a URL load code, which is why no other server of this project has it.
    args: ['--vscode-option', 'enable-smoke-test-driver'],
    env: { ...env, XDG_RUNTIME_DIR: profile },
  });
  let browser;
  try {
    browser = await launchChromium();
    const page = await browser.newPage({
      permissions: ['clipboard-read', 'clipboard-write'],
      locale: 'en-US',
    });
    const url = windowUrl(server.origin, workspace, {
      extensionDevelopmentPath: remoteUri(server.origin, ROOT),
      extensionTestsPath: remoteUri(server.origin, suite),
    });
    if ((await runInWindow(page, url)) !== 0)
      throw new SetupError(`The suite failed. The window's log is ${LOG}`);
  } finally {
    await browser?.close();
    await server.stop();
  }
});
