/** The filter's commands. The viewer itself runs the scan of whatever `state.filter` holds. */
import { ViewerError } from '../../engine/errors';
import { exportView } from '../../engine/export/view-export';
import { filterOf, MAX_CONTEXT, NO_CHIPS, withTerm, type ChipSet } from '../../model/chips';
import type { Query } from '../../model/query';
import { STALLED } from '../../model/status';
import type { Viewer } from '../editor/viewer';
import type { Feature, ViewerCommand } from '../feature';
import { addToHistory } from '../find/history';
import { queryArgument } from '../find/query-argument';
import { requireSelectedQuery } from '../find/selected-query';
import { findOf } from '../find/session';
import { postNotice, withdrawNotice } from '../notices/board';
import { askCount } from '../services/ask-count';
import { runJob } from '../services/job';
import { announceOutput, pickOutputFile } from '../services/output-path';
import { applySavedFilter, deleteSavedFilter, noteSavedFilters, saveFilter } from './saved';

function change(viewer: Viewer, patch: Partial<ChipSet>): void {
  viewer.update({ filter: { ...viewer.state.filter, ...patch } });
}

function addTerm(viewer: Viewer, query: Query, exclude: boolean): void {
  viewer.update({ mode: 'text', filter: withTerm(viewer.state.filter, { type: 'text', query, exclude }) });
}

function showChips(viewer: Viewer, action: 'keep' | 'hide' | 'focus'): void {
  viewer.update({ mode: 'text' });
  viewer.send('chipAction', action);
}

const byArgument =
  (exclude: boolean): ViewerCommand =>
  (viewer, [argument]) =>
    argument === undefined
      ? showChips(viewer, exclude ? 'hide' : 'keep')
      : addTerm(viewer, queryArgument(argument), exclude);

const bySelection =
  (exclude: boolean): ViewerCommand =>
  async (viewer) =>
    addTerm(viewer, await requireSelectedQuery(viewer), exclude);

/** Moves the find box's query into a chip, which leaves the box free for the next term. */
const byFind =
  (exclude: boolean): ViewerCommand =>
  (viewer) => {
    const { findBox } = viewer.state;
    if (findBox.pattern === '') return showChips(viewer, exclude ? 'hide' : 'keep');
    addTerm(viewer, findBox, exclude);
    addToHistory(viewer, findBox.pattern);
    const query = { ...findBox, pattern: '' };
    findOf(viewer).look(query);
    viewer.send('findBox', { query, focus: false });
  };

function toggleFilter(viewer: Viewer): void {
  const { chips, suspended } = viewer.state.filter;
  if (chips.length === 0) showChips(viewer, 'keep');
  else change(viewer, { suspended: !suspended });
}

async function setContextLines(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const context = await askCount(argument, {
    title: 'Context Lines',
    prompt: 'Lines to show above and below each matching line',
    initial: viewer.state.filter.context || 3,
    min: 0,
    max: MAX_CONTEXT,
  });
  change(viewer, { context });
}

async function exportVisibleLines(viewer: Viewer, [path]: readonly unknown[]): Promise<void> {
  const { doc, view } = viewer;
  const { edition } = doc;
  if (view.mode !== 'text') throw new ViewerError('input', 'View the file as text to export its lines.');
  const suffix = view.filter ? '.filtered' : view.reversal === 'none' ? '.lines' : '.reversed';
  const output = await pickOutputFile(viewer, path, { title: 'Export Visible Lines', suffix });
  await runJob(viewer, 'Exporting visible lines', (job) => exportView(doc, { view, edition }, output, job));
  announceOutput(output);
}

function drawStatus(viewer: Viewer): void {
  const { filter: set, mode } = viewer.state;
  viewer.setContext('hasFilter', set.chips.length > 0);
  const item = { name: 'Filter', priority: 71, command: 'hugeFile.toggleFilter' };
  const words = set.suspended
    ? { text: '$(filter) Filter Off', tooltip: 'Return to the Filter' }
    : { text: '$(filter-filled) Filtered', tooltip: 'Leave the Filter' };
  const applies = mode === 'text' && filterOf({ ...set, suspended: false }) !== null;
  viewer.setStatus('filter', applies ? { ...item, ...words } : null);
}

/** A problem is posted when it begins, so one that the user has closed stays closed. */
function reportProblems(viewer: Viewer): void {
  const id = 'filter';
  let shown: string | null = null;
  viewer.onStatus(() => {
    const status = viewer.scan?.status();
    // A file that cannot be read has a notice of its own, and the scan goes on when it returns.
    const error = viewer.doc.unavailable === null ? status?.error : null;
    const text = error ?? (status?.stalled ? STALLED : null);
    if (text === shown) return;
    shown = text;
    if (text === null) return withdrawNotice(viewer, id);
    const actions = [{ label: 'Leave the Filter', command: 'hugeFile.toggleFilter' }];
    postNotice(viewer, { id, severity: 'warning', text, actions });
  });
}

export const filter: Feature = {
  commands: {
    'hugeFile.keepLines': byArgument(false),
    'hugeFile.hideLines': byArgument(true),
    'hugeFile.keepSelection': bySelection(false),
    'hugeFile.hideSelection': bySelection(true),
    'hugeFile.keepFindMatches': byFind(false),
    'hugeFile.hideFindMatches': byFind(true),
    'hugeFile.editFilter': (viewer) => showChips(viewer, 'focus'),
    'hugeFile.toggleFilter': toggleFilter,
    'hugeFile.clearFilter': (viewer) => viewer.update({ filter: NO_CHIPS }),
    'hugeFile.setContextLines': setContextLines,
    'hugeFile.toggleWholeRecords': (viewer) =>
      change(viewer, { wholeRecords: !viewer.state.filter.wholeRecords }),
    'hugeFile.saveFilter': saveFilter,
    'hugeFile.applySavedFilter': applySavedFilter,
    'hugeFile.deleteSavedFilter': deleteSavedFilter,
    'hugeFile.exportVisibleLines': exportVisibleLines,
  },
  attach(viewer) {
    viewer.onState(() => drawStatus(viewer));
    drawStatus(viewer);
    reportProblems(viewer);
    noteSavedFilters(viewer);
  },
};
