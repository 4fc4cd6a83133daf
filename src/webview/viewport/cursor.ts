/**
 * The caret and the selection. Both ends are places in the file, so they outlast the rows they were made in.
 * A key whose answer lies in rows that are not loaded waits for them, and the keys after it wait their turn.
 */
import { batch, computed, signal } from '@preact/signals';
import type { Row } from '../../model/rows';
import type { Selection } from '../../model/view';
import { caretOn, lineOfCaret, startOf, type Caret } from './lines';
import { moved, pageLines, wholeLine, type Motion } from './motion';
import type { PageSource } from './page-source';
import { comparePlaces, placeIn, type Place } from './place';
import { isReversed, rowHolding, type Side } from './row-window';
import type { Scroller } from './scroller';
import type { Seeker } from './seeker';

export interface Range {
  readonly anchor: Place;
  readonly head: Caret;
}

export interface Move {
  readonly motion: Motion | Side;
  readonly select: boolean;
}

/** Repeats of a held key are dropped behind this many, or it would go on acting long after its release. */
const MAX_WAITING_KEYS = 32;

const ORIGIN: Place = { offset: 0, group: 0 };

export class Cursor {
  readonly range = signal<Range>({ anchor: ORIGIN, head: ORIGIN });
  readonly isEmpty = computed(() => comparePlaces(this.range.value.anchor, this.range.value.head) === 0);
  /** Index of the caret's line, or -1. */
  readonly index = computed(() => lineOfCaret(this.scroller.lines.value, this.range.value.head));
  /** The last key that moved the caret, for screen readers. */
  readonly lastMove = signal<{ readonly move: Move; readonly from: Caret } | null>(null);

  private goalX: number | null = null;
  /** Each does what a key asked for, or returns false to be tried again when more is known. */
  private readonly waiting: (() => boolean)[] = [];
  /** Set while rows are being read to learn where the selection's ends are shown. */
  private lookup: AbortController | null = null;

  constructor(
    private readonly source: PageSource,
    private readonly scroller: Scroller,
    private readonly seeker: Seeker,
  ) {}

  get selection(): Selection {
    const { anchor, head } = this.range.value;
    return { anchor: anchor.offset, head: head.offset };
  }

  set(anchor: Place, head: Caret = anchor): void {
    this.lookup?.abort();
    this.lookup = null;
    this.goalX = null;
    this.range.value = { anchor, head };
  }

  /** Newest first, an end outside the window costs a request to learn its record. */
  select({ anchor, head }: Selection): void {
    const window = this.scroller.window.value;
    const reversed = !!window && isReversed(window.view);
    const byteOf = (offset: number): number => Math.max(0, Math.min(offset, (window?.size ?? 0) - 1));
    const placeOf = (offset: number, row: Row | undefined): Place =>
      row && rowHolding([row], byteOf(offset))
        ? placeIn(row, offset)
        : { offset, group: reversed ? offset : 0 };
    const loaded = [anchor, head].map((offset) => rowHolding(window?.rows ?? [], byteOf(offset)));
    this.set(placeOf(anchor, loaded[0]), placeOf(head, loaded[1]));
    if (!reversed || loaded.every(Boolean)) return;
    this.setFromRows(
      (abort) => [anchor, head].map(async (end, n) => loaded[n] ?? this.source.rowAt(byteOf(end), abort)),
      (rows) => this.set(placeOf(anchor, rows[0]), placeOf(head, rows[1])),
    );
  }

  selectAll(): void {
    const window = this.scroller.window.value;
    const size = this.source.status.value?.size ?? 0;
    if (!window) return;
    if (!isReversed(window.view))
      return this.select({ anchor: Math.min(window.view.floor, size), head: size });
    this.setFromRows(
      (abort) => [this.source.rowAt('top', abort), this.source.rowAt('bottom', abort)],
      ([first, last]) => {
        const end = last && this.scroller.kind.value.lines(last).at(-1);
        if (first && end) this.set(placeIn(first), caretOn(end, end.end));
      },
    );
  }

  /** From the start of the file's line that holds a screen line to the start of the next. */
  lineRange(index: number): Range {
    const lines = this.scroller.lines.value;
    const { first, last } = wholeLine(lines, index);
    const { row, end } = lines[last];
    // Newest first, a row's `end` is the start of a line further up.
    const after = lines.at(last + 1);
    const head = row.group === undefined ? placeIn(row, row.end) : after ? startOf(after) : placeIn(row, end);
    return { anchor: startOf(lines[first]), head: after && after.row.gapAbove ? startOf(after) : head };
  }

  /** Selects the caret's line, or adds the next line to those selected. */
  expandByLine(): void {
    const index = this.index.value;
    if (index < 0) return;
    const line = this.lineRange(index);
    const { anchor } = this.range.value;
    this.set(comparePlaces(anchor, line.anchor) < 0 ? anchor : line.anchor, line.head);
    this.reveal();
  }

  move(move: Move, held = false): void {
    if (!held || this.waiting.length < MAX_WAITING_KEYS) this.waiting.push(() => this.attempt(move));
    this.resume();
  }

  /** Runs an action once the keys pressed before it have had their effect. */
  inTurn(action: () => void): void {
    this.waiting.push(() => {
      if (this.lookup) return false;
      action();
      return true;
    });
    this.resume();
  }

  /** Carries out waiting keys, as far as the loaded rows allow. */
  resume(): void {
    batch(() => {
      if (this.scroller.window.value?.rows.length === 0) this.interrupt();
      while (this.waiting.length > 0 && this.isReady() && this.waiting[0]()) this.waiting.shift();
    });
  }

  /** Forgets waiting keys. */
  interrupt(): void {
    this.waiting.length = 0;
  }

  /** Has a screen reader read the caret's line, as after an arrow key. */
  announce(): void {
    const move: Move = { motion: { by: 'line', backward: false }, select: false };
    this.lastMove.value = { move, from: this.range.value.head };
  }

  /** Where the caret's row is hidden, moves it to a line that is shown. */
  settleOn(index: number): void {
    if (this.index.value < 0) this.set(startOf(this.scroller.lines.value[index]));
  }

  private reveal(): void {
    const index = this.index.value;
    if (index < 0) return;
    const { offset } = this.range.value.head;
    this.scroller.revealLine(index);
    this.scroller.revealColumns(this.scroller.lines.value[index], offset, offset);
  }

  /** False while a jump is on its way, unless it waits for a scan, which may take minutes. */
  private isReady(): boolean {
    if (!this.scroller.window.value) return false;
    const wanted = this.seeker.wanted.value;
    return !wanted || wanted.streaming === true || (this.seeker.waiting.value && this.index.value >= 0);
  }

  private attempt(move: Move): boolean {
    const { motion, select } = move;
    const { anchor, head } = this.range.value;
    const land = (caret: Caret): void => {
      this.set(select ? anchor : caret, caret);
      this.reveal();
      this.lastMove.value = { move, from: head };
    };
    if (typeof motion === 'string') {
      const onArrival = (index: number): void => {
        const line = this.scroller.lines.value[index];
        land(caretOn(line, motion === 'top' ? line.start : line.end));
      };
      this.seeker.seek({ anchor: motion, onArrival });
      return true;
    }
    if (!select && !this.isEmpty.value && motion.by === 'character') {
      this.set(comparePlaces(anchor, head) < 0 === motion.backward ? anchor : head);
      if (this.index.value < 0) this.seekCaret();
      else this.reveal();
      return true;
    }
    if (this.index.value < 0) {
      this.seekCaret();
      if (this.index.value < 0) return false;
    }
    const extent = this.scroller.extent.value;
    const kind = this.scroller.kind.value;
    const index = this.index.value;
    const { offset } = this.range.value.head;
    const goalX = this.goalX ?? kind.x(extent.lines[index], offset);
    this.scroller.revealLine(index);
    const caret = moved(extent, kind, { index, offset, goalX }, motion);
    if (!caret) return false;
    if (motion.by === 'page') this.scroller.scrollBy((motion.backward ? -1 : 1) * pageLines(extent.screen));
    land(caret);
    if (motion.by === 'line' || motion.by === 'page') this.goalX = goalX;
    return true;
  }

  private seekCaret(): void {
    const onArrival = (index: number): void => {
      if (this.index.value >= 0) return;
      const { anchor } = this.range.value;
      const caret = startOf(this.scroller.lines.value[index]);
      this.set(this.isEmpty.value ? caret : anchor, caret);
    };
    const last = (this.source.status.value?.size ?? 0) - 1;
    const anchor = Math.max(0, Math.min(this.range.value.head.offset, last));
    this.seeker.seek({ anchor, y: Math.floor(this.scroller.screen.value / 2), onArrival });
  }

  private setFromRows(
    read: (abort: AbortSignal) => Promise<Row | undefined>[],
    use: (rows: (Row | undefined)[]) => void,
  ): void {
    this.lookup?.abort();
    this.lookup = new AbortController();
    const abort = this.lookup.signal;
    void Promise.all(read(abort)).then((rows) => {
      if (abort.aborted) return;
      this.lookup = null;
      use(rows);
      this.resume();
    });
  }
}
