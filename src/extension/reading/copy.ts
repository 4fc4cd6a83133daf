/** The selection goes to the clipboard or, when it is too large for that, to a file. */
import * as vscode from 'vscode';
import { exportBytes } from '../../engine/bytes/encode';
import { ViewerError } from '../../engine/errors';
import { exportView } from '../../engine/export/view-export';
import { readSelection } from '../../engine/view/selection';
import { formatSize } from '../../model/format';
import type { Viewer } from '../editor/viewer';
import { runJob, type RunningJob } from '../services/job';
import { warn } from '../services/notify';
import { announceOutput, pickOutputFile } from '../services/output-path';
import { isMegabytes, MEGABYTE, setting } from '../services/settings';

/** The setting's maximum: a JavaScript string holds about twice this. */
const MAX_COPY_MB = 256;

/** Some clipboards take a NUL for the end of the text, and would lose the rest. Its Unicode picture stands in. */
const withoutNul = (text: string): string => text.replaceAll('\0', '\u2400');

export async function saveSelection(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const { doc, view, selectedRange: range } = viewer;
  const { selection } = viewer.position;
  const { edition } = doc;
  if (range.from === range.to) throw new ViewerError('input', 'Nothing is selected.');
  const path = await pickOutputFile(viewer, argument, { title: 'Save Selection As', suffix: '.selection' });
  await runJob(viewer, 'Saving the selection', (job) =>
    view.mode === 'text'
      ? exportView(doc, { view, selection, edition }, path, job)
      : exportBytes(doc, { ...range, edition }, 'raw', path, job),
  );
  announceOutput(path);
}

/** Says that the selection is over a limit, which a file does not have. */
export function offerToSave({ app, editor }: Viewer, limit: string): void {
  const question = `The selection is larger than ${limit}. Save it as a file instead?`;
  void warn(question, 'Save Selection As...').then(async (choice) => {
    if (choice) await app.run('hugeFile.saveSelection', [], editor);
  });
}

/** Puts what `read` gives on the clipboard. It gives null if that would take more than `maxBytes`. */
export async function copyWithinLimit(
  viewer: Viewer,
  read: (maxBytes: number, job: RunningJob) => Promise<string | null>,
): Promise<void> {
  const limit = Math.min(MAX_COPY_MB, setting('hugeFile.copyLimitMB', isMegabytes)) * MEGABYTE;
  const text = await runJob(viewer, 'Copying', (job) => read(limit, job));
  if (text !== null) return vscode.env.clipboard.writeText(withoutNul(text));
  offerToSave(viewer, `${formatSize(limit)}, the most that Copy takes`);
}

/** The cursor's line with its ending or, of a line too long to be one row, the cursor's row. */
async function cursorLine(viewer: Viewer): Promise<string | null> {
  const row = await viewer.cursorRow();
  if (!row) return null;
  const view = { ...viewer.view, filter: null, reversal: 'none' } as const;
  return readSelection(viewer.doc, view, { anchor: row.offset, head: row.end }, Infinity, viewer.signal);
}

/** As in the text editor, with nothing selected it copies the cursor's line. */
export async function copyText(viewer: Viewer): Promise<void> {
  const { doc, view } = viewer;
  const { selection } = viewer.position;
  if (selection.anchor !== selection.head) {
    return copyWithinLimit(viewer, (limit, { signal }) => readSelection(doc, view, selection, limit, signal));
  }
  const line = await cursorLine(viewer);
  if (line !== null) await vscode.env.clipboard.writeText(withoutNul(line));
}
