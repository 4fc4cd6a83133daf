/** The commands that write bytes to files, or sum them. Each asks for what its argument leaves out. */
import { basename, extname, join } from 'node:path';
import * as vscode from 'vscode';
import { type Checksum, checksum, exportBytes } from '../../engine/bytes/encode';
import type { ByteFormat } from '../../engine/bytes/formats';
import type { ChosenRange } from '../../engine/bytes/pieces';
import { partsProblem, splitIntoParts } from '../../engine/bytes/split';
import { cancelled, ViewerError } from '../../engine/errors';
import { parseByteCount } from '../../model/byte-range';
import { countOf, formatSize } from '../../model/format';
import type { Viewer } from '../editor/viewer';
import { askCount } from '../services/ask-count';
import { type Choice, choose } from '../services/choose';
import { runJob } from '../services/job';
import { inform, warn } from '../services/notify';
import { announceOutput, pickOutputFile, pickOutputFolder, unpackedName } from '../services/output-path';
import { optionsOf } from './options';
import { pickRange } from './range';

const FORMATS: readonly (Choice<ByteFormat> & { readonly extension?: string })[] = [
  { value: 'raw', label: 'Raw bytes', description: 'an exact copy' },
  { value: 'hex', label: 'Hex dump', description: 'as xxd', extension: '.hex' },
  { value: 'plain-hex', label: 'Plain hex', description: 'as xxd -p', extension: '.hex' },
  { value: 'bits', label: 'Bit dump', description: 'as xxd -b', extension: '.bits' },
  { value: 'base64', label: 'Base64', description: 'lines of 76 characters, as base64', extension: '.b64' },
  {
    value: 'base64-unwrapped',
    label: 'Base64, unwrapped',
    description: 'one line, as base64 -w0',
    extension: '.b64',
  },
  {
    value: 'base64-url',
    label: 'Base64, URL-safe',
    description: 'one line, with - and _',
    extension: '.b64',
  },
];

export async function exportAs(viewer: Viewer, args: readonly unknown[]): Promise<void> {
  const title = 'Export Bytes';
  const given = optionsOf(args, ['range', 'format', 'path']);
  const range = await pickRange(viewer, given.range, title);
  const format = await choose(given.format, title, FORMATS);
  const added = FORMATS.find(({ value }) => value === format)?.extension;
  const suffix = range.from !== undefined ? '.selection' : added ? '' : '.copy';
  const extension = extname(unpackedName(viewer)) + (added ?? '');
  const path = await pickOutputFile(viewer, given.path, { title, suffix, extension });
  await runJob(viewer, `Exporting ${basename(path)}`, (job) =>
    exportBytes(viewer.doc, range, format, path, job),
  );
  announceOutput(path);
}

const SPLIT_TITLE = 'Split into Parts';

async function askPartSize(argument: unknown, total: number): Promise<number> {
  const read = (given: unknown): number | string => {
    const size =
      typeof given === 'string' || typeof given === 'number' ? parseByteCount(String(given)) : null;
    if (!size) return 'Enter a size such as 100 MB, 2G or 4096.';
    return partsProblem(Math.ceil(total / size)) ?? size;
  };
  const validateInput = (text: string): string | vscode.InputBoxValidationMessage => {
    const size = read(text);
    if (typeof size === 'string') return size;
    const message = `${countOf(Math.ceil(total / size), 'part')} of at most ${formatSize(size)}.`;
    return { message, severity: vscode.InputBoxValidationSeverity.Info };
  };
  const options = { title: SPLIT_TITLE, prompt: 'The size of each part.', value: '100 MB', validateInput };
  const answer = argument ?? (await vscode.window.showInputBox(options));
  if (answer === undefined) throw cancelled();
  const size = read(answer);
  if (typeof size === 'string') throw new ViewerError('input', size);
  return size;
}

/** Returns the names of the parts. */
export async function split(viewer: Viewer, args: readonly unknown[]): Promise<string[]> {
  const given = optionsOf(args, ['range', 'size', 'lines', 'folder']);
  const range = await pickRange(viewer, given.range, SPLIT_TITLE);
  const givenUnit = given.size !== undefined ? 'bytes' : given.lines !== undefined ? 'lines' : undefined;
  const unit = await choose(givenUnit, SPLIT_TITLE, [
    { value: 'bytes', label: 'By size', description: 'a part may end inside a line' },
    { value: 'lines', label: 'By lines', description: 'every part holds whole lines' },
  ]);
  const { size, estimatedSize } = viewer.doc.status();
  const question = { title: SPLIT_TITLE, prompt: 'The lines in each part.', initial: 1_000_000, min: 1 };
  const count = await (unit === 'bytes'
    ? askPartSize(given.size, (range.to ?? estimatedSize ?? size) - (range.from ?? 0))
    : askCount(given.lines, question));
  const folder = await pickOutputFolder(viewer, given.folder, SPLIT_TITLE);
  const request = { ...range, unit, count, name: unpackedName(viewer) };
  const names = await runJob(viewer, `Splitting ${viewer.shared.name}`, (job) =>
    splitIntoParts(viewer.doc, request, folder, job),
  );
  announceOutput(
    join(folder, names[0]),
    `Saved ${countOf(names.length, 'part')} in ${folder}, from ${names[0]} on.`,
  );
  return names;
}

const ALGORITHMS: readonly Choice<Checksum>[] = [
  { value: 'sha256', label: 'SHA-256' },
  { value: 'sha1', label: 'SHA-1' },
  { value: 'md5', label: 'MD5' },
];

/** Takes a whole line of `sha256sum` or of a download page, in either case. */
async function compare(digest: string): Promise<void> {
  const expected = await vscode.window.showInputBox({
    title: 'Compare Checksum',
    prompt: 'Paste the checksum that you expect.',
    ignoreFocusOut: true,
  });
  if (!expected) return;
  if (
    expected
      .toLowerCase()
      .split(/[^\da-f]+/)
      .includes(digest)
  )
    void inform('The checksums are equal.');
  else void warn(`The checksums differ. This one is ${digest}.`);
}

function subjectOf({ shared, doc }: Viewer, { from, to }: ChosenRange): string {
  const file = doc.origin.packed ? `the unpacked content of ${shared.name}` : shared.name;
  return from === undefined || to === undefined ? file : `${countOf(to - from, 'byte')} of ${file}`;
}

/** Returns the checksum. */
export async function computeChecksum(viewer: Viewer, args: readonly unknown[]): Promise<string> {
  const title = 'Compute Checksum';
  const given = optionsOf(args, ['range', 'algorithm']);
  const range = await pickRange(viewer, given.range, title);
  const algorithm = await choose(given.algorithm, title, ALGORITHMS);
  const name = `${ALGORITHMS.find(({ value }) => value === algorithm)?.label} of ${subjectOf(viewer, range)}`;
  const digest = await runJob(viewer, `Computing the ${name}`, (job) =>
    checksum(viewer.doc, range, algorithm, job),
  );
  void inform(`${name}: ${digest}`, 'Copy', 'Compare...').then(async (choice) => {
    if (choice === 'Copy') await vscode.env.clipboard.writeText(digest);
    else if (choice) await compare(digest);
  });
  return digest;
}
