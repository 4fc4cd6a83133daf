/** The detail pane, and the menu of a field in it. */
import * as vscode from 'vscode';
import { ViewerError } from '../../engine/errors';
import { type ChipSet, withTerm } from '../../model/chips';
import type { Term, TimeTerm } from '../../model/filter';
import { hidingId, keepingIds } from '../../model/id-chips';
import { hidingLevel, keepingLevels } from '../../model/level-chips';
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
    viewer.update({ filter: withValue(filter, { ...term, exclude }, worded) });
  };

/** An id or a level changes the chips as it does from a row's menu. */
function withValue(set: ChipSet, term: Exclude<Term, TimeTerm>, label?: string): ChipSet {
  switch (term.type) {
    case 'text':
      return withTerm(set, term, label);
    case 'id':
      return term.exclude
        ? term.ids.reduce((rest, id) => hidingId(rest, term.field, id), set)
        : keepingIds(set, term.field, term.ids);
    case 'level':
      return term.exclude ? term.levels.reduce(hidingLevel, set) : keepingLevels(set, term.levels);
  }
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
