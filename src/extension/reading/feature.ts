import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { saveSelection } from './copy';
import { showDiagnostics } from './diagnostics-report';
import { goTo } from './go-to';
import { attachHistory, retrace } from './navigation';
import { attachStatus } from './status';
import { changeEncoding, changeLineEnding, rememberedFormat } from './text-format';

function toggleLineCount({ doc }: Viewer): void {
  if (doc.index.status().state === 'running') doc.index.pause();
  else doc.index.resume();
}

export const reading: Feature = {
  commands: {
    'hugeFile.goTo': goTo,
    'hugeFile.goBack': (viewer) => retrace(viewer, 'back'),
    'hugeFile.goForward': (viewer) => retrace(viewer, 'forward'),
    'hugeFile.toggleWordWrap': (viewer) => viewer.update({ wrap: !viewer.state.wrap }),
    'hugeFile.saveSelection': saveSelection,
    'hugeFile.selectAll': (viewer) => viewer.send('action', 'selectAll'),
    'hugeFile.changeEncoding': changeEncoding,
    'hugeFile.changeLineEnding': changeLineEnding,
    'hugeFile.toggleLineCount': toggleLineCount,
  },
  globalCommands: { 'hugeFile.showDiagnostics': showDiagnostics },
  openOptions: rememberedFormat,
  attach(viewer) {
    attachStatus(viewer);
    attachHistory(viewer);
  },
};
