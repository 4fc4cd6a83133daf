/** The detail pane, and the menu of a field in it. */
import * as vscode from 'vscode';
import { ViewerError } from '../../engine/errors';
import { withTerm } from '../../model/chips';
import type { Term } from '../../model/filter';
import { DETAIL_PANEL } from '../../protocol/detail';
import { isTerm } from '../../protocol/model-shapes';
import { isString } from '../../protocol/shape';
import type { Feature, ViewerCommand } from '../feature';
import { togglePanel } from '../services/panels';
import { openRecordInEditor, openSelectionInEditor } from './open-in-editor';

const noField = (): ViewerError => new ViewerError('input', 'Click a field in the detail pane first.');

const filterByField =
  (exclude: boolean): ViewerCommand =>
  (viewer, _args, menu) => {
    const { term, label } = menu ?? {};
    if (!isTerm(term) || term.type === 'time') throw noField();
    const { filter } = viewer.state;
    const worded = isString(label) ? `${exclude ? 'not ' : ''}${label}` : undefined;
    const hidden = filter.chips
      .map((chip) => chip.term)
      .filter((other) => exclude && other.type !== 'time' && other.exclude);
    viewer.update({ filter: withTerm(filter, hidden.reduce(joined, { ...term, exclude }), worded) });
  };

/** A second id or level to hide adds to the first, whose chip it replaces. */
function joined(term: Term, earlier: Term): Term {
  if (term.type === 'id' && earlier.type === 'id' && term.field === earlier.field) {
    return { ...term, ids: [...new Set([...earlier.ids, ...term.ids])] };
  }
  if (term.type === 'level' && earlier.type === 'level') {
    return { ...term, levels: [...new Set([...earlier.levels, ...term.levels])] };
  }
  return term;
}

export const detail: Feature = {
  commands: {
    'hugeFile.toggleDetail': (viewer) => togglePanel(viewer, DETAIL_PANEL),
    'hugeFile.openSelectionInEditor': openSelectionInEditor,
    'hugeFile.openRecordInEditor': openRecordInEditor,
    'hugeFile.keepFieldValue': filterByField(false),
    'hugeFile.hideFieldValue': filterByField(true),
    'hugeFile.copyFieldValue': async (_viewer, _args, menu) => {
      if (!isString(menu?.value)) throw noField();
      await vscode.env.clipboard.writeText(menu.value);
    },
  },
  attach(viewer) {
    viewer.handle('record', (where, signal) => viewer.doc.run('recordAt', where, { signal }));
  },
};
