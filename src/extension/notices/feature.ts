/** Says in the banner what has happened to the file, and what is wrong with its source. */
import type { DocumentChange } from '../../engine/tracker';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { URL_RETRIES } from '../sources/failure-actions';
import { dismissAllNotices, dismissNotice, postNotice, withdrawNotice } from './board';

const CHANGES: Readonly<Partial<Record<DocumentChange['kind'], string>>> = {
  truncated: 'was truncated',
  rewritten: 'was rewritten',
  replaced: 'was replaced by a new one',
  returned: 'came back',
};

/** More warnings than this would crowd out the rows. The status bar lists them all. */
const MAX_WARNINGS = 3;

function reportChanges(viewer: Viewer): void {
  viewer.own(
    viewer.doc.onChange(({ kind, intact }) => {
      if (kind === 'missing') withdrawNotice(viewer, 'change');
      const what = CHANGES[kind];
      if (what === undefined) return;
      const time = new Date().toTimeString().slice(0, 'hh:mm:ss'.length);
      const text = `The file ${what} at ${time}.${intact ? '' : ' Showing what it holds now.'}`;
      postNotice(viewer, { id: 'change', severity: 'info', text });
    }),
  );
}

/** Each condition is posted when it begins, so one that the user has closed stays closed. */
function reportConditions(viewer: Viewer): void {
  let shown = new Set<string>();
  // A server is not asked again by itself, unless the viewer follows it.
  const remote = viewer.doc.origin.download !== null;
  const retries = remote ? URL_RETRIES : [{ label: 'Retry', command: 'hugeFile.retry' }];
  const draw = (): void => {
    const { unavailable, warnings } = viewer.doc.status();
    const texts = new Set(warnings.slice(0, MAX_WARNINGS));
    const waiting =
      unavailable === null || remote ? unavailable : `${unavailable} Waiting for it to come back.`;
    if (waiting !== null) texts.add(waiting);
    for (const text of shown) if (!texts.has(text)) withdrawNotice(viewer, `source:${text}`);
    for (const text of texts) {
      if (shown.has(text)) continue;
      const actions = text === waiting ? retries : [];
      postNotice(viewer, { id: `source:${text}`, severity: 'warning', text, actions });
    }
    shown = texts;
  };
  viewer.onStatus(draw);
  draw();
}

export const notices: Feature = {
  commands: { 'hugeFile.dismissBanner': dismissAllNotices },
  attach(viewer) {
    viewer.handle('dismissNotice', ({ id }) => dismissNotice(viewer, id));
    reportChanges(viewer);
    reportConditions(viewer);
  },
};
