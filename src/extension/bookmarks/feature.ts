import type { Entry } from '../../engine/bookmarks/bookmark-list';
import type { Viewer } from '../editor/viewer';
import type { Feature } from '../feature';
import { attachDisplay } from './display';
import { editNote, removeBookmarks, toggleBookmark } from './editing';
import { showBookmarks, stepBookmark } from './navigation';
import { bookmarksOf } from './shared-list';

async function removeAll(viewer: Viewer, unwanted: (entry: Entry) => boolean): Promise<void> {
  const list = bookmarksOf(viewer);
  await list.load();
  await removeBookmarks(viewer, list.entries.filter(unwanted));
}

export const bookmarks: Feature = {
  commands: {
    'hugeFile.toggleBookmark': toggleBookmark,
    'hugeFile.editBookmarkNote': editNote,
    'hugeFile.nextBookmark': (viewer) => stepBookmark(viewer, false),
    'hugeFile.previousBookmark': (viewer) => stepBookmark(viewer, true),
    'hugeFile.showBookmarks': showBookmarks,
    'hugeFile.removeStaleBookmarks': (viewer) => removeAll(viewer, ({ standing }) => standing === 'stale'),
    'hugeFile.clearBookmarks': (viewer) => removeAll(viewer, () => true),
  },
  attach: attachDisplay,
};
