/** Going to a bookmark: the next, the previous, or one from the list. */
import * as vscode from 'vscode';
import type { Entry } from '../../engine/bookmarks/bookmark-list';
import { ViewerError } from '../../engine/errors';
import { formatCount, hexOffset } from '../../model/format';
import type { Viewer } from '../editor/viewer';
import { lowerFloorFor } from '../follow/clear-view';
import { runJob } from '../services/job';
import { hint, reportError } from '../services/notify';
import { plainText } from '../services/plain-text';
import { askNote, cursorPlace, removeBookmarks } from './editing';
import { bookmarksOf } from './shared-list';

async function isShown({ doc, view, signal }: Viewer, offset: number): Promise<boolean> {
  if (!view.filter && view.floor === 0) return true;
  const { rows } = await doc.page({ view, anchor: offset, above: 0, below: 1 }, signal);
  return rows.some((row) => row.offset <= offset && offset < row.end);
}

/** Down or up the screen and round its end, past those that are stale or that the view hides. */
export async function stepBookmark(viewer: Viewer, upwards: boolean): Promise<void> {
  const list = bookmarksOf(viewer);
  await list.settled();
  const valid = list.entries.filter(({ standing }) => standing === 'valid').map(({ bookmark }) => bookmark);
  const { from, to } = (await cursorPlace(viewer)) ?? { from: 0, to: 0 };
  const backward = upwards === (viewer.view.reversal === 'none');
  const cut = valid.filter(({ offset }) => offset < (backward ? from : to)).length;
  const onwards = [...valid.slice(cut), ...valid.slice(0, cut)];
  for (const bookmark of backward ? onwards.reverse() : onwards) {
    if (!(await isShown(viewer, bookmark.offset))) continue;
    viewer.jump(bookmark.offset);
    return hint(
      `Bookmark ${valid.indexOf(bookmark) + 1} of ${valid.length}${bookmark.note && `: ${bookmark.note}`}`,
    );
  }
  if (valid.length > 0) hint('The view hides every bookmark');
  else hint(list.entries.length > 0 ? 'No bookmark matches the file as it is now' : 'No bookmarks');
}

async function goToBookmark(viewer: Viewer, { bookmark: { offset } }: Entry): Promise<void> {
  await runJob(viewer, 'Unpacking up to the bookmark', (job) => viewer.doc.reach(offset + 1, job));
  if (offset >= viewer.doc.size)
    throw new ViewerError('input', 'That bookmark lies past the end of the file as it is now.');
  lowerFloorFor(viewer, offset);
  if (!(await isShown(viewer, offset))) {
    viewer.update({ filter: { ...viewer.state.filter, suspended: true } });
    hint('The filter is switched off, since it hides this bookmark');
  }
  viewer.jump(offset);
}

const EDIT = { iconPath: new vscode.ThemeIcon('edit'), tooltip: 'Edit Note' };
const REMOVE = { iconPath: new vscode.ThemeIcon('close'), tooltip: 'Remove Bookmark' };

type Item = vscode.QuickPickItem & { readonly entry: Entry };

function itemOf(entry: Entry): Item {
  const { offset, line, note, excerpt } = entry.bookmark;
  const place = line === null ? hexOffset(offset) : `Ln ${formatCount(line)}`;
  const stale = entry.standing === 'stale';
  return {
    entry,
    label: `$(${stale ? 'warning' : 'bookmark'}) ${note ? plainText(note) : place}`,
    description: [note && place, stale && 'stale: the file has changed'].filter(Boolean).join(' · '),
    detail: plainText(excerpt),
    buttons: [EDIT, REMOVE],
  };
}

/** Resolves to the entry chosen, and to whether its note is to be edited. Removing leaves the list open. */
function pick(viewer: Viewer): Promise<{ entry: Entry; edit: boolean } | undefined> {
  const list = bookmarksOf(viewer);
  const picker = vscode.window.createQuickPick<Item>();
  const fill = (): void => {
    const offset = picker.activeItems.at(0)?.entry.bookmark.offset ?? viewer.cursor;
    picker.items = list.entries.map(itemOf);
    picker.activeItems = picker.items.filter(({ entry }) => entry.bookmark.offset <= offset).slice(-1);
    if (picker.items.length === 0) picker.hide();
  };
  Object.assign(picker, {
    placeholder: 'Go to a bookmark',
    matchOnDescription: true,
    matchOnDetail: true,
    keepScrollPosition: true,
  });
  const stopFilling = list.onChange(fill);
  return new Promise<Awaited<ReturnType<typeof pick>>>((resolve) => {
    picker.onDidAccept(() =>
      resolve(picker.selectedItems.map(({ entry }) => ({ entry, edit: false })).at(0)),
    );
    picker.onDidHide(() => resolve(undefined));
    picker.onDidTriggerItemButton(({ button, item: { entry } }) => {
      if (button === EDIT) resolve({ entry, edit: true });
      else removeBookmarks(viewer, [entry]).catch(reportError);
    });
    fill();
    picker.show();
  }).finally(() => {
    stopFilling();
    picker.dispose();
  });
}

export async function showBookmarks(viewer: Viewer): Promise<void> {
  const list = bookmarksOf(viewer);
  await list.load();
  if (list.entries.length === 0) return hint('No bookmarks');
  const chosen = await pick(viewer);
  if (!chosen) return;
  const { entry, edit } = chosen;
  if (!edit) return goToBookmark(viewer, entry);
  await list.save([{ ...entry.bookmark, note: await askNote(undefined, entry.bookmark.note) }]);
  await showBookmarks(viewer);
}
