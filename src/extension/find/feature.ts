/** Find's commands. The box itself is in the webview, and the search in `session.ts`. */
import { ViewerError } from '../../engine/errors';
import { exportMatchOffsets } from '../../engine/export/match-offsets';
import { canRun } from '../../engine/query/validate';
import type { Query } from '../../model/query';
import { escapeRegex } from '../../model/regex-escape';
import { isUnknown } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { runJob } from '../services/job';
import { announceOutput, pickOutputFile } from '../services/output-path';
import { setting } from '../services/settings';
import { addToHistory, clearHistory, publishHistory } from './history';
import { queryArgument } from './query-argument';
import { requireSelectedQuery, selectedQuery } from './selected-query';
import { findOf } from './session';

function fillBox(viewer: Viewer, query: Query, focus: boolean): void {
  findOf(viewer).look(query);
  viewer.send('findBox', { query, focus });
}

/** Selected text keeps the toggles that the box has, as in the editor. */
function withToggles(selected: Query, box: Query): Query {
  if (selected.kind === 'bytes') return { ...box, kind: 'bytes', pattern: selected.pattern };
  if (box.kind === 'regex') return { ...box, pattern: escapeRegex(selected.pattern) };
  return { ...box, kind: 'text', pattern: selected.pattern };
}

async function openBox(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  if (argument !== undefined) return findFromCursor(viewer, queryArgument(argument));
  const seeding = setting('editor.find.seedSearchStringFromSelection', isUnknown);
  const seeds = seeding !== 'never' && seeding !== false && !findOf(viewer).selected;
  const { findBox } = viewer.state;
  const selected = seeds ? await selectedQuery(viewer) : null;
  // The user has typed in the meantime.
  if (viewer.state.findBox !== findBox) return;
  fillBox(viewer, selected ? withToggles(selected, findBox) : findBox, true);
  if (selected) await findOf(viewer).adoptSelection();
}

async function step(viewer: Viewer, up: boolean): Promise<void> {
  const { findBox } = viewer.state;
  if (findBox.pattern === '') return findSelection(viewer, up).catch(() => openBox(viewer, []));
  if (canRun(findBox)) addToHistory(viewer, findBox.pattern);
  await findOf(viewer).step(up);
}

function findFromCursor(viewer: Viewer, query: Query, up = false): Promise<void> {
  fillBox(viewer, query, false);
  return step(viewer, up);
}

async function findSelection(viewer: Viewer, up: boolean): Promise<void> {
  return findFromCursor(viewer, withToggles(await requireSelectedQuery(viewer), viewer.state.findBox), up);
}

function toggle(change: (query: Query) => Partial<Query>): (viewer: Viewer) => void {
  return (viewer) => fillBox(viewer, { ...viewer.state.findBox, ...change(viewer.state.findBox) }, false);
}

function stop(viewer: Viewer): void {
  if (viewer.state.find) addToHistory(viewer, viewer.state.find.pattern);
  findOf(viewer).stop();
}

async function exportOffsets(viewer: Viewer, [path, argument]: readonly unknown[]): Promise<void> {
  const query = argument === undefined ? viewer.state.findBox : queryArgument(argument);
  if (!canRun(query)) throw new ViewerError('input', 'Enter a valid search in the find box first.');
  const title = 'Export Match Offsets';
  const output = await pickOutputFile(viewer, path, { title, suffix: '.matches', extension: '.csv' });
  await runJob(viewer, 'Exporting match offsets', (job) =>
    exportMatchOffsets(viewer.doc, query, output, job, viewer.view.rawAnsi),
  );
  announceOutput(output);
}

/** An empty box takes byte patterns in the byte modes, and text otherwise. */
function suitMode(viewer: Viewer): void {
  const { findBox, mode } = viewer.state;
  if (findBox.pattern !== '' || (findBox.kind === 'bytes') === (mode !== 'text')) return;
  fillBox(viewer, { ...findBox, kind: mode === 'text' ? 'text' : 'bytes' }, false);
}

export const find: Feature = {
  commands: {
    'hugeFile.find': openBox,
    'hugeFile.findNext': (viewer) => step(viewer, false),
    'hugeFile.findPrevious': (viewer) => step(viewer, true),
    'hugeFile.findSelection': (viewer) => findSelection(viewer, false),
    'hugeFile.findPreviousSelection': (viewer) => findSelection(viewer, true),
    'hugeFile.stopFind': stop,
    'hugeFile.toggleFindCaseSensitive': toggle(({ matchCase }) => ({ matchCase: !matchCase })),
    'hugeFile.toggleFindWholeWord': toggle(({ wholeWord }) => ({ wholeWord: !wholeWord })),
    'hugeFile.toggleFindRegex': toggle(({ kind }) => ({ kind: kind === 'regex' ? 'text' : 'regex' })),
    'hugeFile.toggleFindBytes': toggle(({ kind }) => ({ kind: kind === 'bytes' ? 'text' : 'bytes' })),
    'hugeFile.clearFindHistory': clearHistory,
    'hugeFile.exportMatchOffsets': exportOffsets,
  },
  attach(viewer) {
    const session = findOf(viewer);
    viewer.handle('find', ({ query, cursorOnScreen }) => session.type(query, cursorOnScreen));
    viewer.onState(({ mode }) => mode !== viewer.state.mode && suitMode(viewer));
    suitMode(viewer);
    publishHistory(viewer);
  },
};
