/** The bars, for the pointer and the keyboard: choosing one goes to its time, and choosing several filters. */
import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Histogram } from '../../model/histogram';
import { clamp } from '../../model/numbers';
import { published, send } from '../bridge';
import { trackDrag } from '../viewport/drag';
import { focusRows } from '../viewport/instance';
import { BARS_HEIGHT, barPaths, describeStretch, placeOfTime, timesOf, type Stretch } from './shapes';

/** A pointer that moves less than this between press and release has clicked. */
const DRAG_PIXELS = 4;
const BARS_PER_PAGE = 10;

const timeOnScreen = published('timeOnScreen', null);

interface BarsProps {
  readonly histogram: Histogram;
  readonly width: number;
  /** What the pointer or the keyboard is on. */
  readonly active: Signal<Stretch | null>;
}

function ScreenMark({ histogram, width }: Omit<BarsProps, 'active'>): JSX.Element | null {
  if (timeOnScreen.value === null) return null;
  const x = placeOfTime(histogram, timeOnScreen.value, width);
  return <rect class="histogram-screen" x={clamp(x - 1, 0, width - 2)} width={2} height={BARS_HEIGHT} />;
}

export function Bars({ histogram, width, active }: BarsProps): JSX.Element {
  const count = histogram.lines.length;
  const paths = useMemo(() => barPaths(histogram, width), [histogram, width]);
  const dragging = useRef<Stretch | null>(null);
  const inRange = (bar: number): number => clamp(bar, 0, count - 1);
  const only = (bar: number): Stretch => ({ from: bar, to: bar });
  const barOnScreen = (): number =>
    inRange(Math.floor(((timeOnScreen.peek() ?? -Infinity) - histogram.start) / histogram.step));
  const barAt = ({ clientX, currentTarget }: PointerEvent): number =>
    inRange(
      Math.floor(((clientX - (currentTarget as Element).getBoundingClientRect().left) / width) * count),
    );

  const choose = (stretch: Stretch, filters: boolean): void => {
    const times = timesOf(histogram, stretch);
    if (filters) send('filterByTime', times);
    else send('goToTime', { time: times.since });
  };

  const onPointerDown = (down: PointerEvent): void => {
    if (down.button !== 0) return;
    const from = barAt(down);
    let moved = false;
    active.value = dragging.current = only(from);
    const onMove = (move: PointerEvent): void => {
      moved ||= Math.abs(move.clientX - down.clientX) >= DRAG_PIXELS;
      if (moved) active.value = dragging.current = { from, to: barAt(move) };
    };
    trackDrag(down, onMove, () => {
      if (dragging.current) choose(dragging.current, moved);
      active.value = dragging.current = null;
      focusRows();
    });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const { from, to } = active.value ?? only(barOnScreen());
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: to - 1,
      ArrowRight: to + 1,
      PageUp: to - BARS_PER_PAGE,
      PageDown: to + BARS_PER_PAGE,
      Home: 0,
      End: count - 1,
    };
    const target = targets[event.key];
    if (target !== undefined)
      active.value = { from: event.shiftKey ? from : inRange(target), to: inRange(target) };
    else if (event.key === 'Enter') choose({ from, to }, from !== to || event.shiftKey);
    else if (event.key === 'Escape') focusRows();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const stretch = active.value && { from: inRange(active.value.from), to: inRange(active.value.to) };
  const edge = (bar: number): number => Math.round((bar * width) / count);
  const left = stretch ? edge(Math.min(stretch.from, stretch.to)) : 0;
  return (
    <div
      class={histogram.hits ? 'histogram-bars filtered' : 'histogram-bars'}
      role="slider"
      tabIndex={0}
      aria-label="Lines over time"
      aria-description="Enter goes to the time. Shift with an arrow selects a range, and Enter filters by it"
      aria-valuemin={1}
      aria-valuemax={count}
      aria-valuenow={(stretch?.to ?? 0) + 1}
      aria-valuetext={describeStretch(histogram, stretch ?? only(0))}
      title="Click to go to a time. Drag to filter by a range."
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={onPointerDown}
      onPointerMove={(event) => dragging.current || (active.value = only(barAt(event)))}
      onPointerLeave={() => dragging.current || (active.value = null)}
      onFocus={() => (active.value ??= only(barOnScreen()))}
      onBlur={() => (active.value = null)}
      onKeyDown={onKeyDown}
    >
      <svg width={width} height={BARS_HEIGHT} aria-hidden="true">
        <path class="histogram-lines" d={paths.lines} />
        <path class="histogram-hits" d={paths.hits} />
        <path class="histogram-errors" d={paths.errors} />
        <ScreenMark histogram={histogram} width={width} />
        {stretch && (
          <rect
            class="histogram-active"
            x={left - 0.5}
            y={0.5}
            width={edge(Math.max(stretch.from, stretch.to) + 1) - left}
            height={BARS_HEIGHT - 1}
          />
        )}
      </svg>
    </div>
  );
}
