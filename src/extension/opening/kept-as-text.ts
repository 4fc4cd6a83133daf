/** Files that the user wants as text, for as long as they have a text tab. It outlasts a window reload. */
import type * as vscode from 'vscode';
import { isString, listOf } from '../../protocol/shape';

const KEY = 'keptAsText/v1';

function keptIn(store: vscode.Memento): readonly string[] {
  const kept = store.get(KEY);
  return listOf(isString)(kept) ? kept : [];
}

export function isKeptAsText(store: vscode.Memento, uri: vscode.Uri): boolean {
  return keptIn(store).includes(uri.toString());
}

export function keepAsText(store: vscode.Memento, uri: vscode.Uri, keep = true): void {
  if (isKeptAsText(store, uri) === keep) return;
  const others = keptIn(store).filter((name) => name !== uri.toString());
  void store.update(KEY, keep ? [...others, uri.toString()] : others);
}
