/** Finding and running other programs. Only Node's own modules: this runs before `npm ci` has. */
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './paths.mjs';

/** A failure whose message says all that the developer needs, so it is shown without a stack. */
export class SetupError extends Error {}

/** The full path of a program on the PATH, or undefined. */
export function findProgram(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs a program to its end, in the project's root and on this terminal unless told otherwise. */
export function attempt(program, args, options = {}) {
  const settings = { cwd: ROOT, stdio: 'inherit', encoding: 'utf8', ...options };
  // Windows runs a batch file only through its shell.
  return program.endsWith('.cmd')
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
}

/** As `attempt`, but a failure throws, with whatever output was captured. */
export function run(program, args, options) {
  const { status, error, stdout, stderr } = attempt(program, args, options);
  if (status === 0) return stdout;
  const command = [basename(program), ...args].join(' ');
  const details = [error?.message, stdout, stderr].filter(Boolean).join('\n');
  throw new SetupError(`"${command}" failed.\n${details}`.trim());
}

export function npm(args, options) {
  return run(findProgram('npm') ?? 'npm', args, options);
}

/** An environment whose PATH starts with the folder. Windows spells the variable in any case. */
export function withPath(folder, env = process.env) {
  const name = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  return { ...env, [name]: `${folder}${delimiter}${env[name] ?? ''}` };
}

/** Runs a script's body, and turns a `SetupError` into its message and exit status 1. */
export async function main(body) {
  // Without a handler, a signal would end the process before its exit listeners had cleaned up.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  try {
    await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

/** This script's options and other arguments. */
export function readArguments(usage, options) {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw new SetupError(`${error.message}\nUsage: ${usage}`);
  }
}
