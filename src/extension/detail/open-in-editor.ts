/** A slice of the file in the ordinary text editor, as a new untitled document. */
import * as vscode from 'vscode';
import { spellBytes } from '../../engine/bytes/spell';
import { readSelection } from '../../engine/view/selection';
import { ViewerError } from '../../engine/errors';
import { formatSize } from '../../model/format';
import { PLAIN_VIEW, type Selection, type View } from '../../model/view';
import type { Viewer } from '../editor/viewer';
import { offerToSave } from '../reading/copy';
import { runJob } from '../services/job';
import { MEGABYTE } from '../services/settings';

/** From 50 MB on, VS Code no longer lets an extension open a document. */
const MAX_BYTES = 32 * MEGABYTE;

const languageOf = (text: string): string => {
  if (!/^\s*\{\s*"/.test(text)) return 'log';
  return /\}\s*\n\{/.test(text) ? 'jsonl' : 'json';
};

async function open(viewer: Viewer, view: View, selection: Selection): Promise<void> {
  const { doc, selectedRange } = viewer;
  const content = await runJob(viewer, 'Reading the selection', (job) =>
    view.mode === 'text'
      ? readSelection(doc, view, selection, MAX_BYTES, job.signal)
      : spellBytes(doc, selectedRange, 'text', MAX_BYTES, job),
  );
  if (content !== null) {
    const document = await vscode.workspace.openTextDocument({ content, language: languageOf(content) });
    return void (await vscode.window.showTextDocument(document, { preview: false }));
  }
  offerToSave(viewer, `${formatSize(MAX_BYTES)}, the most that opens in the editor`);
}

/** All of the record under the cursor, whatever the filter hides of it. */
export async function openRecordInEditor(viewer: Viewer): Promise<void> {
  const { rawAnsi } = viewer.state;
  const offset =
    (viewer.view.mode === 'text' ? (await viewer.cursorRow())?.offset : undefined) ?? viewer.cursor;
  const record = await viewer.doc.run('recordAt', { offset, rawAnsi }, { signal: viewer.signal });
  if (!record) throw new ViewerError('input', 'The file has no lines.');
  await open(viewer, { ...PLAIN_VIEW, rawAnsi }, { anchor: record.from, head: record.to });
}

/** With nothing selected it opens the record. */
export function openSelectionInEditor(viewer: Viewer): Promise<void> {
  const { from, to } = viewer.selectedRange;
  return from === to ? openRecordInEditor(viewer) : open(viewer, viewer.view, viewer.position.selection);
}
