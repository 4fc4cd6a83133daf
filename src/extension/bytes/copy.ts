/** The selection on the clipboard as text, hex, bits or base64. */
import { type Spelling, spellBytes } from '../../engine/bytes/spell';
import type { Viewer } from '../editor/viewer';
import { copyText, copyWithinLimit } from '../reading/copy';
import { selectedBytes } from './range';

/** With nothing selected it copies the byte under the cursor. */
export async function copyAs(viewer: Viewer, spelling: Spelling): Promise<void> {
  if (spelling === 'text' && viewer.view.mode === 'text') return copyText(viewer);
  const { from, to } = await selectedBytes(viewer);
  if (from === viewer.doc.size) return;
  const range = { from, to: Math.max(to, from + 1) };
  await copyWithinLimit(viewer, (limit, job) => spellBytes(viewer.doc, range, spelling, limit, job));
}

/** Copy takes the selection in the form that the caret is in. */
export function copyAsShown(viewer: Viewer): Promise<void> {
  const { mode, inCharacters } = viewer.state;
  return copyAs(viewer, inCharacters && mode !== 'base64' ? 'text' : mode);
}
