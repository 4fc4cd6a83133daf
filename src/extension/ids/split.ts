import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import * as vscode from 'vscode';
import { safeStem } from '../../engine/ids/file-names';
import { splitById } from '../../engine/ids/split';
import { countOf } from '../../model/format';
import { ID_WORDS } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { ViewerCommand } from '../feature';
import { requireField } from '../layout/required';
import { runJob } from '../services/job';
import { inform } from '../services/notify';
import { pickOutputFolder, unpackedName } from '../services/output-path';

/** There may be thousands of files, so they get a folder of their own. */
function newFolder(parent: string, name: string): string {
  let path = join(parent, name);
  for (let copy = 2; existsSync(path); copy++) path = join(parent, `${name}-${copy}`);
  return path;
}

/** Returns the names of the files. */
export const splitBy =
  (field: IdField): ViewerCommand =>
  async (viewer, [argument]) => {
    requireField(viewer, field);
    const { label, noun } = ID_WORDS[field];
    const chosen = await pickOutputFolder(viewer, argument, `Split by ${label}`);
    const name = `${safeStem(parse(unpackedName(viewer)).name)}-by-${field}`;
    const folder = argument === undefined ? newFolder(chosen, name) : chosen;
    const names = await runJob(viewer, `Splitting by ${noun}`, (job) =>
      splitById(viewer.doc, field, folder, job),
    );
    void inform(`Wrote ${countOf(names.length, 'file')} to ${folder}.`, 'Copy Path').then(async (choice) => {
      if (choice) await vscode.env.clipboard.writeText(folder);
    });
    return names;
  };
