/** Jumps: replaces the window with the rows around an anchor, unless they are loaded already. */
import { batch, signal } from '@preact/signals';
import type { Anchor, Page, Row } from '../../model/rows';
import { awaitsAnchor, type PageSource } from './page-source';
import { holdsWholeView, isProvisional, outermostRow, rowHolding, windowOf } from './row-window';
import type { RowWindow } from './row-window';
import type { Scroller } from './scroller';

export interface Seek {
  readonly anchor: Anchor;
  /** Lines from the top of the screen to the anchor's line. The ends of the view have their own places. */
  readonly y?: number;
  /** One of a quick series, as from a dragged thumb. Each is shown as it arrives, even if overtaken. */
  readonly streaming?: boolean;
  /** Gets the index of the anchor's line, or of the nearest one shown. Not called in an empty view. */
  readonly onArrival?: (index: number) => void;
}

export interface SeekListener {
  onSeek(seek: Seek): void;
  /** A page is about to replace the window. `seen` is `PageSource.news` as it was when it was asked for. */
  onRead(seen: number): void;
  /** The window now holds rows of another view or generation. */
  onNewView(): void;
}

/** Enough to keep a dragged thumb moving over a slow link, without a queue that it would trail behind. */
const MAX_STREAMING = 4;

/** Rows on each side of the screen in a first page: a few turns of the wheel, until the prefetch is in. */
const FIRST_MARGIN = 60;

export class Seeker {
  /** The jump that has yet to arrive. */
  readonly wanted = signal<Seek | null>(null);
  /** Its row is not known yet, and the screen shows what is. */
  readonly waiting = signal(false);
  /** When a streaming seek was last made. */
  streamedAt = -Infinity;

  private abort = new AbortController();
  private running = 0;
  private queued = false;
  private sent = 0;
  private shown = 0;

  constructor(
    private readonly source: PageSource,
    private readonly scroller: Scroller,
    private readonly listener: SeekListener,
  ) {}

  seek(seek: Seek): void {
    if (seek.streaming) this.streamedAt = performance.now();
    const row = this.loadedRow(seek.anchor);
    batch(() => {
      this.listener.onSeek(seek);
      if (row || !seek.streaming || !this.wanted.value?.streaming || this.waiting.value) this.cancel();
      if (row) return this.arrive(seek, row);
      this.wanted.value = seek;
      this.queued = true;
      this.sendQueued();
    });
  }

  cancel(): void {
    this.abort.abort();
    this.abort = new AbortController();
    this.running = 0;
    this.queued = false;
    batch(() => {
      this.wanted.value = null;
      this.waiting.value = false;
    });
  }

  /** The window, if it is of the present view and generation. */
  currentWindow(): RowWindow | null {
    const window = this.scroller.window.value;
    const current =
      window?.view === this.source.subject.value?.view &&
      window?.generation === this.source.status.value?.generation;
    return current ? window : null;
  }

  private loadedRow(anchor: Anchor): Row | undefined {
    const window = this.currentWindow();
    if (!window) return undefined;
    if (typeof anchor === 'number') return rowHolding(window.rows, anchor);
    const outgrown = (this.source.status.value?.size ?? 0) > window.size && isProvisional(window);
    return window[anchor] === 'end' && !outgrown ? outermostRow(window, anchor) : undefined;
  }

  private sendQueued(): void {
    const seek = this.wanted.value;
    if (!seek || !this.queued || this.running >= MAX_STREAMING) return;
    this.queued = false;
    this.running++;
    const abort = this.abort.signal;
    void this.pursue(seek, abort).then(() => {
      if (abort.aborted) return;
      this.running--;
      this.sendQueued();
    });
  }

  private async pursue(seek: Seek, abort: AbortSignal): Promise<void> {
    do {
      const seen = this.source.news.value;
      const number = ++this.sent;
      const page = await this.read(seek, abort);
      if (page && number > this.shown) {
        this.shown = number;
        this.show(seek, page, seen);
      }
      if (this.wanted.value !== seek || abort.aborted) return;
      this.waiting.value = true;
      await this.source.newsSince(seen, abort);
    } while (!abort.aborted);
  }

  private async read({ anchor, y = 0, streaming }: Seek, abort: AbortSignal): Promise<Page | null> {
    if (!this.source.subject.value || !this.source.status.value) return null;
    // A dragged thumb passes on before anything off screen could be seen.
    if (streaming && typeof anchor === 'number')
      return this.source.read(anchor, 0, this.scroller.screen.value + 2, abort);
    const window = this.currentWindow();
    // A view that is loaded whole stays so, or its scrollbar would change scale at every append.
    const margin = FIRST_MARGIN + (window && holdsWholeView(window) ? window.rows.length : 0);
    const rows = this.scroller.screen.value + margin;
    const above = anchor === 'top' ? 0 : Math.max(rows, y + margin);
    return this.source.read(anchor, above, anchor === 'bottom' ? 0 : rows, abort);
  }

  private show(seek: Seek, page: Page, seen: number): void {
    const subject = this.source.subject.value;
    const awaited = awaitsAnchor(page, seek.anchor);
    if (!subject || (awaited && page.rows.length === 0 && this.currentWindow()?.rows.length)) return;
    const row = (seek.anchor === 'bottom' ? undefined : page.rows.at(page.anchorIndex)) ?? page.rows.at(-1);
    batch(() => {
      const sameView = this.currentWindow() !== null;
      this.listener.onRead(seen);
      this.scroller.window.value = windowOf(subject, page);
      if (!sameView) this.listener.onNewView();
      const final = !awaited && this.wanted.value === seek;
      if (final) this.cancel();
      this.arrive(final ? seek : { ...seek, onArrival: undefined }, row);
    });
  }

  private arrive({ anchor, y = 0, onArrival }: Seek, row: Row | undefined): void {
    const index = row ? this.scroller.lineOf(row, anchor) : -1;
    this.scroller.place(
      index,
      anchor === 'top' ? 0 : anchor === 'bottom' ? this.scroller.screen.value - 1 : y,
    );
    if (row) onArrival?.(index);
  }
}
