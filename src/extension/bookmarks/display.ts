/** Bookmarks in the gutter and on the scrollbar, and the banner for those that no longer hold. */
import type { Entry } from '../../engine/bookmarks/bookmark-list';
import { countOf } from '../../model/format';
import { type GutterMark, RULER_BUCKETS } from '../../protocol/core';
import type { Viewer } from '../editor/viewer';
import { postNotice, withdrawNotice } from '../notices/board';
import { bookmarksOf } from './shared-list';

const COLOR = 'editorInfo.foreground';

function gutterMark({ bookmark: { offset, note, excerpt }, standing }: Entry): GutterMark {
  const noted = note === '' ? '' : `: ${note}`;
  if (standing !== 'stale') return { offset, icon: 'bookmark', color: COLOR, title: `Bookmark${noted}` };
  const title = `Stale bookmark${noted}\nThe file has changed. It was set on: ${excerpt}`;
  return { offset, icon: 'warning', color: 'editorWarning.foreground', title };
}

function densityOf(entries: readonly Entry[], size: number): number[] {
  const density = new Array<number>(RULER_BUCKETS).fill(0);
  for (const { bookmark, standing } of entries) {
    if (standing === 'valid' && bookmark.offset < size)
      density[Math.floor((bookmark.offset / size) * RULER_BUCKETS)] = 1;
  }
  return density;
}

function staleText(count: number): string {
  const [are, they] = count === 1 ? ['is', 'it was'] : ['are', 'they were'];
  return `${countOf(count, 'bookmark')} ${are} stale: the file no longer has what ${they} set on.`;
}

export function attachDisplay(viewer: Viewer): void {
  const list = bookmarksOf(viewer);
  /** A banner that the user has closed comes back only with news. */
  let told = { stale: 0, unreadable: 0 };
  let lane = '';

  const drawLane = (): void => {
    const density = list.entries.length > 0 ? densityOf(list.entries, viewer.doc.size) : [];
    if (lane === density.join('')) return;
    lane = density.join('');
    viewer.setLane('bookmarks', density.includes(1) ? { color: COLOR, side: 'left', density } : null);
  };
  const tell = (stale: number, unreadable: number): void => {
    const actions = [
      { label: 'Show Bookmarks', command: 'hugeFile.showBookmarks' },
      { label: 'Remove Stale', command: 'hugeFile.removeStaleBookmarks' },
    ];
    if (stale === 0) withdrawNotice(viewer, 'staleBookmarks');
    else if (stale !== told.stale) {
      postNotice(viewer, { id: 'staleBookmarks', severity: 'warning', text: staleText(stale), actions });
    }
    if (unreadable > told.unreadable) {
      const text = `${countOf(unreadable, 'bookmark')} of this file cannot be read: damaged, or saved by a newer version. Nothing was deleted.`;
      postNotice(viewer, { id: 'unreadableBookmarks', severity: 'warning', text });
    }
    told = { stale, unreadable };
  };
  const draw = (): void => {
    const { entries, unreadable } = list;
    const stale = entries.filter(({ standing }) => standing === 'stale').length;
    viewer.setGutter('bookmarks', entries.map(gutterMark));
    viewer.setContext('hasBookmarks', entries.length > 0);
    viewer.setContext('hasStaleBookmarks', stale > 0);
    drawLane();
    tell(stale, unreadable);
  };
  viewer.own(list.onChange(draw));
  viewer.onStatus(drawLane);
  draw();
}
