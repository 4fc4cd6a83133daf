import type { Document } from '../../../src/engine/document';
import type { Job } from '../../../src/engine/export/job';
import { streamHits } from '../../../src/engine/export/match-offsets';
import { STALLED_MESSAGE } from '../../../src/engine/scan/pool';
import { type Options, usageError } from './arguments';
import { exportTo } from './export';
import { follow } from './follow';
import { ids } from './ids';
import { fail, print } from './output';
import { rows } from './rows';
import { filterOf, queryOf } from './view';

export type Verb = (doc: Document, options: Options, operands: string[]) => Promise<void>;

/** The editor reports a stalled regex and waits for Cancel. Here there is nobody to ask. */
const job: Job = { onStall: () => fail(STALLED_MESSAGE) };

async function info(doc: Document): Promise<void> {
  doc.index.start();
  await doc.index.whenDone();
  const { size, lineCount, format } = doc.status();
  const { encoding, guessed, endings, binary } = format;
  const fields = doc.layout?.fields ?? [];
  await print(
    `${JSON.stringify({ bytes: size, lines: lineCount, encoding, guessed, bom: format.bom > 0, endings, binary, fields })}\n`,
  );
}

async function count(doc: Document, options: Options): Promise<void> {
  const filter = await filterOf(doc, options);
  const scan = filter ? doc.filter(filter) : doc.index;
  scan.resume();
  await scan.whenDone();
  await print(`${scan.status().count}\n`);
}

async function find(doc: Document, options: Options): Promise<void> {
  const queries = (['text', 'regex', 'bytes'] as const).flatMap((kind) =>
    [options[kind] ?? []].flat().map((pattern) => queryOf(kind, pattern, options)),
  );
  if (queries.length !== 1) throw usageError('find takes exactly one of --text, --regex and --bytes.');
  await streamHits(doc, { query: queries[0], rawAnsi: false }, false, job, print);
}

export const VERBS: Readonly<Record<string, Verb>> = {
  info,
  rows,
  count,
  find,
  ids,
  export: (doc, options, operands) => exportTo(doc, options, operands, job),
  follow,
};
