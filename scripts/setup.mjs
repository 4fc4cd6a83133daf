/**
 * Installs the dependencies unless they already match the lock file. It runs on whatever Node the machine
 * has; the scripts after it find Node 24 in node_modules/.bin.
 */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { main, npm, SetupError } from './lib/commands.mjs';
import { ROOT } from './lib/paths.mjs';

const OLDEST_NODE = 20;
const OWN_NODE = join(ROOT, 'node_modules/.bin/node');
const QUIET = ['--no-audit', '--no-fund', '--loglevel=error'];

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (!existsSync(join(ROOT, folder, 'package.json'))) return optional;
  return folder === '' || readJson(folder, 'package.json').version === version;
}

await main(() => {
  if (parseInt(process.versions.node) < OLDEST_NODE) {
    throw new SetupError(`This project needs Node ${OLDEST_NODE} or later, and this is ${process.version}.`);
  }
  if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
    console.error('Installing the dependencies');
    npm(['ci', '--include=dev', '--ignore-scripts', ...QUIET]);
  }
  // The one install script that is needed: it fetches the Node for this platform.
  if (!existsSync(OWN_NODE)) npm(['rebuild', 'node', '--ignore-scripts=false', ...QUIET]);
  if (!existsSync(OWN_NODE)) {
    throw new SetupError(
      'npm did not run the install script of the package "node". Allow it, and try again.',
    );
  }
});
