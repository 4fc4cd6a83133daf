/** A box for one of the layout's regexes, which shows what it finds as the user types. A worker runs it. */
import * as vscode from 'vscode';
import { cancelled, hasCode, messageOf } from '../../engine/errors';
import type { FieldValues, LayoutPreview } from '../../engine/log/preview-task';
import { countOf, formatCount } from '../../model/format';
import { patternGroups, type LayoutChoice } from '../../model/layout';
import { FIELD_NAMES, FIELDS, type Field } from '../../model/log';
import { PLAIN_VIEW } from '../../model/view';
import type { Viewer } from '../editor/viewer';
import { abortWith } from '../services/lifetime';
import { plainText } from '../services/plain-text';
import { changeChoice, choiceProblem, tryChoice, wantedChoice } from './choice';

type Part = 'pattern' | 'recordStart';

const WORDING: Readonly<Record<Part, { title: string; placeholder: string }>> = {
  pattern: {
    title: 'Field Pattern',
    placeholder: String.raw`A regex with the groups time, level, pid, thread or name, such as req=(?<pid>\w+)`,
  },
  recordStart: { title: 'Record Start', placeholder: 'A regex for the first line of a record, such as ^###' },
};

const EXAMPLE_LINES = 12;
/** More than a quick pick has room for. */
const SHOWN_CHARACTERS = 200;

const item = (label: string, detail?: string): vscode.QuickPickItem => ({ label, detail, alwaysShow: true });

function summary(
  { sampledLines, records, fields }: LayoutPreview,
  named: readonly Field[],
): vscode.QuickPickItem {
  const counts = fields
    .filter(({ field }) => named.length === 0 || named.includes(field))
    .map(({ field, lines, distinct }) => {
      const values = field === 'time' || lines === 0 ? '' : ` (${countOf(distinct, 'value')})`;
      return `${FIELD_NAMES[field]} in ${formatCount(lines)}${values}`;
    });
  const idle = records === 0 || fields.some(({ field, lines }) => named.includes(field) && lines === 0);
  const label = `${countOf(records, 'record')} in ${countOf(sampledLines, 'sampled line')}. Press Enter to apply`;
  return item(`$(${idle ? 'warning' : 'check'}) ${label}`, counts.join(' · ') || undefined);
}

/** The fields that the pattern names come first, since the end of a long label is cut off. */
function example(line: string, values: FieldValues | null, named: readonly Field[]): vscode.QuickPickItem {
  const detail = plainText(line.slice(0, SHOWN_CHARACTERS));
  if (!values) return item('$(indent) Continues the record above', detail);
  const parts = [...new Set([...named, ...FIELDS])].flatMap((field) => {
    const value = values[field];
    if (value === undefined) return named.includes(field) ? `No ${FIELD_NAMES[field]}` : [];
    return `${FIELD_NAMES[field]}: ${value === null ? 'not understood' : plainText(value.slice(0, SHOWN_CHARACTERS))}`;
  });
  return item(parts.join('  ·  ') || 'Starts a record', detail);
}

function problemOf(part: Part, choice: LayoutChoice): string | null {
  const { pattern } = choice;
  const nameless = part === 'pattern' && pattern && Object.keys(patternGroups(pattern)).length === 0;
  return choiceProblem(choice) ?? (nameless ? String.raw`Name a group, as in (?<pid>\d+).` : null);
}

async function previewItems(
  viewer: Viewer,
  part: Part,
  layout: LayoutChoice,
  lines: readonly string[],
  signal: AbortSignal,
): Promise<vscode.QuickPickItem[]> {
  const preview = await tryChoice(viewer, layout, lines, signal);
  const groups = part === 'pattern' ? patternGroups(layout.pattern ?? '') : {};
  const named = FIELDS.filter((field) => field in groups);
  return [
    summary(preview, named),
    ...lines.map((line, index) => example(line, preview.examples[index], named)),
  ];
}

async function linesAtCursor({ doc, cursor, signal }: Viewer): Promise<string[]> {
  const page = await doc.page(
    { view: PLAIN_VIEW, anchor: cursor, above: EXAMPLE_LINES, below: EXAMPLE_LINES },
    signal,
  );
  const first = Math.max(0, Math.min(page.anchorIndex, page.rows.length - EXAMPLE_LINES));
  return page.rows.slice(first).flatMap(({ text, continued }) => (continued ? [] : text));
}

/** Asks for the regex and applies it. Empty text removes it. */
export async function editPattern(viewer: Viewer, part: Part, initial?: string): Promise<void> {
  const base = wantedChoice(viewer.shared);
  // The rows may be what the present regex is stuck on.
  const lines = await linesAtCursor(viewer).catch(() => []);
  const box = Object.assign(vscode.window.createQuickPick(), WORDING[part]);
  box.value = initial ?? base[part] ?? '';
  box.ignoreFocusOut = true;
  const choice = (): LayoutChoice => ({ ...base, [part]: box.value });

  let running = new AbortController();
  const preview = async (): Promise<void> => {
    running.abort();
    const { signal } = (running = new AbortController());
    const problem = problemOf(part, choice());
    box.busy = problem === null;
    const failed = (message: string): vscode.QuickPickItem[] => [item(`$(error) ${plainText(message)}`)];
    const items =
      problem === null
        ? await previewItems(viewer, part, choice(), lines, signal).catch((error: unknown) =>
            hasCode(error, 'stalled')
              ? [item('$(error) This regex takes too long', messageOf(error))]
              : failed(messageOf(error)),
          )
        : failed(problem);
    if (signal.aborted) return;
    box.items = items;
    box.busy = false;
  };

  const closed = new AbortController();
  const unlink = abortWith(viewer.signal, closed);
  const value = await new Promise<string>((resolve, reject) => {
    closed.signal.addEventListener('abort', () => reject(cancelled()));
    box.onDidHide(() => closed.abort());
    box.onDidChangeValue(() => void preview());
    box.onDidAccept(() => problemOf(part, choice()) === null && resolve(box.value));
    box.show();
    void preview();
  }).finally(() => {
    unlink();
    running.abort();
    box.dispose();
  });
  await changeChoice(viewer, { [part]: value });
}
