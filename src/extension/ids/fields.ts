import * as vscode from 'vscode';
import { cancelled } from '../../engine/errors';
import { noIdsText } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { Viewer } from '../editor/viewer';
import { inform } from '../services/notify';

export function hasField({ doc }: Viewer, field: IdField): boolean {
  return doc.layout?.fields.includes(field) ?? false;
}

/** Ends a command on a file that has no such ids, and offers the way to point them out. */
export function needField(viewer: Viewer, field: IdField): void {
  if (hasField(viewer, field)) return;
  void inform(noIdsText(field), 'Change Layout...').then(async (choice) => {
    if (choice) await vscode.commands.executeCommand('hugeFile.changeLayout');
  });
  throw cancelled();
}
