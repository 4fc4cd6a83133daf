/** What the commands that take a time share: the log's times, what the user should know of them, and the box. */
import * as vscode from 'vscode';
import { cancelled, messageOf, ViewerError } from '../../engine/errors';
import { logTimes, type LogTimes } from '../../engine/time/times';
import { formatDateOrder, formatTimeRange, formatZone } from '../../model/clock';
import type { Viewer } from '../editor/viewer';
import { askDateOrder, noteDateOrder } from '../layout/date-order';
import { requireField } from '../layout/required';
import { runJob } from '../services/job';
import { plainText } from '../services/plain-text';

export interface TimeQuestion {
  readonly title: string;
  readonly placeholder: string;
  readonly value?: string;
  /** What would happen with this text. Throws if it cannot be read. */
  describe(text: string, times: LogTimes): string;
}

export function timesOf(viewer: Viewer): Promise<LogTimes> {
  requireField(viewer, 'time');
  noteDateOrder(viewer);
  const title = viewer.doc.growing ? 'Unpacking to read the times' : 'Reading times';
  return runJob(viewer, title, (job) => logTimes(viewer.doc, viewer.cursor, job));
}

function aboutLog({ first, last, clock, survey }: LogTimes): string {
  const sentences = [`The log covers ${formatTimeRange(first, last, clock)} ${formatZone(clock)}`.trimEnd()];
  if (clock.orders.length > 1) sentences.push(`Its dates are read as ${formatDateOrder(clock.order, clock)}`);
  if (survey.order === 'unordered') sentences.push('It is not in time order');
  return `${sentences.join('. ')}.`;
}

/** Resolves to the text, or to `changeOrder` if the user would first change how dates are read. */
function showBox(question: TimeQuestion, times: LogTimes): Promise<{ text: string; changeOrder: boolean }> {
  const box = vscode.window.createInputBox();
  box.title = question.title;
  box.placeholder = question.placeholder;
  box.prompt = aboutLog(times);
  box.value = question.value ?? '';
  if (times.clock.orders.length > 1)
    box.buttons = [{ iconPath: new vscode.ThemeIcon('calendar'), tooltip: 'Change Date Order...' }];

  const { Info, Error } = vscode.InputBoxValidationSeverity;
  const verdict = (): vscode.InputBoxValidationMessage | undefined => {
    if (box.value.trim() === '') return undefined;
    try {
      return { message: question.describe(box.value, times), severity: Info };
    } catch (error) {
      return { message: plainText(messageOf(error)), severity: Error };
    }
  };
  return new Promise<{ text: string; changeOrder: boolean }>((resolve, reject) => {
    box.onDidChangeValue(() => (box.validationMessage = verdict()));
    box.onDidAccept(() => verdict()?.severity !== Error && resolve({ text: box.value, changeOrder: false }));
    box.onDidTriggerButton(() => resolve({ text: box.value, changeOrder: true }));
    box.onDidHide(() => reject(cancelled()));
    box.show();
  }).finally(() => void box.dispose());
}

/** The command's argument, or else what the user types, with the times that it is to be read against. */
export async function askTime(
  viewer: Viewer,
  argument: unknown,
  question: TimeQuestion,
): Promise<{ text: string; times: LogTimes }> {
  const times = await timesOf(viewer);
  if (typeof argument === 'string' || typeof argument === 'number') return { text: String(argument), times };
  if (argument !== undefined) throw new ViewerError('input', `Give text such as ${question.placeholder}.`);
  const { text, changeOrder } = await showBox(question, times);
  // The file may have grown while the box was open, and `-15m` counts from its end.
  if (!changeOrder) return { text, times: await timesOf(viewer) };
  await askDateOrder(viewer);
  return askTime(viewer, undefined, { ...question, value: text });
}
