/** Opening a URL, and what to do when it cannot be read in place. */
import * as vscode from 'vscode';
import { cancelled, messageOf, ViewerError } from '../../engine/errors';
import { parseAddress } from '../../engine/source/http/address';
import { download } from '../../engine/source/http/download';
import type { App } from '../app';
import type { Editor } from '../editor/editor';
import { locationOf, publicUrlOf } from '../opening/locations';
import { runJob } from '../services/job';
import { pickOutputFile } from '../services/output-path';
import { openLocation } from './tabs';

function urlProblem(text: string): string | null {
  try {
    parseAddress(text);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

async function askUrl(argument: unknown, value = ''): Promise<string> {
  const answer =
    argument ??
    (await vscode.window.showInputBox({
      title: 'Open URL in Huge File Viewer',
      prompt:
        'Only the parts that you look at are downloaded. A query string or password is never shown or stored.',
      placeHolder: 'https://example.com/logs/app.log.gz',
      value,
      // A signed link is usually fetched from another window.
      ignoreFocusOut: true,
      validateInput: (text) => (text.trim() === '' ? null : urlProblem(text.trim())),
    }));
  if (answer === undefined || answer === '') throw cancelled();
  return typeof answer === 'string' ? answer.trim() : '';
}

function urlEditor(app: App): { editor: Editor; publicUrl: string } {
  const editor = app.requireEditor();
  const publicUrl = publicUrlOf(editor.shared.uri);
  if (publicUrl === null) throw new ViewerError('input', 'This file was not opened from a URL.');
  return { editor, publicUrl };
}

export async function openUrl(_app: App, [argument]: readonly unknown[]): Promise<void> {
  await openLocation({ kind: 'url', url: await askUrl(argument) });
}

/** For a link that has expired, or whose secret part was lost with the window. */
export async function reenterUrl(app: App, [argument]: readonly unknown[]): Promise<void> {
  const { editor, publicUrl } = urlEditor(app);
  await openLocation({ kind: 'url', url: await askUrl(argument, publicUrl) }, editor);
}

/** Saves the whole file, and shows the copy in place of the URL. */
export async function downloadUrl(app: App, [argument]: readonly unknown[]): Promise<void> {
  const { editor } = urlEditor(app);
  const { shared } = editor;
  const location = locationOf(shared.uri);
  if (location.kind !== 'url') return;
  const path = await pickOutputFile(editor, argument, { title: 'Download', stored: true });
  await runJob(editor, `Downloading ${shared.name}`, (job) => download(location.url, path, job));
  await openLocation({ ...location, kind: 'file', path }, editor);
}
