/** The selection's size and the bytes after the cursor, in the status bar. */
import { stretchesOf } from '../../engine/export/view-export';
import { countOf, formatSize } from '../../model/format';
import type { StatusItem } from '../editor/chrome';
import type { Viewer } from '../editor/viewer';
import { logUnexpected } from '../services/notify';
import { throttle } from '../services/throttle';
import { isShownAsItIs } from './range';

const DRAW_MILLISECONDS = 50;

// Both items stand to the left of the cursor's, so a narrow status bar loses them before that.

/** Newest first, what lies between two carets on screen is not what lies between them in the file. */
async function selectedLength(viewer: Viewer): Promise<number> {
  const { doc, view, position, selectedRange, signal } = viewer;
  const ranges =
    view.reversal === 'none' || selectedRange.from === selectedRange.to
      ? [selectedRange]
      : await stretchesOf(doc, { view, selection: position.selection }, signal);
  return ranges.reduce((sum, { from, to }) => sum + to - from, 0);
}

async function selectionItem(viewer: Viewer): Promise<StatusItem | null> {
  const length = await selectedLength(viewer);
  if (length === 0) return null;
  const exact = !viewer.view.filter || (await isShownAsItIs(viewer, viewer.selectedRange));
  return {
    name: 'Selection',
    priority: 91,
    text: `${countOf(length, 'byte')} ${exact ? 'selected' : 'spanned'}`,
    tooltip: exact ? 'Select Range' : 'Select Range (lines that the filter hides are counted)',
    command: 'hugeFile.selectRange',
  };
}

/** Text has more to say in the status bar, so there the exact figure is in the tooltip. */
function drawRemaining(viewer: Viewer): void {
  const { size, estimatedSize } = viewer.doc.status();
  const remaining = Math.max(size, estimatedSize ?? 0) - viewer.cursor;
  const amount = estimatedSize === null ? countOf(remaining, 'byte') : `~${formatSize(remaining)}`;
  viewer.setStatus('remaining', {
    name: 'Bytes Remaining',
    priority: 92,
    text: `${viewer.view.mode === 'text' && estimatedSize === null ? formatSize(remaining) : amount} after cursor`,
    tooltip: `Select Range (${amount} remain, from the cursor to the end of the file)`,
    command: 'hugeFile.selectRange',
  });
}

export function attachByteStatus(viewer: Viewer): void {
  let latest = '';
  const draw = async (): Promise<void> => {
    drawRemaining(viewer);
    const asked = JSON.stringify([viewer.view, viewer.position.selection, viewer.doc.generation]);
    if (asked === latest) return;
    latest = asked;
    const item = await selectionItem(viewer);
    if (asked === latest) viewer.setStatus('selection', item);
  };
  const drawSoon = throttle(() => void draw().catch(logUnexpected), DRAW_MILLISECONDS, viewer.signal);
  viewer.onStatus(drawSoon);
  viewer.onPosition(drawSoon);
  drawSoon();
}
