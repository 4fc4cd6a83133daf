/** The viewport's own scrollbars. A browser cannot make an element as tall as a huge file. */
import { computed, useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { formatPercent, formatSize } from '../../model/format';
import { filterScan, status } from '../store';
import { trackDrag } from './drag';
import { focusRows, ROWS_ID, viewport } from './instance';
import { lastTop } from './position';
import { holdsWholeView, isReversed, newestSide } from './row-window';
import { Ruler } from './ruler';
import { byteScale, lineScale } from './scale';
import { thumbBox, thumbOf, travelAt, verticalThumb, type Thumb } from './thumb';

const { scroller, seeker } = viewport;

const loadedWhole = computed(() => !!scroller.window.value && holdsWholeView(scroller.window.value));
const size = computed(() => status.value?.size ?? 0);
const density = computed(() => (scroller.view.value?.filter ? filterScan.value?.density : undefined));

const scale = computed(() => {
  const view = scroller.view.value;
  if (loadedWhole.value || !view) return lineScale(scroller.lines.value, scroller.screen.value);
  return byteScale(
    view.floor,
    size.value,
    isReversed(view),
    view.mode === 'text' ? density.value : undefined,
  );
});

interface ScrollbarProps {
  readonly orientation: 'vertical' | 'horizontal';
  readonly thumb: Thumb;
  /** In pixels. */
  readonly track: number;
  /** Called when the thumb is grabbed. Returns what to do as it travels. */
  readonly onGrab: () => (travel: number) => void;
  /** Shown beside the thumb while it is held. */
  readonly hint?: string;
  readonly children?: ComponentChildren;
}

/** A scrollbar leaves the keyboard in the find box, but does make its editor the active one. */
function keepFocus(event: MouseEvent): void {
  event.preventDefault();
  if (!document.hasFocus()) focusRows();
}

function Scrollbar({ orientation, thumb, track, onGrab, hint, children }: ScrollbarProps): JSX.Element {
  /** While it is dragged, the thumb is where the pointer is, whether or not the rows have arrived. */
  const held = useSignal<Thumb | null>(null);
  const vertical = orientation === 'vertical';
  const shown = held.value ?? thumb;
  const { start, length } = thumbBox(shown, track);

  const onPointerDown = (down: PointerEvent): void => {
    if (down.button !== 0 || thumb.share >= 1) return;
    const box = (down.currentTarget as HTMLElement).getBoundingClientRect();
    const along = (event: PointerEvent): number =>
      vertical ? event.clientY - box.top : event.clientX - box.left;
    const onThumb = along(down) >= start && along(down) <= start + length;
    const grip = onThumb ? along(down) - start : length / 2;
    const travelTo = onGrab();
    const drag = (event: PointerEvent): void => {
      const travel = travelAt(along(event) - grip, length, track);
      if (Math.abs(travel - (held.value?.travel ?? NaN)) < 1e-9) return;
      held.value = { travel, share: thumb.share };
      travelTo(travel);
    };
    if (onThumb) held.value = thumb;
    else drag(down);
    trackDrag(down, drag, () => (held.value = null));
  };

  const [startSide, lengthSide] = vertical ? ['top', 'height'] : ['left', 'width'];
  return (
    <div
      class={`scrollbar ${orientation}${held.value ? ' held' : ''}`}
      role="scrollbar"
      aria-controls={ROWS_ID}
      aria-label={vertical ? 'Position in the file' : 'Position in the line'}
      aria-orientation={orientation}
      aria-valuenow={Math.round(shown.travel * 100)}
      onPointerDown={onPointerDown}
      onMouseDown={keepFocus}
    >
      {children}
      {shown.share < 1 && (
        <div class="thumb" style={{ [startSide]: `${start}px`, [lengthSide]: `${length}px` }}>
          {held.value && hint && <div class="thumb-hint">{hint}</div>}
        </div>
      )}
    </div>
  );
}

/** A pixel of the track can be gigabytes, and the gutter may have no line numbers yet. */
function placeHint(): string | undefined {
  const first = scroller.visible.value.at(0);
  const view = scroller.view.value;
  if (!first || !view || loadedWhole.value) return undefined;
  const offset = scroller.isAt(newestSide(view)) ? size.value : first.start;
  return `${formatPercent(offset, size.value)} · ${formatSize(offset)}`;
}

/** Where the thumb was let go, until the rows for that place have arrived. */
let released: { readonly seek: object; readonly travel: number } | null = null;

export function VerticalScrollbar({ track }: { readonly track: number }): JSX.Element {
  const settled = verticalThumb(scroller.extent.value, scroller.top.value, scale.value);
  const thumb = released?.seek === seeker.wanted.value ? { ...settled, travel: released.travel } : settled;
  const onGrab = (): ((travel: number) => void) => {
    // Kept for the whole drag: a scale that changed under the pointer would make the rows jump.
    const grabbed = scale.value;
    const byLines = loadedWhole.value;
    return (travel) => {
      if (byLines && loadedWhole.value && travel > 0 && travel < 1) {
        return scroller.scrollBy(travel * lastTop(scroller.extent.value) - scroller.top.value);
      }
      const anchor =
        travel <= 0 ? 'top' : travel >= 1 ? 'bottom' : grabbed.offsetAt(travel * (1 - thumb.share));
      const seek = { anchor, streaming: true } as const;
      released = { seek, travel };
      seeker.seek(seek);
    };
  };
  return (
    <Scrollbar orientation="vertical" thumb={thumb} track={track} onGrab={onGrab} hint={placeHint()}>
      <Ruler scale={scale} track={track} />
    </Scrollbar>
  );
}

export function HorizontalScrollbar(): JSX.Element | null {
  const [width, total] = [scroller.width.value, scroller.contentWidth.value];
  if (total <= width) return null;
  return (
    <Scrollbar
      orientation="horizontal"
      thumb={thumbOf(scroller.left.value, width, total)}
      track={width}
      onGrab={() => (travel) => scroller.scrollLeftTo(travel * (total - width))}
    />
  );
}
