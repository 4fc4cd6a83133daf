/** Where an export goes. A command takes the path as an argument, for keybindings and scripts, or asks. */
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, parse } from 'node:path';
import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import type { Viewer } from '../editor/viewer';
import { inform } from './notify';

function givenPath(argument: unknown): string {
  if (typeof argument === 'string' && isAbsolute(argument)) return argument;
  throw new ViewerError('input', 'The output path must be an absolute path.');
}

function homeFolder({ shared }: Pick<Viewer, 'shared'>): string {
  const viewed = shared.doc?.localPaths[0];
  const workspace = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file');
  return viewed === undefined ? (workspace?.uri.fsPath ?? homedir()) : dirname(viewed);
}

function chosenPath(uri: vscode.Uri | undefined): string {
  if (!uri) throw cancelled();
  if (uri.scheme === 'file') return uri.fsPath;
  throw new ViewerError('unsupported', 'Choose a place on the machine that the extension runs on.');
}

/** An export of a compressed file holds the unpacked bytes. */
export function unpackedName({ shared }: Pick<Viewer, 'shared'>): string {
  return shared.doc?.origin.packed ? shared.name.replace(/\.gz$/i, '') : shared.name;
}

export interface OutputFile {
  readonly title: string;
  /** Goes between the viewed file's name and its extension: `.filtered` suggests `app.filtered.log`. */
  readonly suffix?: string;
  /** Replaces the viewed file's extension, as `.csv`. */
  readonly extension?: string;
  /** The output is the file as it is stored, even if that is compressed. */
  readonly stored?: boolean;
}

/** Throws `cancelled` if the user closes the dialog. */
export async function pickOutputFile(
  viewer: Pick<Viewer, 'shared'>,
  argument: unknown,
  file: OutputFile,
): Promise<string> {
  if (argument !== undefined) return givenPath(argument);
  const { name, ext } = parse(file.stored ? viewer.shared.name : unpackedName(viewer));
  const suggested = join(homeFolder(viewer), name + (file.suffix ?? '') + (file.extension ?? ext));
  const defaultUri = vscode.Uri.file(suggested);
  return chosenPath(await vscode.window.showSaveDialog({ title: file.title, defaultUri }));
}

/** Throws `cancelled` if the user closes the dialog. */
export async function pickOutputFolder(viewer: Viewer, argument: unknown, title: string): Promise<string> {
  if (argument !== undefined) return givenPath(argument);
  const chosen = await vscode.window.showOpenDialog({
    title,
    defaultUri: vscode.Uri.file(homeFolder(viewer)),
    canSelectFiles: false,
    canSelectFolders: true,
    openLabel: 'Write Here',
  });
  return chosenPath(chosen?.[0]);
}

/** Says that an export is complete, and offers to open it. */
export function announceOutput(path: string, message = `Saved ${basename(path)}.`): void {
  void inform(message, 'Open in Viewer').then(async (choice) => {
    if (choice) await vscode.commands.executeCommand('hugeFile.open', vscode.Uri.file(path));
  });
}
