/** The histogram's arithmetic: bars as SVG paths, and what a stretch of them holds. */
import { formatTime, formatTimeRange } from '../../model/clock';
import { countOf, formatCount } from '../../model/format';
import type { Histogram } from '../../model/histogram';
import { clamp } from '../../model/numbers';

export const BARS_HEIGHT = 30;
/** One error among a million lines must still be seen. */
const MIN_HEIGHT = { lines: 1, errors: 2, hits: 2 };
/** The few bars of a short log would otherwise be slabs. */
const MAX_WIDTH = 24;

/** The bars from `from` to `to`, both included and in either order. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** Where a bar is drawn. A wide one fills only the start of its share of the strip. */
function extentOf(bar: number, bars: number, width: number): { left: number; across: number } {
  const [left, next] = [bar, bar + 1].map((edge) => Math.round((edge * width) / bars));
  return { left, across: clamp(next - left - 1, 1, MAX_WIDTH) };
}

/** How far along the strip a time is, always on its own bar. */
export function placeOfTime({ start, step, lines }: Histogram, time: number, width: number): number {
  const bars = (time - start) / step;
  const bar = clamp(Math.floor(bars), 0, lines.length - 1);
  const { left, across } = extentOf(bar, lines.length, width);
  return left + Math.round(clamp(bars - bar, 0, 1) * across);
}

/** Errors cap their bar and hits rise from its foot, so that neither hides the other. */
export function barPaths(
  { lines, errors, hits }: Histogram,
  width: number,
): Record<keyof typeof MIN_HEIGHT, string> {
  const tallest = Math.max(1, ...lines);
  const heightOf = (count: number, least: number): number =>
    count > 0 ? Math.max(least, Math.round((Math.min(count, tallest) / tallest) * BARS_HEIGHT)) : 0;
  const path = (counts: readonly number[], least: number, caps = false): string =>
    counts
      .map((count, bar) => {
        const height = heightOf(count, least);
        const top = BARS_HEIGHT - Math.max(height, caps ? heightOf(lines[bar], MIN_HEIGHT.lines) : 0);
        const { left, across } = extentOf(bar, lines.length, width);
        return height === 0 ? '' : `M${left} ${top}h${across}v${height}h${-across}z`;
      })
      .join('');
  return {
    lines: path(lines, MIN_HEIGHT.lines),
    errors: path(errors, MIN_HEIGHT.errors, true),
    hits: path(hits ?? [], MIN_HEIGHT.hits),
  };
}

/** The first and the last millisecond of a stretch. */
export function timesOf({ start, step }: Histogram, { from, to }: Stretch): { since: number; until: number } {
  return { since: start + Math.min(from, to) * step, until: start + (Math.max(from, to) + 1) * step - 1 };
}

/** `2026-03-01 10:00:00 – 10:00:30: 1,204 lines, 3 errors` */
export function describeStretch(histogram: Histogram, stretch: Stretch): string {
  const { clock, lines, errors, hits, counted } = histogram;
  const { since, until } = timesOf(histogram, stretch);
  const sum = (counts: readonly number[]): number =>
    counts
      .slice(Math.min(stretch.from, stretch.to), Math.max(stretch.from, stretch.to) + 1)
      .reduce((total, count) => total + count, 0);
  const counts = [
    countOf(sum(lines), 'line'),
    sum(errors) > 0 && countOf(sum(errors), 'error line'),
    hits && `${formatCount(sum(hits))} in the filter`,
  ].filter(Boolean);
  return `${formatTimeRange(since, until + 1, clock)}: ${counted < 1 ? 'about ' : ''}${counts.join(', ')}`;
}

/** The times at the two ends of the strip. */
export function endLabels({ start, step, lines, clock }: Histogram): [string, string] {
  const end = start + lines.length * step;
  return [formatTime(start, clock), formatTimeRange(start, end, clock).split(' – ')[1]];
}
