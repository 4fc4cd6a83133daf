/** The one place where a tab's URI becomes something that the engine can open. */
import { posix } from 'node:path';
import type * as vscode from 'vscode';
import { ViewerError } from '../../engine/errors';
import type { Location } from '../../engine/source/open-origin';

/** The name that messages and suggested output files use. */
export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function locationOf(uri: vscode.Uri): Location {
  if (uri.scheme === 'file') return { kind: 'file', path: uri.fsPath };
  throw new ViewerError('unsupported', `"${nameOf(uri)}" ${whyUnreadable(uri.scheme)}`);
}

function whyUnreadable(scheme: string): string {
  switch (scheme) {
    case 'untitled':
      return 'has not been saved to disk.';
    case 'vscode-local':
      return 'is on your own computer, and this window reads files on the remote one. Open it in a local window.';
    default:
      return `is on a virtual file system (${scheme}), which can only deliver a file whole. Save a copy to disk and open that.`;
  }
}
