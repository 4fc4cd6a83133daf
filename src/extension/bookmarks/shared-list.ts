/** One list of bookmarks for all the editors of a file, kept in step with the file and with other windows. */
import { join } from 'node:path';
import * as vscode from 'vscode';
import { BookmarkList } from '../../engine/bookmarks/bookmark-list';
import { BookmarkStore } from '../../engine/bookmarks/store';
import type { Document } from '../../engine/document';
import { hasCode, messageOf } from '../../engine/errors';
import type { SharedDocument } from '../editor/shared-document';
import type { Viewer } from '../editor/viewer';
import { warn } from '../services/notify';
import { throttle } from '../services/throttle';

const CHECK_MILLISECONDS = 250;

const lists = new WeakMap<Document, BookmarkList>();

function create(shared: SharedDocument, doc: Document): BookmarkList {
  const root = join(shared.app.context.globalStorageUri.fsPath, 'bookmarks');
  const list = new BookmarkList(doc, new BookmarkStore(root, shared.key));
  let loading = false;
  let warned = false;
  const load = (): void => {
    if (loading) return;
    loading = true;
    list.load().then(
      () => {
        loading = false;
        checkSoon();
      },
      (error: unknown) => {
        loading = false;
        if (warned || shared.signal.aborted || hasCode(error, 'cancelled')) return;
        warned = true;
        void warn(`The bookmarks of ${shared.name} cannot be read: ${messageOf(error)}`);
      },
    );
  };
  const checkSoon = throttle(() => list.isOutdated && load(), CHECK_MILLISECONDS, shared.signal);
  shared.own(doc.onStatus(checkSoon));
  shared.own(vscode.window.onDidChangeWindowState(({ focused }) => focused && load()));
  load();
  return list;
}

export function bookmarksOf({ shared, doc }: Viewer): BookmarkList {
  const list = lists.get(doc) ?? create(shared, doc);
  lists.set(doc, list);
  return list;
}
