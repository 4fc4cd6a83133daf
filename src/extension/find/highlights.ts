/** Pinned highlights: queries that stay coloured while find and the filter move on. */
import * as vscode from 'vscode';
import { ViewerError } from '../../engine/errors';
import { queryLabel } from '../../model/chips';
import { sameQuery, type Query } from '../../model/query';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { plainText } from '../services/plain-text';
import { queryArgument } from './query-argument';
import { requireSelectedQuery } from './selected-query';
import { findOf } from './session';

/** Each is matched against every row drawn, and the palette's colours repeat long before this. */
const MAX_PINS = 24;

/** The find box's query, unless the user has since selected something other than one of its hits. */
async function queryToPin(viewer: Viewer, fromMenu: boolean): Promise<Query> {
  const { anchor, head } = viewer.position.selection;
  const { find } = viewer.state;
  const onFind = findOf(viewer).selected !== null || (anchor === head && !fromMenu);
  return find && onFind ? find : requireSelectedQuery(viewer);
}

function togglePin(viewer: Viewer, query: Query): void {
  const { pins, find } = viewer.state;
  const others = pins.filter((pin) => !sameQuery(pin.query, query));
  if (others.length < pins.length) return viewer.update({ pins: others });
  if (pins.length >= MAX_PINS) {
    throw new ViewerError('input', `At most ${MAX_PINS} highlights can be pinned. Remove one first.`);
  }
  let color = 0;
  while (pins.some((pin) => pin.color === color)) color++;
  // Find's own colour would hide the new one.
  viewer.update({ pins: [...pins, { query, color }], find: find && sameQuery(find, query) ? null : find });
}

async function removeHighlights(viewer: Viewer): Promise<void> {
  const items = viewer.state.pins.map(({ query }) => ({ label: plainText(queryLabel(query)), query }));
  const options = { placeHolder: 'Select the highlights to remove', canPickMany: true } as const;
  const chosen = (await vscode.window.showQuickPick(items, options)) ?? [];
  const pins = viewer.state.pins.filter((pin) => !chosen.some(({ query }) => sameQuery(query, pin.query)));
  viewer.update({ pins });
}

export const highlights: Feature = {
  commands: {
    'hugeFile.toggleHighlight': async (viewer, [argument], menu) =>
      togglePin(
        viewer,
        argument === undefined ? await queryToPin(viewer, menu !== null) : queryArgument(argument),
      ),
    'hugeFile.removeHighlights': removeHighlights,
    'hugeFile.clearHighlights': (viewer) => viewer.update({ pins: [] }),
    'hugeFile.toggleRawAnsi': (viewer) => viewer.update({ rawAnsi: !viewer.state.rawAnsi }),
  },
  attach(viewer) {
    const draw = (): void => {
      const { pins, rawAnsi } = viewer.state;
      viewer.setContext('hasHighlights', pins.length > 0);
      const raw = {
        name: 'Escape Sequences',
        priority: 35,
        text: 'Raw ANSI',
        command: 'hugeFile.toggleRawAnsi',
      };
      viewer.setStatus('rawAnsi', rawAnsi ? { ...raw, tooltip: 'Apply Escape Sequences' } : null);
    };
    viewer.onState(draw);
    draw();
  },
};
