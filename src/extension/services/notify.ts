/** Every notification goes through here, so that no text from a file can become a link. */
import * as vscode from 'vscode';
import { hasCode, messageOf, ViewerError } from '../../engine/errors';
import { diagnostics } from './diagnostics';
import { plainText } from './plain-text';

/** Long enough to read a short sentence twice. */
const HINT_MILLISECONDS = 4000;

/** Resolves to the chosen action. Without actions, do not wait: it resolves only when dismissed. */
export async function inform<T extends string>(message: string, ...actions: T[]): Promise<T | undefined> {
  return vscode.window.showInformationMessage(plainText(message), ...actions);
}

export async function warn<T extends string>(message: string, ...actions: T[]): Promise<T | undefined> {
  return vscode.window.showWarningMessage(plainText(message), ...actions);
}

/** A failure that the user can do something about. */
export async function refuseWith<T extends string>(message: string, ...actions: T[]): Promise<T | undefined> {
  return vscode.window.showErrorMessage(plainText(message), ...actions);
}

/** A passing note in the status bar, for what needs no answer, such as "No more errors". */
export function hint(message: string): void {
  vscode.window.setStatusBarMessage(plainText(message), HINT_MILLISECONDS);
}

/** Records an error that is no `ViewerError`, and so a fault of ours, with its stack. */
export function logUnexpected(error: unknown): void {
  if (!(error instanceof ViewerError)) diagnostics().error(error instanceof Error ? error : String(error));
}

/** Tells the user why something failed. Cancellation is no failure. */
export function reportError(error: unknown): void {
  if (hasCode(error, 'cancelled')) return;
  logUnexpected(error);
  void vscode.window.showErrorMessage(plainText(messageOf(error)));
}
