/** Keeps the place across a hidden tab or a reload, and tells the host where its commands are to act. */
import { effect, untracked } from '@preact/signals';
import type { Selection } from '../../model/view';
import { SAVED_VERSION, type Position, type Saved } from '../../protocol/core';
import { isSelection } from '../../protocol/model-shapes';
import { isBoolean, isNumber, isOffset, object, oneOf } from '../../protocol/shape';
import { restored, save, send } from '../bridge';
import { presentation } from '../store';
import type { ViewportModel } from './model';

interface SavedPlace {
  readonly version: typeof SAVED_VERSION;
  /** The first byte of the top line, and the part of that line which is scrolled away. */
  readonly top: number;
  readonly shift: number;
  readonly left: number;
  readonly selection: Selection;
  readonly paused: boolean;
}

const isSavedPlace = object<SavedPlace>({
  version: oneOf([SAVED_VERSION]),
  top: isOffset,
  shift: isNumber,
  left: isNumber,
  selection: isSelection,
  paused: isBoolean,
});

/** Scrolling is reported this often at most. A new selection is reported at once. */
const SCROLL_REPORT_MS = 100;

/** Returns a function that tells the host at once, for a command that is about to act on the selection. */
export function keepPosition(
  { scroller, cursor, seeker, paused }: ViewportModel,
  revealed: () => number | undefined,
): () => void {
  let place: SavedPlace | null = isSavedPlace(restored) ? restored : null;
  if (place) {
    cursor.select(place.selection);
    seeker.seek({ anchor: place.top, y: -place.shift });
    scroller.left.value = Math.max(0, place.left);
    paused.value = place.paused;
  }

  let atTop = false;
  const note = (): void => {
    atTop = scroller.isAt('top');
    const first = scroller.visible.value.at(0);
    if (!first && !place) return;
    // While a jump is on its way, the rows on screen are those of the place that was left.
    const bound = first && seeker.wanted.value?.anchor;
    place = {
      version: SAVED_VERSION,
      top: typeof bound === 'number' ? bound : (first?.start ?? place?.top ?? 0),
      shift: first ? scroller.top.value % 1 : (place?.shift ?? 0),
      left: scroller.left.value,
      selection: cursor.selection,
      paused: paused.value,
    };
  };

  let reported: Position | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    untracked(note);
    const state = presentation.peek()?.state;
    if (state) save({ ...place, version: SAVED_VERSION, state } satisfies Saved);
    if (!place) return;
    const sameScreen = reported?.top === place.top && reported.atTop === atTop;
    if (reported && sameScreen && sameSelection(reported.selection, place.selection)) return;
    reported = { top: place.top, atTop, selection: place.selection };
    send('position', { ...reported, revealed: revealed() });
  };

  effect(() => {
    note();
    if (!place || !scroller.window.value) return;
    if (!reported || !sameSelection(reported.selection, place.selection)) flush();
    else timer ??= setTimeout(flush, SCROLL_REPORT_MS);
  });
  presentation.subscribe((shown) => shown && flush());
  // A tab is often hidden by a key or a click straight after scrolling.
  window.addEventListener('blur', flush);
  return flush;
}

function sameSelection(a: Selection, b: Selection): boolean {
  return a.anchor === b.anchor && a.head === b.head;
}
