/** Naming a field by pointing at it in one line. The regex that results is shown with its preview first. */
import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { timeSpanAround } from '../../engine/log/time-span';
import { rangeOf } from '../../model/byte-range';
import { formatCount } from '../../model/format';
import type { Field } from '../../model/log';
import { MAX_POINTED_COLUMN, patternForSpan, withFieldPattern, wordsOf } from '../../model/pointing';
import { indexOfOffset } from '../../model/row-text';
import type { Row, Span } from '../../model/rows';
import { PLAIN_VIEW } from '../../model/view';
import type { Viewer } from '../editor/viewer';
import { plainText } from '../services/plain-text';
import { wantedChoice } from './choice';
import { editPattern } from './pattern-box';

const TITLE = 'Use as Log Field';
const TOO_FAR = `A field must be within the first ${formatCount(MAX_POINTED_COLUMN)} characters of its line.`;
/** Of the line, on each side of a word in the list. */
const CONTEXT_CHARACTERS = 24;

const FIELD_ITEMS: readonly (vscode.QuickPickItem & { readonly field: Field })[] = [
  { field: 'pid', label: 'PID', description: 'or any key to follow, such as a request id' },
  { field: 'thread', label: 'Thread', description: 'or a second key' },
  { field: 'level', label: 'Level' },
  { field: 'time', label: 'Time' },
  { field: 'name', label: 'Program', description: 'the name shown beside a PID' },
];

async function pick<T extends vscode.QuickPickItem>(items: readonly T[], placeHolder: string): Promise<T> {
  const picked = await vscode.window.showQuickPick(items, { title: TITLE, placeHolder });
  if (!picked) throw cancelled();
  return picked;
}

async function askWord({ text }: Row): Promise<Span> {
  const items = wordsOf(text).map(({ start, end }) => ({
    span: { start, end },
    label: plainText(text.slice(start, end)),
    description: plainText(text.slice(Math.max(0, start - CONTEXT_CHARACTERS), end + CONTEXT_CHARACTERS)),
  }));
  if (items.length === 0) throw new ViewerError('input', 'Put the cursor on a line that has the field.');
  return (await pick(items, 'Which part of the current line is the field?')).span;
}

/** The selection, or the word that a click has put the cursor in. At the start of a line nothing was pointed at. */
function pointedSpan(row: Row, { position }: Viewer): Span | undefined {
  const { from, to } = rangeOf(position.selection);
  if (to > row.end) throw new ViewerError('input', 'Select a part of one line.');
  const [start, end] = [indexOfOffset(row, from), indexOfOffset(row, to)];
  if (start < end) return { start, end };
  return start === 0 ? undefined : wordsOf(row.text).find((word) => word.start <= start && start <= word.end);
}

export async function pointAtField(viewer: Viewer, how: 'atCursor' | 'fromList'): Promise<void> {
  const { doc, position, signal } = viewer;
  const anchor = Math.max(0, Math.min(rangeOf(position.selection).from, doc.size - 1));
  const row = (await doc.page({ view: PLAIN_VIEW, anchor, above: 0, below: 1 }, signal)).rows.at(0);
  if (!row || row.continued) throw new ViewerError('input', row ? TOO_FAR : 'The file has no lines.');

  const word = (how === 'atCursor' ? pointedSpan(row, viewer) : undefined) ?? (await askWord(row));
  const value = plainText(
    row.text.slice(word.start, Math.min(word.end, word.start + 2 * CONTEXT_CHARACTERS)),
  );
  const { field } = await pick(FIELD_ITEMS, `What is "${value}"?`);
  const pattern = patternForSpan(row.text, field === 'time' ? timeSpanAround(row.text, word) : word, field);
  if (pattern === null) throw new ViewerError('input', TOO_FAR);
  await editPattern(viewer, 'pattern', withFieldPattern(wantedChoice(viewer.shared).pattern, pattern, field));
}
