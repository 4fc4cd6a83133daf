/**
 * Decides where the screen goes when something other than scrolling happens: the host reveals a byte, the
 * view changes, the file grows. Free of the DOM, so that tests drive it against a simulated host.
 */
import { batch, effect, signal, untracked } from '@preact/signals';
import type { DocumentStatus } from '../../model/status';
import type { View } from '../../model/view';
import type { Presentation, Reveal } from '../../protocol/core';
import { Cursor } from './cursor';
import { startOf } from './lines';
import { PageSource, type FetchPage } from './page-source';
import { clamp } from '../../model/numbers';
import { placeIn } from './place';
import { Prefetcher } from './prefetcher';
import type { RowKind } from './row-kind';
import { newestSide, rowHolding } from './row-window';
import { Scroller } from './scroller';
import { Seeker, type Seek } from './seeker';

export class ViewportModel {
  readonly source: PageSource;
  readonly scroller: Scroller;
  readonly seeker: Seeker;
  readonly cursor: Cursor;
  readonly wrap = signal(false);
  /** Follow is on, but the user has left the newest row. */
  readonly paused = signal(false);

  private following = false;
  private followSeek: Seek | null = null;

  constructor(fetch: FetchPage, kindOf: (view: View | null) => RowKind) {
    const source = (this.source = new PageSource(fetch));
    const scroller = (this.scroller = new Scroller(kindOf));
    const prefetcher = new Prefetcher(source, scroller);
    const seeker = (this.seeker = new Seeker(source, scroller, {
      onRead: (seen) => prefetcher.restart(seen),
      onSeek: (seek) => this.noteSeek(seek),
      onNewView: () => this.cursor.select(this.cursor.selection),
    }));
    this.cursor = new Cursor(source, scroller, seeker);
    scroller.onScroll((delta) => this.noteScroll(delta));
    effect(() => {
      void [
        source.news.value,
        scroller.extent.value,
        scroller.position.value,
        seeker.wanted.value,
        seeker.waiting.value,
      ];
      untracked(() => {
        this.cursor.resume();
        prefetcher.run(seeker);
      });
    });
  }

  private get pinned(): boolean {
    return this.following && !this.paused.value;
  }

  present({ state, view, marks, revision }: Presentation): void {
    batch(() => {
      const before = this.source.subject.value;
      const sameView = !!before && JSON.stringify(before.view) === JSON.stringify(view);
      const inPlace = sameView && state.wrap === this.wrap.value ? null : this.inPlace(sameView);
      const started = state.follow && !this.following;
      this.source.subject.value = { view: sameView ? before.view : view, marks, revision };
      this.following = state.follow;
      if (before && (started || !state.follow)) this.paused.value = false;
      if (before && (state.wrap !== this.wrap.value || before.view.mode !== view.mode))
        this.scroller.left.value = 0;
      this.wrap.value = state.wrap;
      if (revision !== before?.revision) this.source.news.value++;
      if (this.pinned && (started || inPlace)) this.follow(true);
      else if (inPlace) this.reseek(inPlace);
    });
  }

  setStatus(status: DocumentStatus | null): void {
    batch(() => {
      const before = this.source.status.value;
      const renewed = !!status && status.generation !== before?.generation;
      const inPlace = renewed ? this.inPlace() : null;
      // Retry opens the file anew, and generations count from the start again.
      if (!status) this.scroller.window.value = null;
      this.source.status.value = status;
      this.source.news.value++;
      if (!status) return;
      const { head } = this.cursor.selection;
      const sameBytes = before?.size === status.size && before.format.encoding !== status.format.encoding;
      if (renewed && before && !sameBytes) {
        this.cursor.select({ anchor: Math.min(head, status.size), head: Math.min(head, status.size) });
      }
      if (this.pinned && (renewed || status.size !== before?.size)) this.follow(renewed);
      else if (inPlace) this.reseek(inPlace);
    });
  }

  reveal({ anchor, place, selection, focus }: Reveal): void {
    const { scroller, cursor } = this;
    const row = typeof anchor === 'number' && rowHolding(this.seeker.currentWindow()?.rows ?? [], anchor);
    const index = row ? scroller.lineOf(row, anchor) : -1;
    const middle = Math.floor(scroller.screen.value / 2);
    const stays = place === 'auto' && index >= 0 && scroller.isOnScreen(index);
    const onArrival = (arrived: number): void => {
      const line = scroller.lines.value[arrived];
      if (selection) cursor.select(selection);
      if (selection && cursor.isEmpty.value) {
        if (typeof anchor === 'number') cursor.settleOn(arrived);
        else cursor.set(placeIn(line.row));
      }
      const { anchor: from, head: to } = cursor.selection;
      const within = (offset: number): number => clamp(offset, line.start, line.end);
      if (selection) scroller.revealColumns(line, within(Math.min(from, to)), within(Math.max(from, to)));
      if (focus) cursor.announce();
    };
    batch(() => {
      cursor.interrupt();
      if (selection) cursor.select(selection);
      const y = stays ? index - scroller.top.value : place === 'top' ? 0 : middle;
      this.seeker.seek({ anchor, y, onArrival });
    });
  }

  /** Holds the screen still, as when the user starts to select. */
  pauseFollow(): void {
    if (!this.following) return;
    batch(() => {
      this.paused.value = true;
      if (this.seeker.wanted.value === this.followSeek) this.seeker.cancel();
    });
  }

  /** `screen` is in lines and `width` in pixels. */
  resize(screen: number, width: number): void {
    batch(() => {
      const index = this.cursor.index.value;
      const showedCaret = index >= 0 && this.scroller.isOnScreen(index);
      this.scroller.screen.value = screen;
      this.scroller.width.value = width;
      if (this.pinned) this.follow(false);
      else {
        this.scroller.refit();
        // A pane that opens below must not cover the row that it is about.
        if (showedCaret) this.scroller.revealLine(index);
      }
    });
  }

  /** The caret goes along if it is on the newest line, as in the Output panel. */
  private follow(takeCaret: boolean): void {
    const { scroller, cursor } = this;
    const view = this.source.subject.value?.view;
    if (!view) return;
    const side = newestSide(view);
    const newest = scroller.lines.value.at(side === 'top' ? 0 : -1);
    const carried = this.seeker.wanted.value === this.followSeek && !!this.followSeek?.onArrival;
    const onNewest = !newest || scroller.lines.value[cursor.index.value]?.row === newest.row;
    const onArrival = (index: number): void => {
      if (cursor.isEmpty.value) cursor.set(placeIn(scroller.lines.value[index].row));
    };
    this.followSeek = {
      anchor: side,
      streaming: true,
      onArrival: takeCaret || carried || onNewest ? onArrival : undefined,
    };
    this.seeker.seek(this.followSeek);
  }

  /**
   * The seek that keeps the caret's byte where it is on screen or, with the caret off screen, the top line's.
   * When only the wrapping changes, it is the start of the caret's row that stays, so that the row opens downwards.
   */
  private inPlace(rewrapped = false): Seek {
    const { scroller, cursor } = this;
    const wanted = this.seeker.wanted.value;
    if (wanted && wanted !== this.followSeek) return wanted;
    const top = scroller.top.value;
    const index = cursor.index.value;
    const line = scroller.lines.value.at(index);
    if (index >= Math.floor(top) && index < top + scroller.screen.value && line) {
      const onArrival = (arrived: number): void => {
        cursor.settleOn(arrived);
        const { head } = cursor.selection;
        if (rewrapped) scroller.revealLine(cursor.index.value);
        scroller.revealColumns(scroller.lines.value[cursor.index.value], head, head);
      };
      const { offset } = line.row;
      if (rewrapped) return { anchor: offset, y: scroller.lineOf(line.row, offset) - top, onArrival };
      return { anchor: Math.min(cursor.selection.head, line.row.end - 1), y: index - top, onArrival };
    }
    const first = scroller.visible.value.at(0);
    if (first) return { anchor: startOf(first).offset, y: Math.floor(top) - top };
    const { head } = cursor.selection;
    return head > 0 ? { anchor: head, y: Math.floor(scroller.screen.value / 2) } : { anchor: 'top' };
  }

  /** A seek that only keeps the user's place says nothing about following. */
  private reseek(seek: Seek): void {
    const paused = this.paused.value;
    this.seeker.cancel();
    this.seeker.seek(seek);
    this.paused.value = paused;
  }

  private noteSeek(seek: Seek): void {
    const view = this.source.subject.value?.view;
    if (this.following && view) this.paused.value = seek.anchor !== newestSide(view);
  }

  private noteScroll(delta: number): void {
    const view = this.scroller.view.value;
    if (this.seeker.waiting.value && this.seeker.currentWindow() && !this.pinned) this.seeker.cancel();
    if (!this.following || !view) return;
    const side = newestSide(view);
    if (this.scroller.isAt(side)) {
      if (this.paused.value) this.paused.value = false;
      if (!this.seeker.wanted.value) this.follow(false);
    } else if (delta < 0 === (side === 'bottom')) this.pauseFollow();
  }
}
