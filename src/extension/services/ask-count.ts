import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { formatCount } from '../../model/format';
import { parseLineCount } from '../../model/go-to';

export interface CountQuestion {
  readonly title: string;
  readonly prompt: string;
  readonly initial: number;
  readonly min: number;
  readonly max?: number;
}

/** A number of lines from a command's argument or, without one, from the user. Throws `cancelled` on Escape. */
export async function askCount(argument: unknown, question: CountQuestion): Promise<number> {
  const { title, prompt, initial, min, max = Number.MAX_SAFE_INTEGER } = question;
  const range = question.max === undefined ? `${min} or more` : `from ${min} to ${formatCount(max)}`;
  const problem = `Enter a whole number, ${range}.`;
  const read = (given: unknown): number | null => {
    const count = typeof given === 'string' ? parseLineCount(given) : given;
    return typeof count === 'number' && Number.isInteger(count) && count >= min && count <= max
      ? count
      : null;
  };
  const validateInput = (text: string): string | null => (read(text) === null ? problem : null);
  const answer =
    argument ?? (await vscode.window.showInputBox({ title, prompt, value: String(initial), validateInput }));
  if (answer === undefined) throw cancelled();
  const count = read(answer);
  if (count === null) throw new ViewerError('input', problem);
  return count;
}
