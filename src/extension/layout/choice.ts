/** What the user has said about a file's layout: per glob in the settings, and on top of that for the one file. */
import * as vscode from 'vscode';
import { queryProblem, refuse } from '../../engine/query/validate';
import { DATE_ORDERS } from '../../model/clock';
import type { LayoutChoice } from '../../model/layout';
import { isRecord, isString, object, oneOf, optional } from '../../protocol/shape';
import type { SharedDocument } from '../editor/shared-document';
import type { Viewer } from '../editor/viewer';
import { runJob } from '../services/job';
import type { MemoryKind } from '../services/memory';
import { setting } from '../services/settings';

export const LAYOUTS_SETTING = 'hugeFile.layouts';

export const isLayoutChoice = object<LayoutChoice>({
  pattern: optional(isString),
  recordStart: optional(isString),
  dateOrder: optional(oneOf(DATE_ORDERS)),
});

/** An empty pattern is kept, since it switches off one from the settings. */
const LAYOUT_CHOICE: MemoryKind<LayoutChoice> = { name: 'layout', version: 1, accepts: isLayoutChoice };

/** Why a choice cannot be used, or null. Its regexes are parsed, not run. */
export function choiceProblem({ pattern = '', recordStart = '' }: LayoutChoice): string | null {
  const problems = [pattern, recordStart].map((source) =>
    queryProblem({ kind: 'regex', pattern: source, matchCase: true, wholeWord: false }),
  );
  return problems.find((problem) => problem !== null) ?? null;
}

/** As in `files.associations`, a glob that does not start at the root may match in any folder. */
export function matchesGlob(glob: string, { uri }: SharedDocument): boolean {
  const pattern = /^(?:\/|\*\*|[a-z]:)/i.test(glob) ? glob : `**/${glob}`;
  return vscode.languages.match({ pattern }, { uri, languageId: '' } as vscode.TextDocument) > 0;
}

/** Every entry whose glob matches, the later ones winning. A faulty entry is left out, and named. */
export function configuredChoice(shared: SharedDocument): { choice: LayoutChoice; problem: string | null } {
  let choice: LayoutChoice = {};
  let problem: string | null = null;
  for (const [glob, entry] of Object.entries(setting(LAYOUTS_SETTING, isRecord, shared.uri))) {
    if (!matchesGlob(glob, shared)) continue;
    const fault = isLayoutChoice(entry) ? choiceProblem(entry) : 'See the description of the setting.';
    if (fault === null) choice = { ...choice, ...(entry as LayoutChoice) };
    else problem = `The entry "${glob}" of ${LAYOUTS_SETTING} is not used. ${fault}`;
  }
  return { choice, problem };
}

export function rememberedChoice(shared: SharedDocument): LayoutChoice | undefined {
  return shared.recall(LAYOUT_CHOICE);
}

export function wantedChoice(shared: SharedDocument): LayoutChoice {
  return { ...configuredChoice(shared).choice, ...rememberedChoice(shared) };
}

/** Reads the file with these parts changed and remembers them. Null forgets all that was set for this file. */
export async function changeChoice(viewer: Viewer, change: LayoutChoice | null): Promise<void> {
  const { doc, shared } = viewer;
  const own = change ? { ...rememberedChoice(shared), ...change } : undefined;
  const layout = { ...configuredChoice(shared).choice, ...own };
  refuse(choiceProblem(layout));
  await runJob(viewer, 'Applying the layout', async ({ signal }) => {
    // A regex that never ends must fail here, on the samples, and not later under every row.
    const trial = { choices: { ...doc.choices, layout }, spread: !doc.origin.costly, lines: [] };
    await doc.run('previewLayout', trial, { signal, patienceMs: doc.tuning.stallMs });
    await doc.reinterpret({ ...doc.choices, layout });
  });
  shared.remember(LAYOUT_CHOICE, own);
}
