/** Keeps the status bar and the general context keys in step with a viewer. */
import type { Viewer } from '../editor/viewer';
import { logUnexpected } from '../services/notify';
import { plainText } from '../services/plain-text';
import { throttle } from '../services/throttle';
import { countText, cursorText, encodingText } from './status-text';

/** A held arrow key moves the cursor faster than this, and each lookup of its line reads a block. */
const CURSOR_MILLISECONDS = 50;

function drawDocument(viewer: Viewer): void {
  const status = viewer.doc.status();
  const { format, lines, warnings } = status;
  const counting = lines.state !== 'done';
  viewer.setContext('counting', counting);
  viewer.setContext('mode', viewer.view.mode);
  viewer.setContext('hasLayout', viewer.doc.layout !== null);
  viewer.setStatus('lines', {
    name: 'Line Count',
    priority: 70,
    ...countText(status, viewer.scan?.status() ?? null, viewer.view.mode),
    command: counting ? 'hugeFile.toggleLineCount' : undefined,
  });
  viewer.setStatus('encoding', {
    name: 'Encoding',
    priority: 30,
    ...encodingText(format),
    command: 'hugeFile.changeEncoding',
  });
  const endings = { name: 'Line Ending', priority: 20, text: format.endings, tooltip: 'Change Line Ending' };
  viewer.setStatus(
    'endings',
    viewer.view.mode === 'text' ? { ...endings, command: 'hugeFile.changeLineEnding' } : null,
  );
  const warning = { name: 'Warnings', priority: 95, text: `$(warning) ${warnings.length}`, warning: true };
  viewer.setStatus(
    'warnings',
    warnings.length > 0 ? { ...warning, tooltip: warnings.map(plainText).join('\n') } : null,
  );
}

function trackCursor(viewer: Viewer): void {
  const { doc } = viewer;
  /** The last answer, which holds until the cursor moves or the bytes change. */
  let known: { offset: number; generation: number; line: number } | null = null;
  let latest = 0;

  const lineAt = async (offset: number): Promise<number | null> => {
    const { generation } = doc.status();
    if (known?.offset === offset && known.generation === generation) return known.line;
    const line = await doc.index.lineAt(offset, viewer.signal);
    if (line !== null) known = { offset, generation, line };
    return line;
  };
  const draw = async (): Promise<void> => {
    const turn = ++latest;
    const { cursor, view } = viewer;
    const line =
      view.mode === 'text' ? await lineAt(cursor).catch((error) => void logUnexpected(error)) : null;
    if (turn !== latest) return;
    const text = cursorText(view.mode, cursor, line ?? null, doc.status());
    viewer.setStatus('cursor', { name: 'Cursor', priority: 90, ...text, command: 'hugeFile.goTo' });
  };

  const drawSoon = throttle(() => void draw(), CURSOR_MILLISECONDS, viewer.signal);
  viewer.onStatus(drawSoon);
  viewer.onPosition(drawSoon);
  drawSoon();
}

export function attachStatus(viewer: Viewer): void {
  drawDocument(viewer);
  viewer.onStatus(() => drawDocument(viewer));
  viewer.onPosition(() => {
    const { anchor, head } = viewer.position.selection;
    viewer.setContext('hasSelection', anchor !== head);
  });
  trackCursor(viewer);
}
