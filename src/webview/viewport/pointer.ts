/** Selecting with the mouse: by character, by word after a double click, by line after a third or in the gutter. */
import { batch } from '@preact/signals';
import { IS_MAC } from '../store';
import type { Range } from './cursor';
import { trackDrag } from './drag';
import { font } from './font';
import { gutterWidth, ICON_WIDTH, marksIn } from './gutter';
import { focusRows, runOnSelection, viewport } from './instance';
import { caretOn } from './lines';
import { clamp } from '../../model/numbers';
import { comparePlaces, placeIn } from './place';

type Unit = 'character' | 'word' | 'line';
type Point = Pick<MouseEvent, 'clientX' | 'clientY'>;

/** Pixels scrolled in a second for each pixel that the pointer is outside the rows, and at the least. */
const AUTO_SCROLL_RATE = 20;
const AUTO_SCROLL_MINIMUM = 120;

const { scroller, cursor } = viewport;

const contentX = (box: DOMRect, clientX: number): number =>
  Math.min(clientX, box.right) - box.left - gutterWidth.value + scroller.left.value;

function rangeAt(box: DOMRect, { clientX, clientY }: Point, unit: Unit): Range | null {
  const lines = scroller.lines.value;
  if (lines.length === 0) return null;
  const y = clamp(clientY - box.top, 0, box.height - 1);
  const wanted = Math.floor(scroller.top.value + y / font.value.lineHeight);
  const index = Math.min(wanted, lines.length - 1);
  if (unit === 'line') return cursor.lineRange(index);
  const line = lines[index];
  const kind = scroller.kind.value;
  const x = contentX(box, clientX);
  const byte = wanted > index ? undefined : kind.byteAt?.(line, x);
  const offset =
    wanted > index ? line.end : (byte ?? kind.pick?.(line, clientX, box.top + y) ?? kind.offsetAt(line, x));
  if (unit === 'character') {
    return { anchor: placeIn(line.row, offset), head: caretOn(line, byte === undefined ? offset : byte + 1) };
  }
  const { from, to } = kind.wordAt(line.row, offset);
  return { anchor: placeIn(line.row, from), head: { ...placeIn(line.row, to), upstream: true } };
}

/** Where a click on a character, or on a byte, leaves the caret. */
function caretIn({ anchor, head }: Range): Range['head'] {
  return anchor.offset === head.offset ? head : anchor;
}

function selectBetween(origin: Range, reached: Range): void {
  if (comparePlaces(reached.anchor, origin.anchor) < 0) cursor.set(origin.head, reached.anchor);
  else cursor.set(origin.anchor, reached.head);
}

function autoScroll(box: DOMRect, { clientX, clientY }: Point, seconds: number, sideways: boolean): void {
  const distance = (at: number, low: number, high: number): number => {
    const outside = at - clamp(at, low, high);
    return (outside * AUTO_SCROLL_RATE + Math.sign(outside) * AUTO_SCROLL_MINIMUM) * seconds;
  };
  scroller.scrollBy(distance(clientY, box.top, box.bottom - 1) / font.value.lineHeight);
  if (!sideways) return;
  scroller.scrollLeftTo(scroller.left.value + distance(clientX, box.left + gutterWidth.value, box.right - 1));
}

/** The pointer event lacks the click count, and the mouse event that follows it cannot capture the pointer. */
let onMouseDown: ((clicks: number) => void) | null = null;

export function mouseDown(event: MouseEvent): void {
  // The click redraws the element under it, and a browser that finds it gone gives the focus to nothing.
  event.preventDefault();
  focusRows();
  onMouseDown?.(event.detail);
  onMouseDown = null;
}

export function pointerDown(down: PointerEvent): void {
  const element = down.currentTarget as HTMLElement;
  const box = (): DOMRect => element.getBoundingClientRect();
  if (down.clientX - box().left >= gutterWidth.value)
    scroller.kind.value.press?.(contentX(box(), down.clientX));
  if (down.pointerType === 'touch') return panByTouch(down, box());
  if (down.button === 2 || (IS_MAC && down.ctrlKey)) return moveCaretForMenu(box(), down);
  if (down.button !== 0) return;

  let point: Point = down;
  let extend: (() => void) | null = null;
  let frame = 0;
  trackDrag(
    down,
    (event) => {
      point = event;
      extend?.();
    },
    () => cancelAnimationFrame(frame),
  );
  onMouseDown = (clicks) => {
    if (down.clientX - box().left < ICON_WIDTH && !down.shiftKey) return toggleBookmark(box(), down);
    const inGutter = down.clientX - box().left < gutterWidth.value;
    const unit: Unit = inGutter || clicks >= 3 ? 'line' : clicks === 2 ? 'word' : 'character';
    const { anchor } = cursor.range.value;
    const origin = down.shiftKey ? { anchor, head: anchor } : rangeAt(box(), down, unit);
    if (!origin) return;
    cursor.interrupt();
    let selects = unit !== 'character' || down.shiftKey;
    extend = (): void => {
      const reached = rangeAt(box(), point, unit);
      if (!reached) return;
      selects ||= comparePlaces(reached.anchor, origin.anchor) !== 0;
      if (selects) selectBetween(origin, reached);
      else cursor.set(origin.anchor, caretIn(reached));
    };
    extend();
    let last = { time: performance.now(), top: scroller.top.value, left: scroller.left.value };
    const tick = (): void => {
      const time = performance.now();
      batch(() => {
        autoScroll(box(), point, (time - last.time) / 1000, unit !== 'line');
        // The wheel, too, may have moved the rows under a still pointer.
        const scrolled = scroller.top.value !== last.top || scroller.left.value !== last.left;
        if (scrolled && (point !== down || !cursor.isEmpty.value)) extend?.();
      });
      last = { time, top: scroller.top.value, left: scroller.left.value };
      frame = requestAnimationFrame(tick);
    };
    frame = requestAnimationFrame(tick);
  };
}

/** The margin for icons takes a click as the editor's does for a breakpoint. */
function toggleBookmark(box: DOMRect, { clientY }: Point): void {
  const index = Math.floor(scroller.top.value + (clientY - box.top) / font.value.lineHeight);
  const row = scroller.lines.value.at(index)?.row;
  if (!row) return;
  cursor.set(placeIn(row, marksIn(row).at(0)?.offset));
  runOnSelection('hugeFile.toggleBookmark');
}

/** As in the editor, a menu acts on the selection if it was opened there, and otherwise on what was clicked. */
function moveCaretForMenu(box: DOMRect, point: Point): void {
  const range = rangeAt(box, point, 'character');
  const clicked = range && caretIn(range);
  const { anchor, head } = cursor.range.value;
  if (!clicked || Math.sign(comparePlaces(anchor, clicked)) * Math.sign(comparePlaces(clicked, head)) >= 0)
    return;
  cursor.set(clicked);
}

function panByTouch(down: PointerEvent, box: DOMRect): void {
  let last: Point = down;
  const onMove = (event: PointerEvent): void => {
    scroller.scrollBy((last.clientY - event.clientY) / font.value.lineHeight);
    scroller.scrollLeftTo(scroller.left.value + last.clientX - event.clientX);
    last = event;
  };
  trackDrag(down, onMove);
  // A mouse event follows only a tap.
  onMouseDown = () => {
    const tapped = rangeAt(box, down, 'character');
    if (tapped) cursor.set(caretIn(tapped));
  };
}
