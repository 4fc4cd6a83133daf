/** The selection, or the word at the cursor, as something to look for. */
import { spellBytes } from '../../engine/bytes/spell';
import { ViewerError } from '../../engine/errors';
import { rangeOf } from '../../model/byte-range';
import type { Query } from '../../model/query';
import { indexOfOffset, wordAround } from '../../model/row-text';
import { PLAIN_VIEW } from '../../model/view';
import { EMPTY_QUERY } from '../../protocol/search';
import type { Viewer } from '../editor/viewer';

/** A selection longer than this was made for copying, and would not fit in a chip or the find box. */
const MAX_SELECTED_BYTES = 2048;

/** Null if nothing is selected, or more than part of one line. In the byte modes it is a byte pattern. */
export async function selectedQuery(viewer: Viewer): Promise<Query | null> {
  const { from, to } = rangeOf(viewer.position.selection);
  if (from === to || to - from > MAX_SELECTED_BYTES) return null;
  const isText = viewer.view.mode === 'text';
  const pattern = await (isText ? textBetween : hexBetween)(viewer, from, to);
  return pattern === '' ? null : { ...EMPTY_QUERY, pattern, kind: isText ? 'text' : 'bytes' };
}

/** As `selectedQuery`, but with nothing selected it takes the word at the cursor, and it throws for null. */
export async function requireSelectedQuery(viewer: Viewer): Promise<Query> {
  const { anchor, head } = viewer.position.selection;
  const query = await (anchor === head ? wordAtCursor(viewer) : selectedQuery(viewer));
  if (query) return query;
  throw new ViewerError('input', 'Select part of one line first, 2 KB at most.');
}

async function wordAtCursor(viewer: Viewer): Promise<Query | null> {
  const row = viewer.view.mode === 'text' ? await viewer.cursorRow() : undefined;
  if (!row) return null;
  const { start, end } = wordAround(row.text, indexOfOffset(row, viewer.cursor));
  const pattern = row.text.slice(start, end).trim();
  return pattern === '' ? null : { ...EMPTY_QUERY, pattern, wholeWord: /[\p{L}\p{N}_]/u.test(pattern) };
}

async function textBetween({ doc, view, signal }: Viewer, from: number, to: number): Promise<string> {
  const plain = { ...PLAIN_VIEW, rawAnsi: view.rawAnsi };
  const { rows } = await doc.page({ view: plain, anchor: from, above: 0, below: 3 }, signal);
  const held = rows.filter((row) => row.offset < to);
  if (held.slice(1).some((row) => !row.continued)) return '';
  return held.map((row) => row.text.slice(indexOfOffset(row, from), indexOfOffset(row, to))).join('');
}

async function hexBetween({ doc, signal }: Viewer, from: number, to: number): Promise<string> {
  return (await spellBytes(doc, { from, to }, 'hex', Infinity, { signal }))?.toUpperCase() ?? '';
}
