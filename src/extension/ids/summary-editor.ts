/** Builds a summary's rules in a quick pick, one regex at a time, each tried on the lines in view as it is typed. */
import * as vscode from 'vscode';
import { cancelled, messageOf } from '../../engine/errors';
import { patternsOf, summaryProblem } from '../../engine/ids/summary-columns';
import { countOf } from '../../model/format';
import { ID_WORDS } from '../../model/ids';
import type { SummaryRequest, SummaryRules } from '../../model/summary';
import type { Viewer } from '../editor/viewer';
import { plainText } from '../services/plain-text';

/** In blocks, from the top of the screen. */
const PREVIEW_BLOCKS = 4;
const PREVIEW_PATIENCE_MILLISECONDS = 1000;
const PREVIEW_VALUE_LENGTH = 40;

/** A place in the rules: one of the patterns, the one after the last, or the end pattern. */
type Slot = number | 'end';

interface Choice extends vscode.QuickPickItem {
  readonly slot?: Slot;
  readonly format?: SummaryRequest['format'];
}

const titleOf = ({ field }: SummaryRules): string => `Summarise by ${ID_WORDS[field].label}`;

/** An empty source empties the slot. */
function withPattern(rules: SummaryRules, slot: Slot, source: string): SummaryRules {
  if (slot === 'end') return { ...rules, end: source || null };
  return { ...rules, patterns: rules.patterns.toSpliced(slot, 1, ...(source ? [source] : [])) };
}

async function preview(
  viewer: Viewer,
  { field }: SummaryRules,
  source: string,
  signal: AbortSignal,
): Promise<string> {
  const { doc } = viewer;
  const length = PREVIEW_BLOCKS * doc.tuning.blockSize;
  const from = Math.max(0, Math.min(viewer.position.top, doc.size - length));
  const patterns = patternsOf({ patterns: [source], end: null });
  const { matches, lines } = await doc.run(
    'summaryPiece',
    { from, to: from + length, field, patterns },
    { signal, patienceMs: PREVIEW_PATIENCE_MILLISECONDS },
  );
  const found = `Matches ${countOf(matches.length, 'line')} of the ${countOf(lines, 'line')} nearby`;
  const [{ groups }] = patterns;
  const first = matches.at(0);
  if (groups.length === 0) return `${found}. A group such as (?<user>\\w+) would become a column.`;
  if (!first) return `${found}.`;
  const values = groups.map(
    (name, index) => `${name} = ${first.captures[0]?.[index]?.slice(0, PREVIEW_VALUE_LENGTH) ?? ''}`,
  );
  return `${found}. ${ID_WORDS[field].label} ${first.id}: ${values.join(', ')}`;
}

/** Undefined if the user closes the box. */
async function askPattern(
  viewer: Viewer,
  rules: SummaryRules,
  slot: Slot,
): Promise<SummaryRules | undefined> {
  const value = (slot === 'end' ? rules.end : rules.patterns.at(slot)) ?? '';
  const { Info, Error } = vscode.InputBoxValidationSeverity;
  const purpose =
    slot === 'end'
      ? 'A regular expression for the line that ends a row'
      : 'A regular expression whose named groups become columns';
  let trial = new AbortController();
  const source = await vscode.window.showInputBox({
    title: titleOf(rules),
    value,
    prompt: value ? `${purpose}. Empty it to remove it.` : purpose,
    placeHolder: slot === 'end' ? String.raw`exited with (?<code>\d+)` : String.raw`login user=(?<user>\w+)`,
    ignoreFocusOut: true,
    async validateInput(text) {
      trial.abort();
      trial = new AbortController();
      if (text === '') return null;
      const problem = summaryProblem(withPattern(rules, slot, text));
      if (problem !== null) return plainText(problem);
      return preview(viewer, rules, text, trial.signal).then(
        (message) => ({ severity: Info, message: plainText(message) }),
        (error: unknown) => ({ severity: Error, message: plainText(messageOf(error)) }),
      );
    },
  });
  trial.abort();
  return source === undefined ? undefined : withPattern(rules, slot, source);
}

function choicesFor(rules: SummaryRules): Choice[] {
  const { patterns, end } = rules;
  const separator = (label: string): Choice => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const columns = patternsOf(rules).map(({ groups }) => groups.join(', '));
  const ending: Choice =
    end === null
      ? { label: '$(add) Add End Pattern...', description: 'Without one, a row ends when all have matched' }
      : {
          label: `$(debug-stop) ${plainText(end)}`,
          description: ['Ends a row', columns.at(-1)].filter(Boolean).join(' · '),
        };
  return [
    separator('regular expressions'),
    ...patterns.map((source, slot) => ({
      label: `$(regex) ${plainText(source)}`,
      description: columns[slot],
      slot,
    })),
    { label: '$(add) Add Regular Expression...', slot: patterns.length },
    { ...ending, slot: 'end' },
    separator('write'),
    { label: '$(table) Write CSV...', format: 'csv' },
    { label: '$(json) Write JSON Lines...', format: 'jsonl' },
  ];
}

/** Calls `onChange` after each edit, so that closing the list loses nothing. Throws `cancelled` then. */
export async function editSummary(
  viewer: Viewer,
  rules: SummaryRules,
  onChange: (rules: SummaryRules) => Promise<void>,
): Promise<SummaryRequest> {
  for (;;) {
    const options = {
      title: titleOf(rules),
      placeHolder: 'Add or change a regular expression, or write the summary',
      ignoreFocusOut: true,
    };
    const choice: Partial<Choice> | undefined =
      rules.patterns.length === 0
        ? { slot: 0 }
        : await vscode.window.showQuickPick(choicesFor(rules), options);
    if (!choice || viewer.signal.aborted) throw cancelled();
    if (choice.format) return { ...rules, format: choice.format };
    const edited = await askPattern(viewer, rules, choice.slot ?? 0);
    if (rules.patterns.length === 0 && !edited?.patterns.length) throw cancelled();
    if (edited) await onChange((rules = edited));
  }
}
