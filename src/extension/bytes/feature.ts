/** The byte modes, the inspector, ranges and the byte exports. */
import { isDeepStrictEqual } from 'node:util';
import type { DumpLayout } from '../../model/byte-rows';
import { INSPECTOR_PANEL, isByteCount } from '../../protocol/bytes';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { togglePanel } from '../services/panels';
import { onSettingChange, setting } from '../services/settings';
import { copyAs, copyAsShown } from './copy';
import { decodeSelection, decodeToFile } from './decode';
import { removeWhenClosed } from './decoded-files';
import { computeChecksum, exportAs, split } from './exports';
import { selectRange } from './range';
import { attachByteStatus } from './status';

function applySettings(viewer: Viewer): void {
  const layoutOf = (mode: 'hex' | 'bits'): DumpLayout => ({
    bytesPerRow: setting(`hugeFile.${mode}.bytesPerRow`, isByteCount, viewer.shared.uri),
    bytesPerGroup: setting(`hugeFile.${mode}.bytesPerGroup`, isByteCount, viewer.shared.uri),
  });
  const dumps = { hex: layoutOf('hex'), bits: layoutOf('bits') };
  if (!isDeepStrictEqual(dumps, viewer.state.dumps)) viewer.update({ dumps });
}

function toggleColumn(viewer: Viewer): void {
  viewer.update({ inCharacters: !viewer.state.inCharacters });
  viewer.reveal({ anchor: viewer.cursor, place: 'auto', selection: viewer.position.selection, focus: true });
}

export const bytes: Feature = {
  commands: {
    'hugeFile.viewAsText': (viewer) => viewer.update({ mode: 'text' }),
    'hugeFile.viewAsHex': (viewer) => viewer.update({ mode: 'hex' }),
    'hugeFile.viewAsBase64': (viewer) => viewer.update({ mode: 'base64' }),
    'hugeFile.viewAsBits': (viewer) => viewer.update({ mode: 'bits' }),
    'hugeFile.toggleByteColumn': toggleColumn,
    'hugeFile.toggleInspector': (viewer) => togglePanel(viewer, INSPECTOR_PANEL),
    'hugeFile.selectRange': selectRange,
    'hugeFile.copy': copyAsShown,
    'hugeFile.copyAsText': (viewer) => copyAs(viewer, 'text'),
    'hugeFile.copyAsHex': (viewer) => copyAs(viewer, 'hex'),
    'hugeFile.copyAsBase64': (viewer) => copyAs(viewer, 'base64'),
    'hugeFile.decodeBase64Selection': decodeSelection,
    'hugeFile.decodeBase64ToFile': decodeToFile,
    'hugeFile.exportBytes': exportAs,
    'hugeFile.splitIntoParts': split,
    'hugeFile.computeChecksum': computeChecksum,
  },
  attach(viewer) {
    applySettings(viewer);
    viewer.own(onSettingChange('hugeFile', () => applySettings(viewer)));
    viewer.handle('inspect', (where, signal) => viewer.doc.run('inspect', where, { signal }));
    attachByteStatus(viewer);
    removeWhenClosed(viewer.shared);
  },
};
