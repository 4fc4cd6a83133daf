/** `npm start [-- [--web] [--port N] FILE]`: builds the extension and opens a file in the viewer. */
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import {
  installExtension,
  prepareProfile,
  QUIET_SETTINGS,
  remoteUri,
  startCodeServer,
  windowUrl,
} from './lib/code-server.mjs';
import { findProgram, main, readArguments, run, SetupError } from './lib/commands.mjs';
import { CACHE, ROOT, temporaryFolder } from './lib/paths.mjs';
import { packageVsix } from './lib/vsix.mjs';

const USAGE = 'npm start -- [--web] [--port N] [FILE]';
/** More than a million lines, made in about two seconds. */
const DEMO_SIZE = '256MiB';
const DEMO_FOLDER = join(CACHE, 'demo');

function demoLog() {
  const path = join(DEMO_FOLDER, 'demo.log');
  if (!existsSync(path)) {
    console.log(`Writing a demo log of ${DEMO_SIZE}`);
    mkdirSync(DEMO_FOLDER, { recursive: true });
    run(process.execPath, ['dist/generate-log.js', `${path}.partial`, DEMO_SIZE]);
    renameSync(`${path}.partial`, path);
  }
  return path;
}

/** A workspace whose one setting gives the file to the viewer, so that no setting of the user's is touched. */
function writeWorkspace(folder, file) {
  const path = join(folder, 'Huge File Viewer.code-workspace');
  const pattern = basename(file).replace(/[^\w.-]/g, '?');
  const settings = { 'workbench.editorAssociations': { [pattern]: 'hugeFile.viewer' } };
  writeFileSync(path, JSON.stringify({ folders: [], settings }));
  return path;
}

function openOnDesktop(code, file) {
  run(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, writeWorkspace(CACHE, file), file]);
  console.log(`Opened ${file} in a new VS Code window.`);
}

async function serve(file, port) {
  const profile = temporaryFolder();
  const password = randomBytes(12).toString('hex');
  prepareProfile(profile, QUIET_SETTINGS);
  installExtension(profile, packageVsix(join(profile, 'extension.vsix')));
  const { origin, ended } = await startCodeServer(profile, { port, password });
  const url = windowUrl(origin, writeWorkspace(profile, file), { openFile: remoteUri(origin, file) });
  console.log(`
VS Code is running for this machine only. To see ${basename(file)} in the viewer, open

  ${url}

and sign in with the password

  ${password}

Press Ctrl+C to stop.`);
  await ended;
  throw new SetupError('code-server has ended.');
}

await main(async () => {
  const { values, positionals } = readArguments(USAGE, {
    web: { type: 'boolean' },
    port: { type: 'string' },
  });
  const port = Number(values.port ?? 0);
  if (positionals.length > 1 || !Number.isInteger(port)) throw new SetupError(`Usage: ${USAGE}`);
  // npm runs scripts in the project's root, and says here where it was called from.
  const chosen = positionals[0] && resolve(process.env.INIT_CWD ?? '', positionals[0]);
  if (chosen && !existsSync(chosen)) throw new SetupError(`${chosen} does not exist.`);

  console.log('Building');
  run(process.execPath, ['esbuild.mjs']);
  const file = chosen || demoLog();
  // In the terminal of a remote window, `code` only talks to that window, and cannot load an extension.
  const desktop = !values.web && !values.port && !process.env.VSCODE_IPC_HOOK_CLI;
  const code = desktop && findProgram('code');
  await (code ? openOnDesktop(code, file) : serve(file, port));
});
