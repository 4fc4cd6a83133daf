/** Setting, annotating and removing bookmarks. */
import * as vscode from 'vscode';
import { type Entry, MAX_NOTE_LENGTH } from '../../engine/bookmarks/bookmark-list';
import { cancelled, ViewerError } from '../../engine/errors';
import { requireSameEdition } from '../../engine/export/pipeline';
import { countOf, formatCount } from '../../model/format';
import type { ByteRange } from '../../model/view';
import type { Viewer } from '../editor/viewer';
import { inform, reportError } from '../services/notify';
import { bookmarksOf } from './shared-list';

/** What a bookmark at the cursor marks: in text the row, and otherwise the byte. Null in an empty view. */
export async function cursorPlace(viewer: Viewer): Promise<ByteRange | null> {
  const { cursor, doc, view } = viewer;
  const row = await viewer.cursorRow();
  if (!row) return null;
  const byte = Math.min(cursor, doc.size - 1);
  return view.mode === 'text' ? { from: row.offset, to: row.end } : { from: byte, to: byte + 1 };
}

async function atCursor(viewer: Viewer): Promise<{ offset: number; entries: Entry[] }> {
  const place = await cursorPlace(viewer);
  if (!place) throw new ViewerError('input', 'There is no line here to bookmark.');
  const list = bookmarksOf(viewer);
  await list.settled();
  const entries = list.entries.filter(
    ({ bookmark: { offset } }) => offset >= place.from && offset < place.to,
  );
  return { offset: place.from, entries };
}

/** What setting the bookmark again would not bring back can be undone. */
export async function removeBookmarks(viewer: Viewer, entries: readonly Entry[]): Promise<void> {
  const list = bookmarksOf(viewer);
  const bookmarks = entries.map(({ bookmark }) => bookmark);
  await list.remove(bookmarks);
  if (
    entries.length <= 1 &&
    entries.every(({ bookmark, standing }) => !bookmark.note && standing === 'valid')
  )
    return;
  void inform(`Removed ${countOf(entries.length, 'bookmark')}.`, 'Undo')
    .then((choice) => choice && list.save(bookmarks))
    .catch(reportError);
}

export async function toggleBookmark(viewer: Viewer): Promise<void> {
  const { offset, entries } = await atCursor(viewer);
  if (entries.length > 0) await removeBookmarks(viewer, entries);
  else await bookmarksOf(viewer).add(offset, viewer.view.mode === 'text');
}

export async function askNote(argument: unknown, value: string): Promise<string> {
  const validateInput = (text: string): string | null =>
    text.length > MAX_NOTE_LENGTH
      ? `A note can have at most ${formatCount(MAX_NOTE_LENGTH)} characters.`
      : null;
  const options = { title: 'Bookmark Note', prompt: 'Leave it empty for no note.', value, validateInput };
  const note = argument ?? (await vscode.window.showInputBox(options));
  if (note === undefined) throw cancelled();
  if (typeof note !== 'string') throw new ViewerError('input', 'The note must be a string.');
  return note.trim();
}

/** Sets a bookmark at the cursor if there is none. */
export async function editNote(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const { edition } = viewer.doc;
  const { offset, entries } = await atCursor(viewer);
  const bookmark = entries.find(({ standing }) => standing !== 'stale')?.bookmark;
  const note = await askNote(argument, bookmark?.note ?? '');
  if (!bookmark) requireSameEdition(viewer.doc, { edition });
  const list = bookmarksOf(viewer);
  await (bookmark ? list.save([{ ...bookmark, note }]) : list.add(offset, viewer.view.mode === 'text', note));
}
