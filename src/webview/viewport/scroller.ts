/** Which of the loaded rows are on screen. It knows nothing of the DOM, nor of where rows come from. */
import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Anchor, Row } from '../../model/rows';
import type { View } from '../../model/view';
import { lineBefore, startOf } from './lines';
import { clamp } from '../../model/numbers';
import { placeIn } from './place';
import { caughtUp, lastTop, positionAt, revealing, scrolledBy, START, topOf } from './position';
import type { Extent } from './position';
import type { Line, RowKind } from './row-kind';
import type { RowWindow, Side } from './row-window';

/** Pixels kept clear beside a caret that is scrolled into view, and after the longest line. */
const SIDE_MARGIN = 40;

export class Scroller {
  readonly window = signal<RowWindow | null>(null);
  readonly position = signal(START);
  /** The lines that fit on screen. */
  readonly screen = signal(1);
  /** The room for a line's content, and how much of it is scrolled away, in pixels. */
  readonly width = signal(0);
  readonly left = signal(0);

  readonly view = computed(() => this.window.value?.view ?? null);
  readonly kind: ReadonlySignal<RowKind>;
  readonly lines: ReadonlySignal<readonly Line[]>;
  readonly extent = computed((): Extent => {
    const { top = 'pending', bottom = 'pending' } = this.window.value ?? {};
    return { lines: this.lines.value, top, bottom, screen: this.screen.value };
  });
  /** Index of the line at the top of the screen, with the part of it that is scrolled away. */
  readonly top = computed(() => topOf(this.extent.value, this.position.value));
  readonly visible = computed(() =>
    this.lines.value.slice(Math.floor(this.top.value), Math.ceil(this.top.value + this.screen.value)),
  );

  /** As in the editor, the widest line seen since the last jump, so that the thumb does not twitch. */
  private widest = { kind: null as RowKind | null, width: 0 };
  readonly contentWidth = computed(() => {
    const kind = this.kind.value;
    const before = this.widest.kind === kind ? this.widest.width : 0;
    this.widest = { kind, width: Math.max(before, ...this.visible.value.map((line) => kind.width(line))) };
    const { width } = this.widest;
    return Math.max(width > this.width.value ? width + SIDE_MARGIN : 0, this.left.value + this.width.value);
  });

  private readonly scrollListeners = new Set<(delta: number) => void>();

  constructor(kindOf: (view: View | null) => RowKind) {
    this.kind = computed(() => kindOf(this.view.value));
    const linesOf = computed(() => {
      const kind = this.kind.value;
      const known = new WeakMap<Row, readonly Line[]>();
      return (row: Row): readonly Line[] => {
        const lines = known.get(row) ?? kind.lines(row);
        known.set(row, lines);
        return lines;
      };
    });
    this.lines = computed(() => this.window.value?.rows.flatMap(linesOf.value) ?? []);
  }

  /** Called after each `scrollBy`. */
  onScroll(listener: (delta: number) => void): void {
    this.scrollListeners.add(listener);
  }

  scrollBy(delta: number): void {
    if (delta === 0 || this.lines.value.length === 0) return;
    batch(() => {
      this.position.value = scrolledBy(this.extent.value, this.position.value, delta);
      for (const listener of this.scrollListeners) listener(delta);
    });
  }

  scrollLeftTo(left: number): void {
    this.left.value = clamp(left, 0, this.contentWidth.value - this.width.value);
  }

  /** Scrolls as little as shows a whole line. */
  revealLine(index: number): void {
    const top = this.top.value;
    const delta = revealing(top, this.screen.value, index, index + 1) - top;
    if (Math.abs(delta) > 1e-6) this.scrollBy(delta);
  }

  /** Scrolls sideways as little as shows two offsets of a line, or else the first of them. */
  revealColumns(line: Line, from: number, to: number): void {
    const kind = this.kind.value;
    const width = this.width.value;
    if (kind.width(line) <= width && this.left.value === 0) return;
    const [start, end] = [kind.x(line, from) - SIDE_MARGIN, kind.x(line, to) + SIDE_MARGIN];
    const offScreen = end < this.left.value && end <= width;
    this.left.value = offScreen ? 0 : Math.max(0, revealing(this.left.value, width, start, end));
  }

  isOnScreen(index: number): boolean {
    return index >= this.top.value - 1e-6 && index + 1 <= this.top.value + this.screen.value + 1e-6;
  }

  isAt(side: Side): boolean {
    const extent = this.extent.value;
    const distance = side === 'top' ? this.top.value : lastTop(extent) - this.top.value;
    return extent[side] === 'end' && distance < 0.01;
  }

  /** The line of a row that shows an anchor. */
  lineOf(row: Row, anchor: Anchor): number {
    const held = typeof anchor === 'number' && anchor < row.end ? Math.max(anchor, row.offset) : row.offset;
    return lineBefore(this.lines.value, placeIn(row, anchor === 'bottom' ? row.end - 1 : held));
  }

  /** Puts a line `y` lines below the top of the screen, as far as the ends of the view allow. */
  place(index: number, y: number): void {
    this.widest = { kind: null, width: 0 };
    const line: Line | undefined = this.lines.value[index];
    const wanted = line ? { place: startOf(line), shift: -y, settled: false } : START;
    this.position.value = caughtUp(this.extent.value, wanted);
  }

  /** Takes other rows of the same view, and keeps the screen where it is. */
  setWindow(window: RowWindow): void {
    batch(() => {
      this.window.value = window;
      this.position.value = caughtUp(this.extent.value, this.position.value);
    });
  }

  /** After a change of size or wrapping, leaves no room below the last line that rows above could fill. */
  refit(): void {
    if (this.position.value.settled && this.top.value > lastTop(this.extent.value)) {
      this.position.value = positionAt(this.extent.value, this.top.value);
    }
  }
}
