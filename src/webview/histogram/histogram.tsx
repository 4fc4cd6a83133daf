/** The strip of lines over time, and the toolbar's button for it. */
import { signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { formatTimeSpan, formatZone } from '../../model/clock';
import { countOf, formatPercent } from '../../model/format';
import { coarsen, type Histogram } from '../../model/histogram';
import type { HistogramStatus } from '../../protocol/time';
import { onEvent, published } from '../bridge';
import { IconButton, LinkButton } from '../controls/buttons';
import { runCommand } from '../store';
import { Bars } from './bars';
import { describeStretch, endLabels, type Stretch } from './shapes';
import './histogram.css';

/** With the gap beside it. A narrower bar cannot be pointed at. */
const MIN_BAR_PIXELS = 4;
const MENU = JSON.stringify({ webviewSection: 'histogram', preventDefaultContextMenuItems: true });

const status = published('histogram', null);
/** The bars may not be there yet when the focus is asked for. */
const focusWanted = signal(false);
onEvent('focusHistogram', () => (focusWanted.value = true));

function Caption({
  histogram,
  countWithheld,
  problem,
}: HistogramStatus & { histogram: Histogram }): JSX.Element {
  const { counted, step, outside } = histogram;
  const [first, last] = endLabels(histogram);
  const exact = `${formatTimeSpan(step)} per bar${outside > 0 ? `, ${countOf(outside, 'line')} out of range` : ''}`;
  const rough =
    countWithheld || counted === 0 ? 'Approximate' : `Approximate, ${formatPercent(counted, 1)} counted`;
  return (
    <>
      <span class="histogram-end">{first}</span>
      <span class="histogram-note">{problem ?? (counted < 1 ? rough : exact)}</span>
      {counted < 1 && countWithheld && (
        <LinkButton label="Count" onClick={() => runCommand('hugeFile.countErrorsAndVolume')} />
      )}
      <span class="histogram-end last">{`${last} ${formatZone(histogram.clock)}`}</span>
    </>
  );
}

function Strip(current: HistogramStatus): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const width = useSignal(0);
  const active = useSignal<Stretch | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => (width.value = Math.floor(contentRect.width)));
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);
  const limit = Math.floor(width.value / MIN_BAR_PIXELS);
  const histogram = useMemo(
    () => (current.histogram?.lines.length && limit > 0 ? coarsen(current.histogram, limit) : null),
    [current.histogram, limit],
  );
  const wantsFocus = focusWanted.value && histogram !== null;
  useLayoutEffect(() => {
    if (!wantsFocus) return;
    area.current?.querySelector<HTMLElement>('.histogram-bars')?.focus();
    focusWanted.value = false;
  }, [wantsFocus]);

  const rough = histogram !== null && histogram.counted < 1;
  return (
    <section
      class={rough ? 'histogram rough' : 'histogram'}
      aria-label="Histogram"
      data-vscode-context={MENU}
    >
      <div class="histogram-area" ref={area}>
        {histogram && <Bars histogram={histogram} width={width.value} active={active} />}
      </div>
      <div class="histogram-caption">
        {!histogram && <span class="histogram-note">{current.problem ?? 'Sampling…'}</span>}
        {histogram && active.value && (
          <span class="histogram-note">{describeStretch(histogram, active.value)}</span>
        )}
        {histogram && !active.value && <Caption {...current} histogram={histogram} />}
      </div>
    </section>
  );
}

export function HistogramStrip(): JSX.Element | null {
  return status.value?.open ? <Strip {...status.value} /> : null;
}

export function HistogramButton(): JSX.Element | null {
  if (!status.value) return null;
  const toggle = (): void => runCommand('hugeFile.toggleHistogram');
  return <IconButton icon="graph" label="Histogram" pressed={status.value.open} onClick={toggle} />;
}
