import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';

export interface Choice<T extends string> extends vscode.QuickPickItem {
  /** How a command's argument names it. */
  readonly value: T;
}

/** One of a few things, from a command's argument or, without one, from the user. Throws `cancelled` on Escape. */
export async function choose<T extends string>(
  argument: unknown,
  title: string,
  choices: readonly Choice<T>[],
): Promise<T> {
  const wanted =
    argument ?? (await vscode.window.showQuickPick(choices, { title, matchOnDescription: true }))?.value;
  if (wanted === undefined) throw cancelled();
  const choice = choices.find(({ value }) => value === wanted);
  if (choice) return choice.value;
  throw new ViewerError('input', `${title} takes one of ${choices.map(({ value }) => value).join(', ')}.`);
}
