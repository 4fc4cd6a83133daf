/** The lines on screen. Each is drawn again only when something about it changes. */
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { Row } from '../../model/rows';
import { font } from './font';
import { Gutter } from './gutter';
import { cursorRow, viewport } from './instance';
import { selectedOn } from './lines';
import type { Line } from './row-kind';

/** A long line is drawn in stretches of this many pixels, one more than is seen on each side. */
const STRETCH = 1024;

const { scroller, cursor } = viewport;
const drawnLeft = computed(() => Math.max(0, Math.floor(scroller.left.value / STRETCH) - 1) * STRETCH);
const drawnRight = computed(
  () => (Math.ceil((scroller.left.value + scroller.width.value) / STRETCH) + 1) * STRETCH,
);

/** What a context menu's `when` clauses and commands learn of a row. Null undoes the value of an outer element. */
export function menuContext(row: Row | null): object {
  return {
    pid: row?.pid ?? null,
    thread: row?.thread ?? null,
    level: row?.level ?? null,
  };
}

interface LineViewProps {
  readonly line: Line;
  readonly from: number | null;
  readonly to: number | null;
  readonly caret: number | null;
  readonly current: boolean;
}

/** Signals skip a component that reads one of them and whose props are unchanged, so these are all plain. */
function LineView({ line, from, to, caret, current }: LineViewProps): JSX.Element {
  const { row } = line;
  const kind = scroller.kind.value;
  // As in grep: without context nearly every line would have the mark, and its number says as much.
  const gap = row.gapAbove && line.start === row.offset && Boolean(scroller.view.peek()?.filter?.context);
  const classes = ['line', current && 'current', row.context && 'context', gap && 'gap'];
  return (
    <div
      class={classes.filter(Boolean).join(' ')}
      role="row"
      aria-rowindex={row.line ?? undefined}
      aria-selected={from !== null}
      data-offset={line.start}
      data-vscode-context={JSON.stringify(menuContext(row))}
    >
      <Gutter line={line} kind={kind} />
      <div class="cell" role="gridcell">
        <div class="content">
          <kind.Content
            line={line}
            selected={from === null || to === null ? null : { from, to }}
            caret={caret}
            left={drawnLeft.value}
            right={drawnRight.value}
          />
        </div>
      </div>
    </div>
  );
}

export function Rows(): JSX.Element {
  const top = scroller.top.value;
  const first = Math.floor(top);
  const { anchor, head } = cursor.range.value;
  // On whole device pixels, or the text would blur.
  const shift = Math.round((top - first) * font.value.lineHeight * devicePixelRatio) / devicePixelRatio;
  // More than `visible`, for the strip under the horizontal scrollbar.
  const lines = scroller.lines.value.slice(first, Math.ceil(top + scroller.screen.value) + 2);
  return (
    <div
      class="lines"
      role="rowgroup"
      style={{ top: `${-shift}px`, '--left': `${-Math.round(scroller.left.value)}px` }}
    >
      {lines.map((line, index) => {
        const selected = selectedOn(line, anchor, head);
        return (
          <LineView
            key={line.start}
            line={line}
            from={selected?.from ?? null}
            to={selected?.to ?? null}
            caret={first + index === cursor.index.value ? head.offset : null}
            current={line.row === cursorRow.value}
          />
        );
      })}
    </div>
  );
}
