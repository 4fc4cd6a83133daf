/**
 * Marks the first line that arrived while the user was away: in another tab, or with the file closed. What
 * is stored is the size they last saw, with a digest that tells whether the file is still that file.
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
  /** Taken while the file is open, since nothing can be read once its last editor has closed. */
  readonly anchorage: Anchorage;
}

const LAST_SEEN: MemoryKind<Seen> = {
  name: 'lastSeen',
  version: 1,
  accepts: object<Seen>({
    size: isOffset,
    anchorage: object<Anchorage>({ offset: isOffset, length: isOffset, digest: isString }),
  }),
  maxFiles: 200,
};

/** A window can close without warning; this is how far behind the stored size may then be. */
const STORE_MILLISECONDS = 5000;

const COLOR = 'editorInfo.foreground';

export const leftOffOf = oneEach((viewer: Viewer) => new LeftOff(viewer));

class LeftOff {
  /** The size of the file when the user last left it. */
  private offset: number | null = null;
  private anchorage: Anchorage | null = null;
  private seenSize: number;
  private visible: boolean;
  private drawn = '';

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
        this.offset = this.anchorage = null;
        this.seenSize = this.visible ? doc.size : 0;
        storeSoon();
      }),
    );
    viewer.own(editor.panel.onDidChangeViewState(() => this.setVisible(editor.panel.visible)));
    viewer.own(() => this.store());
    this.recall().then(storeSoon, logUnexpected);
  }

  go(): void {
    const { viewer, offset } = this;
    if (offset === null) return hint('Nothing is new since you last left this file');
    lowerFloorFor(viewer, offset);
    viewer.jump(offset, offset, { place: 'center' });
  }

  private async recall(): Promise<void> {
    const { doc, shared, signal } = this.viewer;
    const seen = shared.recall(LAST_SEEN);
    if (!seen) return;
    const [holds] = await doc.run('checkAnchorages', { anchorages: [seen.anchorage] }, { signal });
    if (holds && seen.size <= doc.size) this.mark(seen.size);
    else lowerFloorFor(this.viewer, 0);
  }

  private setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    if (!visible) return this.store();
    const { seenSize } = this;
    const { doc } = this.viewer;
    const { generation } = doc;
    // A hidden file is looked at seldom, so its size may be stale.
    doc.refresh().then(() => doc.generation === generation && this.mark(seenSize), logUnexpected);
  }

  /** If nothing has arrived, an earlier mark stays. */
  private mark(size: number): void {
    if (size > 0 && size < this.viewer.doc.size) this.offset = size;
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
    if (anchorage) this.viewer.shared.remember(LAST_SEEN, { size, anchorage });
  }

  private draw(): void {
    const { viewer, offset } = this;
    const bucket = offset === null ? -1 : Math.floor((offset / viewer.doc.size) * RULER_BUCKETS);
    if (this.drawn === `${offset} ${bucket}`) return;
    this.drawn = `${offset} ${bucket}`;
    const title = 'New since you left off';
    const density = Array.from({ length: RULER_BUCKETS }, (_, index) => Number(index === bucket));
    viewer.setGutter('leftOff', offset === null ? [] : [{ offset, icon: 'history', color: COLOR, title }]);
    viewer.setLane('leftOff', offset === null ? null : { color: COLOR, side: 'left', density });
    viewer.setContext('hasLeftOff', offset !== null);
    const item = { name: 'Left Off', priority: 97, text: '$(history)', tooltip: 'Go to Where I Left Off' };
    viewer.setStatus('leftOff', offset === null ? null : { ...item, command: 'hugeFile.goToLeftOff' });
  }
}
