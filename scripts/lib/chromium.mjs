import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { attempt, findProgram, SetupError } from './commands.mjs';
import { ROOT } from './paths.mjs';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_APPLICATIONS = ['Chromium', 'Google Chrome'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

/** The tests need only loopback, so nothing else should be tried. */
const ARGUMENTS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** Running it is the test: Ubuntu's `chromium-browser` may be only a note that says to install a snap. */
function locate() {
  return [...PROGRAMS.map(findProgram), ...MAC_APPLICATIONS, chromium.executablePath()].find(
    (path) => path && existsSync(path) && attempt(path, ['--version'], { stdio: 'ignore' }).status === 0,
  );
}

function installWithApt() {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) return;
  console.error('Installing Chromium with apt-get');
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  attempt('apt-get', ['update', '-qq'], { env });
  attempt('apt-get', ['install', '-qq', '--no-install-recommends', 'chromium'], { env });
}

function installWithPlaywright() {
  console.error("Installing Playwright's Chromium");
  attempt(process.execPath, [join(ROOT, 'node_modules/playwright-core/cli.js'), 'install', 'chromium']);
}

/** The path of a Chromium, which is installed first if there is none. */
export function findChromium() {
  const chosen = process.env.HUGE_FILE_CHROMIUM;
  if (chosen) {
    if (existsSync(chosen)) return chosen;
    throw new SetupError(`HUGE_FILE_CHROMIUM names ${chosen}, which does not exist.`);
  }
  let path = locate();
  for (const install of [installWithApt, installWithPlaywright]) {
    if (path) break;
    install();
    path = locate();
  }
  if (path) return path;
  throw new SetupError(
    'The tests need Chromium or Chrome, and none could be found or installed. Do one of these:\n' +
      '  Debian:    sudo apt-get install chromium\n' +
      '  Elsewhere: npx playwright install --with-deps chromium\n' +
      '  Or set HUGE_FILE_CHROMIUM to the path of the program.',
  );
}

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: ARGUMENTS });
}
