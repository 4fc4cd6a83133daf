/**
 * Marks the first line that arrived while the user was away: in another tab, or with the file closed. If a
 * closed file has gained nothing, it marks the line that they were reading. What is stored has a digest that
 * tells whether the file is still that file.
 */
import type { Anchorage } from '../../engine/bookmarks/anchorage';
import { RULER_BUCKETS } from '../../protocol/core';
import { isOffset, isString, object } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import { oneEach } from '../services/lifetime';
import type { MemoryKind } from '../services/memory';
import { hint, logUnexpected } from '../services/notify';
import { throttle } from '../services/throttle';
import { lowerFloorFor } from './clear-view';

interface Seen {
  readonly size: number;
  /** The first row on screen. */
  readonly top: number;
  /** Taken while the file is open, since nothing can be read once its last editor has closed. */
  readonly anchorage: Anchorage;
}

const LAST_SEEN: MemoryKind<Seen> = {
  name: 'lastSeen',
  version: 1,
  accepts: object<Seen>({
    size: isOffset,
    top: isOffset,
    anchorage: object<Anchorage>({ offset: isOffset, length: isOffset, digest: isString }),
  }),
  maxFiles: 200,
};

/** A window can close without warning; this is how far behind the stored size may then be. */
const STORE_MILLISECONDS = 5000;

const COLOR = 'editorInfo.foreground';

export const leftOffOf = oneEach((viewer: Viewer) => new LeftOff(viewer));

class LeftOff {
  private mark: { readonly offset: number; readonly title: string } | null = null;
  private anchorage: Anchorage | null = null;
  private seenSize: number;
  private visible: boolean;
  private drawn: { mark: object | null; bucket: number | null } = { mark: null, bucket: null };

  constructor(private readonly viewer: Viewer) {
    const { doc, editor, signal } = viewer;
    this.seenSize = doc.size;
    this.visible = editor.panel.visible;
    // A download or a gzip pass grows towards a size that it always had: nothing in it is new.
    if (doc.status().estimatedSize !== null) return;
    const storeSoon = throttle(() => void this.anchor().catch(logUnexpected), STORE_MILLISECONDS, signal);
    viewer.onStatus(() => {
      if (this.visible && this.seenSize !== doc.size) {
        this.seenSize = doc.size;
        storeSoon();
      }
      this.draw();
    });
    viewer.own(
      doc.onChange(({ intact }) => {
        if (intact) return;
        this.mark = this.anchorage = null;
        this.seenSize = this.visible ? doc.size : 0;
        storeSoon();
      }),
    );
    viewer.own(editor.panel.onDidChangeViewState(() => this.setVisible(editor.panel.visible)));
    viewer.own(() => this.store());
    this.recall().then(storeSoon, logUnexpected);
  }

  go(): void {
    const { viewer, mark } = this;
    if (!mark) return hint('Nothing is new since you last left this file');
    lowerFloorFor(viewer, mark.offset);
    viewer.jump(mark.offset, mark.offset, { place: 'center' });
  }

  private async recall(): Promise<void> {
    const { doc, shared, signal } = this.viewer;
    const seen = shared.recall(LAST_SEEN);
    if (!seen) return;
    const [holds] = await doc.run('checkAnchorages', { anchorages: [seen.anchorage] }, { signal });
    if (!holds || seen.size > doc.size) return lowerFloorFor(this.viewer, 0);
    if (seen.top > doc.format.bom) this.mark = { offset: seen.top, title: 'Where you left off' };
    this.markNews(seen.size);
  }

  private setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    if (!visible) return this.store();
    const { seenSize } = this;
    const { doc } = this.viewer;
    const { generation } = doc;
    // A hidden file is looked at seldom, so its size may be stale.
    doc.refresh().then(() => doc.generation === generation && this.markNews(seenSize), logUnexpected);
  }

  /** If nothing has arrived, an earlier mark stays. */
  private markNews(size: number): void {
    if (size > 0 && size < this.viewer.doc.size)
      this.mark = { offset: size, title: 'New since you left off' };
    this.seenSize = this.viewer.doc.size;
    this.draw();
  }

  private async anchor(): Promise<void> {
    const { doc, signal } = this.viewer;
    this.anchorage = await doc.run('anchorAt', { offset: this.seenSize }, { signal });
    this.store();
  }

  private store(): void {
    const { anchorage, seenSize: size } = this;
    if (anchorage) this.viewer.shared.remember(LAST_SEEN, { size, top: this.viewer.position.top, anchorage });
  }

  private draw(): void {
    const { viewer, mark } = this;
    const bucket = mark && Math.floor((mark.offset / viewer.doc.size) * RULER_BUCKETS);
    if (this.drawn.mark === mark && this.drawn.bucket === bucket) return;
    this.drawn = { mark, bucket };
    const density = Array.from({ length: RULER_BUCKETS }, (_, index) => Number(index === bucket));
    viewer.setGutter('leftOff', mark ? [{ ...mark, icon: 'history', color: COLOR }] : []);
    viewer.setLane('leftOff', mark && { color: COLOR, side: 'left', density });
    viewer.setContext('hasLeftOff', mark !== null);
    const item = {
      name: 'Left Off',
      priority: 97,
      text: '$(history) Left Off',
      tooltip: 'Go to Where I Left Off',
    };
    viewer.setStatus('leftOff', mark && { ...item, command: 'hugeFile.goToLeftOff' });
  }
}
