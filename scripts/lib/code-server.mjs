/** Runs code-server, the real VS Code workbench and extension host, with a profile folder of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run, SetupError } from './commands.mjs';
import { installCodeServer } from './tools.mjs';

/** Nothing that opens by itself, and nothing that reaches for the network. */
export const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
};

/**
 * Runs its arguments, and ends their whole process group once its standard input closes. That happens
 * however the parent ends, even by SIGKILL, so no server or extension host is ever left behind.
 */
const END_WITH_PARENT = `exec 3<&0
(trap '' TERM; read _ <&3; kill -s TERM 0; sleep 2; kill -s KILL 0) >/dev/null 2>&1 &
exec "$@" </dev/null 3<&-`;

export const settingsPath = (profile) => join(profile, 'data/User/settings.json');
export const extensionsPath = (profile) => join(profile, 'extensions');

/** Writes a profile's first settings. A profile that already has some keeps them. */
export function prepareProfile(profile, settings) {
  const path = settingsPath(profile);
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(settings, null, 2));
}

function command(profile) {
  const { node, entry } = installCodeServer();
  const folders = ['--user-data-dir', join(profile, 'data'), '--extensions-dir', extensionsPath(profile)];
  return [node, entry, ...folders, '--config', join(profile, 'config.yaml')];
}

/** Without what would make code-server talk to a running editor or override the arguments given here. */
function environment(profile, extra) {
  const overriding = /^(VSCODE_|CODE_SERVER_|ELECTRON_|(HASHED_)?PASSWORD$|PORT$|LOG_LEVEL$)/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  // Its own logs go under XDG_DATA_HOME.
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile, ...extra };
}

export function installExtension(profile, vsix) {
  const [node, ...args] = command(profile);
  run(node, [...args, '--install-extension', vsix, '--force'], { env: environment(profile), stdio: 'pipe' });
}

/**
 * Starts a server on loopback. With no `password`, anyone on this machine can use it: for tests only.
 * @param {string} profile
 * @param {{ port?: number, password?: string, args?: string[], env?: Record<string, string> }} options
 * @returns {Promise<{ origin: string, ended: Promise<unknown>, stop(): Promise<void> }>}
 */
export async function startCodeServer(profile, { port = 0, password, args = [], env = {} } = {}) {
  const options = [
    ...['--bind-addr', `127.0.0.1:${port}`, '--auth', password ? 'password' : 'none'],
    ...['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy'],
  ];
  const server = spawn('sh', ['-c', END_WITH_PARENT, 'sh', ...command(profile), ...options, ...args], {
    env: environment(profile, { ...env, ...(password && { PASSWORD: password }) }),
    detached: true,
  });
  const ended = once(server, 'close');
  const boundPort = await new Promise((resolve, reject) => {
    let output = '';
    const read = (text) => {
      output = (output + text).slice(-4000);
      const match = /server listening on http:\/\/127\.0\.0\.1:(\d+)\//.exec(output);
      if (match) resolve(match[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    ended.then(() => reject(new SetupError(`code-server did not start.\n${output}`)), reject);
  });
  return {
    origin: `http://localhost:${boundPort}`,
    ended,
    async stop() {
      server.stdin.end();
      await ended;
    },
  };
}

/** How a window of this server names a file. */
export function remoteUri(origin, path) {
  return `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`;
}

/** The address of a window on a folder or workspace file. The payload is what the desktop takes as command-line options. */
export function windowUrl(origin, path, payload) {
  const kind = path.endsWith('.code-workspace') ? 'workspace' : 'folder';
  const options = payload ? `&payload=${encodeURIComponent(JSON.stringify(Object.entries(payload)))}` : '';
  return `${origin}/?${kind}=${encodeURIComponent(path)}${options}`;
}
