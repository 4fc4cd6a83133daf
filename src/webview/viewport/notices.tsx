/** What the viewport says in words: why it has no rows, that it is waiting for some, and where the caret went. */
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { hexDigits } from '../../model/byte-rows';
import { formatPercent } from '../../model/format';
import { Icon } from '../icon';
import { filterScan, status } from '../store';
import { viewport } from './instance';
import { lastTop } from './position';
import { holdsWholeView } from './row-window';
import { indexOfOffset } from '../../model/row-text';

/** A screen reader would take minutes over a whole row of a long line. */
const MAX_SPOKEN = 500;

const { scroller, seeker, source, cursor } = viewport;

const emptyReason = computed((): string | null => {
  const window = scroller.window.value;
  if (window?.rows.length) return null;
  if (source.problem.value) return source.problem.value;
  if (!status.value) return 'Opening…';
  if (!window) return 'Reading…';
  const filtered = window.view.mode === 'text' && window.view.filter !== null;
  const scan = filtered ? filterScan.value?.status : undefined;
  if (scan?.error) return scan.error;
  if (!holdsWholeView(window)) {
    const { size, estimatedSize } = status.value;
    // The end of a gzip file cannot be read before all the rest.
    if (estimatedSize !== null && window.view.reversal !== 'none')
      return `Reading up to the newest line… ${formatPercent(size, estimatedSize)}`;
    if (!scan) return 'Reading…';
    const progress = formatPercent(scan.scannedBytes, scan.totalBytes);
    return scan.state === 'paused'
      ? `The filter is paused at ${progress}.`
      : `Looking for matching lines… ${progress}`;
  }
  if (window.size <= status.value.format.bom) return 'The file is empty.';
  if (window.view.floor >= window.size) return 'The view is cleared. New lines will appear here.';
  return filtered ? 'No lines match the filter.' : 'There is nothing to show.';
});

/** The screen has reached the last row that is known so far. */
const starved = computed(() => {
  const extent = scroller.extent.value;
  const top = scroller.top.value;
  if (
    source.problem.value ||
    (filterScan.value &&
      filterScan.value.status.state !== 'running' &&
      scroller.window.value &&
      !seeker.wanted.value)
  )
    return false;
  return (extent.top !== 'end' && top <= 0) || (extent.bottom !== 'end' && top >= lastTop(extent));
});

const busy = computed(
  () =>
    !source.problem.value &&
    (starved.value || (seeker.wanted.value?.streaming === undefined && seeker.wanted.value !== null)),
);

const spoken = computed((): string => {
  const last = cursor.lastMove.value;
  const index = cursor.index.peek();
  if (!last || index < 0) return '';
  const { row, start, end } = scroller.lines.peek()[index];
  const { motion, select } = last.move;
  const { offset } = cursor.range.peek().head;
  const text = (from: number, to: number): string =>
    row.bytes
      ? row.bytes
          .slice(from - row.offset, to - row.offset)
          .map(hexDigits)
          .join(' ')
      : row.text.slice(indexOfOffset(row, from), indexOfOffset(row, to)).slice(0, MAX_SPOKEN);
  const by = typeof motion === 'string' ? 'line' : motion.by;
  const sameLine = last.from.offset >= start && last.from.offset <= end;
  if (sameLine && select)
    return `${text(Math.min(offset, last.from.offset), Math.max(offset, last.from.offset))}, selection changed`;
  if (sameLine && by !== 'line' && by !== 'page') {
    const kind = scroller.kind.peek();
    const { from, to } =
      by === 'word'
        ? kind.wordAt(row, offset)
        : { from: offset, to: kind.step(row, offset, 'character', false) ?? offset };
    return text(from, to).replace(/^\s+$/, 'space') || 'end of line';
  }
  const label = scroller.kind.peek().label(row) ?? 'Line not counted yet';
  return `${label}: ${text(start, end).trim() || 'blank'}${select ? ', selection changed' : ''}`;
});

export function Notices(): JSX.Element {
  const problem = emptyReason.value === null && source.problem.value;
  return (
    <>
      {busy.value && <div class="viewport-progress" role="progressbar" aria-label="Reading rows" />}
      <div class={`viewport-empty${scroller.window.value ? '' : ' first'}`} role="status">
        {emptyReason.value}
      </div>
      {problem && (
        <div class="viewport-problem" role="alert">
          <Icon name="warning" /> {problem}
        </div>
      )}
      <div class="screen-reader-only" aria-live="assertive" aria-atomic="true">
        {spoken}
      </div>
    </>
  );
}
