/** The third-party notices, made from what the bundler really put into the shipped files. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

const INTRODUCTION = `Third-party notices

Huge File Viewer includes the software below.

The icons in the viewer are Codicons, copyright Microsoft Corporation
(https://github.com/microsoft/vscode-codicons), used unchanged under the Creative Commons
Attribution 4.0 International licence (https://creativecommons.org/licenses/by/4.0/).`;

/** No bundler sees this one: parts of its library are compiled into the kernels. */
const COMPILED_IN = 'node_modules/assemblyscript';

function notice(folder) {
  const read = (name) => readFileSync(join(ROOT, folder, name), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = readdirSync(join(ROOT, folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  return [`${name} ${version} (${license})`, ...texts.sort().map(read)].join('\n\n');
}

export function thirdPartyNotices(metafiles) {
  const folders = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set([COMPILED_IN, ...folders])].sort().map(notice);
  return [INTRODUCTION, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}
