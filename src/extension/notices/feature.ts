/** Says in the banner what has happened to the file, and what is wrong with its source. */
import type { ChangeKind } from '../../model/status';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { postNotice, withdrawAllNotices, withdrawNotice } from './board';

const CHANGES: Readonly<Partial<Record<ChangeKind, (time: string) => string>>> = {
  truncated: (time) => `The file was truncated at ${time}. Showing what it holds now.`,
  rewritten: (time) => `The file was rewritten at ${time}. Showing what it holds now.`,
  replaced: (time) => `The file was replaced at ${time}. Showing the new file of this name.`,
  returned: (time) => `The file came back at ${time}.`,
};

/** More warnings than this would crowd out the rows. The status bar lists them all. */
const MAX_WARNINGS = 3;

function reportChanges(viewer: Viewer): void {
  viewer.own(
    viewer.doc.onChange(({ kind }) => {
      if (kind === 'missing') withdrawNotice(viewer, 'change');
      const describe = kind === 'reinterpreted' ? undefined : CHANGES[kind];
      if (!describe) return;
      const time = new Date().toTimeString().slice(0, 'hh:mm:ss'.length);
      postNotice(viewer, { id: 'change', severity: 'info', text: describe(time) });
    }),
  );
}

/** Each condition is posted when it begins, so one that the user has closed stays closed. */
function reportConditions(viewer: Viewer): void {
  let shown = new Set<string>();
  const draw = (): void => {
    const { unavailable, warnings } = viewer.doc.status();
    const texts = new Set(warnings.slice(0, MAX_WARNINGS));
    if (unavailable !== null) texts.add(unavailable);
    for (const text of shown) if (!texts.has(text)) withdrawNotice(viewer, `source:${text}`);
    for (const text of texts) {
      if (shown.has(text)) continue;
      const actions = text === unavailable ? [{ label: 'Retry', command: 'hugeFile.retry' }] : [];
      postNotice(viewer, { id: `source:${text}`, severity: 'warning', text, actions });
    }
    shown = texts;
  };
  viewer.onStatus(draw);
  draw();
}

export const notices: Feature = {
  commands: { 'hugeFile.dismissBanner': withdrawAllNotices },
  attach(viewer) {
    viewer.handle('dismissNotice', ({ id }) => withdrawNotice(viewer, id));
    reportChanges(viewer);
    reportConditions(viewer);
  },
};
