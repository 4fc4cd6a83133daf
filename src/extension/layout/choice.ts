/** What the user has said about a file's layout: per glob in the settings, and on top of that for the one file. */
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { messageOf } from '../../engine/errors';
import { compilePattern } from '../../engine/log/pattern-reader';
import type { LayoutPreview } from '../../engine/log/preview-task';
import { refuse } from '../../engine/query/validate';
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
  try {
    for (const source of [pattern, recordStart]) compilePattern(source);
    return null;
  } catch (error) {
    return messageOf(error) + (pattern.includes('(?P<') ? ' Write (?<name>...), without the P.' : '');
  }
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

/** What a choice makes of the file's samples and of some lines. It fails if a regex gets nowhere. */
export function tryChoice(
  { doc }: Viewer,
  layout: LayoutChoice,
  lines: readonly string[],
  signal: AbortSignal,
): Promise<LayoutPreview> {
  const args = { choices: { ...doc.choices, layout }, spread: !doc.origin.costly, lines };
  return doc.run('previewLayout', args, { signal, patienceMs: doc.tuning.stallMs });
}

export async function applyChoice(viewer: Viewer, layout: LayoutChoice): Promise<void> {
  const { doc } = viewer;
  refuse(choiceProblem(layout));
  if (isDeepStrictEqual(layout, doc.choices.layout)) return;
  await runJob(viewer, 'Applying the layout', async ({ signal }) => {
    // A regex that never ends must fail here, on the samples, and not later under every row.
    await tryChoice(viewer, layout, [], signal);
    await doc.reinterpret({ ...doc.choices, layout });
  });
}

/** Reads the file with these parts changed and remembers them. Null forgets all that was set for this file. */
export async function changeChoice(viewer: Viewer, change: LayoutChoice | null): Promise<void> {
  const { shared } = viewer;
  const own = change ? { ...rememberedChoice(shared), ...change } : undefined;
  await applyChoice(viewer, { ...configuredChoice(shared).choice, ...own });
  shared.remember(LAYOUT_CHOICE, own);
}
