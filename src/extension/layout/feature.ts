import { messageOf } from '../../engine/errors';
import { STALLED_MESSAGE } from '../../engine/scan/pool';
import { clockOf } from '../../engine/time/times';
import type { Layout } from '../../model/layout';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { postNotice, withdrawNotice } from '../notices/board';
import { onSettingChange } from '../services/settings';
import { applyChoice, configuredChoice, LAYOUTS_SETTING, wantedChoice } from './choice';
import { changeDateOrder } from './date-order';
import { changeLayout, describeFields } from './menu';
import { pointAtField } from './pointing';
import { hasField } from './required';

const NOTICE = 'layout';

function nameOf(layout: Layout | null): string {
  if (layout === null) return 'Plain Text';
  if (layout.detected === null || layout.pattern !== null || layout.recordStart !== null) return 'Custom Log';
  return { columns: 'Log', json: 'JSON Log', logfmt: 'logfmt' }[layout.detected.kind];
}

function drawStatus(viewer: Viewer): void {
  const { layout } = viewer.doc;
  const isText = viewer.view.mode === 'text';
  viewer.setContext('hasTime', isText && hasField(viewer, 'time'));
  viewer.setContext('hasLevel', isText && hasField(viewer, 'level'));
  viewer.setContext('ambiguousDates', isText && (clockOf(viewer.doc)?.orders.length ?? 0) > 1);
  const item = { name: 'Log Layout', priority: 10, text: nameOf(layout), command: 'hugeFile.changeLayout' };
  viewer.setStatus(
    'layout',
    isText ? { ...item, tooltip: `${describeFields(layout)}. Change Log Layout` } : null,
  );
}

/** Says why the settings' layout, or the remembered one, is not in use. */
function report(viewer: Viewer, failure: string | null): void {
  const text = configuredChoice(viewer.shared).problem ?? (failure && `The layout is not used. ${failure}`);
  if (text === null) return withdrawNotice(viewer, NOTICE);
  const actions = [{ label: 'Change Log Layout', command: 'hugeFile.changeLayout' }];
  postNotice(viewer, { id: NOTICE, severity: 'warning', text, actions });
}

async function followSettings(viewer: Viewer): Promise<void> {
  try {
    await applyChoice(viewer, wantedChoice(viewer.shared));
    report(viewer, null);
  } catch (error) {
    report(viewer, messageOf(error));
  }
}

export const layout: Feature = {
  commands: {
    'hugeFile.changeLayout': changeLayout,
    'hugeFile.useAsField': (viewer) => pointAtField(viewer, 'atCursor'),
    'hugeFile.changeDateOrder': changeDateOrder,
  },
  openOptions: (shared) => ({ layout: wantedChoice(shared) }),
  attach(viewer) {
    const { doc } = viewer;
    drawStatus(viewer);
    viewer.onStatus(() => drawStatus(viewer));
    // A file opens without its layout only if that stalled.
    report(viewer, doc.choices.layout ? null : STALLED_MESSAGE);
    viewer.own(
      doc.onChange(({ kind }) => kind === 'reinterpreted' && doc.choices.layout && report(viewer, null)),
    );
    viewer.own(onSettingChange(LAYOUTS_SETTING, () => void followSettings(viewer)));
  },
};
