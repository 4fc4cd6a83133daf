/**
 * Tools that cannot be dev dependencies: code-server is 700 MB and its install script needs another Node,
 * and a second Node would take the place of the first in node_modules/.bin. All come from the npm registry.
 */
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram, npm, SetupError, withPath } from './commands.mjs';
import { TOOLS } from './paths.mjs';

const CODE_SERVER_VERSION = '4.139.1';
/** The only major version that this code-server runs on. */
const CODE_SERVER_NODE = 24;
const INSTALL = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];

/** Fills a folder under another name and then renames it, so a folder that exists is complete. */
function installOnce(name, fill) {
  const folder = join(TOOLS, name);
  if (existsSync(folder)) return folder;
  console.error(`Installing ${name} into ${TOOLS} (once)`);
  mkdirSync(TOOLS, { recursive: true });
  const staging = mkdtempSync(`${folder}-partial-`);
  try {
    writeFileSync(join(staging, 'package.json'), '{ "private": true }\n');
    fill(staging);
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** The path of a Node of this major version. Its package also holds the headers for native addons. */
export function installNode(major) {
  const platform = process.platform === 'win32' ? 'win' : process.platform;
  const prefix = platform === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node';
  const name = `${prefix}-${platform}-${process.arch}`;
  const folder = installOnce(`node-${major}`, (cwd) => npm([...INSTALL, `${name}@${major}`], { cwd }));
  return join(folder, 'node_modules', name, 'bin', platform === 'win' ? 'node.exe' : 'node');
}

function requireCompiler() {
  if (process.platform === 'win32') {
    throw new SetupError('code-server does not run on Windows. Use WSL, or "npm run test:desktop".');
  }
  const missing = ['c++', 'make', 'python3'].filter((name) => !findProgram(name));
  if (missing.length === 0) return;
  throw new SetupError(
    `code-server compiles two native modules, and this machine lacks ${missing.join(', ')}.\n` +
      '  Debian, Ubuntu: sudo apt-get install g++ make python3\n  macOS: xcode-select --install',
  );
}

/** The Node and the script that start code-server. */
export function installCodeServer() {
  const node = installNode(CODE_SERVER_NODE);
  const folder = installOnce(`code-server-${CODE_SERVER_VERSION}`, (cwd) => {
    requireCompiler();
    const env = { ...withPath(dirname(node)), npm_config_nodedir: dirname(dirname(node)), JOBS: 'max' };
    npm([...INSTALL, `code-server@${CODE_SERVER_VERSION}`], { cwd, env });
    const vscode = join(cwd, 'node_modules/code-server/lib/vscode');
    npm([...INSTALL, '--omit=dev'], { cwd: vscode, env });
    npm([...INSTALL, '--omit=dev'], { cwd: join(vscode, 'extensions'), env });
    // The two addons that VS Code cannot start without. `explore` runs npm's own node-gyp on just these,
    // whatever the installed npm's policy on install scripts is.
    for (const addon of ['@vscode/spdlog', '@vscode/native-watchdog']) {
      npm(['explore', addon, '--', 'node-gyp', 'rebuild'], { cwd: vscode, env, stdio: 'pipe' });
    }
  });
  return { node, entry: join(folder, 'node_modules/code-server/out/node/entry.js') };
}
