import * as vscode from 'vscode';
import type { Location } from '../../engine/source/open-origin';
import type { Editor } from '../editor/editor';
import { uriOf } from '../opening/locations';
import { sameUri, VIEW_TYPE } from '../opening/tabs';

/** Opens a location in the viewer, in the place of an editor if one is given. */
export async function openLocation(location: Location, replaced?: Editor): Promise<void> {
  const uri = uriOf(location);
  if (replaced && sameUri(uri, replaced.shared.uri)) return replaced.shared.retry();
  const options = { viewColumn: replaced?.panel.viewColumn, preview: false };
  await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, options);
  if (replaced && !replaced.signal.aborted) replaced.panel.dispose();
}
