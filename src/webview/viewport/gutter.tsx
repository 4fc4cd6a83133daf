/** The margin of a line: an icon, the line number or offset, and the colour of the record's ids. */
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { formatCount } from '../../model/format';
import type { Row } from '../../model/rows';
import type { GutterMark } from '../../protocol/core';
import { published } from '../bridge';
import { idColor, themeColor } from '../colors';
import { Icon } from '../icon';
import { status } from '../store';
import { font } from './font';
import { viewport } from './instance';
import { firstIndex } from '../../model/numbers';
import type { Line, RowKind } from './row-kind';

/** Pixels before the label, for an icon, and after it, for the ids' colours. */
export const ICON_WIDTH = 20;
const IDS_WIDTH = 20;
const MIN_LABEL_LENGTH = 3;

const publishedMarks = published<'gutter'>('gutter', {});
const marks = computed(() =>
  Object.values(publishedMarks.value)
    .flat()
    .sort((a, b) => a.offset - b.offset),
);

let widest = { mode: '', length: 0 };

/** It never narrows within a mode: the text would move sideways when an estimated count became exact. */
export const gutterWidth = computed(() => {
  const mode = viewport.scroller.view.value?.mode ?? '';
  const kind = viewport.scroller.kind.value;
  const rows = viewport.scroller.window.value?.rows ?? [];
  const outermost = [rows.at(0), rows.at(-1)].map((row) => (row && kind.label(row)?.length) ?? 0);
  const expected = status.value ? kind.labelLength(status.value) : 0;
  widest = {
    mode,
    length: Math.max(widest.mode === mode ? widest.length : MIN_LABEL_LENGTH, expected, ...outermost),
  };
  return ICON_WIDTH + Math.ceil(widest.length * font.value.charWidth) + IDS_WIDTH;
});

export function marksIn({ offset, end }: Row): GutterMark[] {
  const all = marks.value;
  const indexOf = (from: number): number => firstIndex(all.length, (index) => all[index].offset >= from);
  return all.slice(indexOf(offset), indexOf(end));
}

function Label({ row, kind }: { readonly row: Row; readonly kind: RowKind }): JSX.Element {
  const label = kind.label(row);
  if (row.continued) {
    const title = `${label === null ? 'A long line' : `Line ${label}`} continues from byte ${formatCount(row.offset)}`;
    return (
      <span class="label continued" title={title} aria-label={title}>
        <Icon name="indent" />
      </span>
    );
  }
  if (label !== null) return <span class="label">{label}</span>;
  const title = `Line not counted yet, at byte ${formatCount(row.offset)}`;
  return (
    <span class="label unknown" title={title} aria-label={title}>
      ···
    </span>
  );
}

export function Gutter({ line, kind }: { readonly line: Line; readonly kind: RowKind }): JSX.Element {
  const { row } = line;
  const first = line.start === row.offset;
  const own = marksIn(row);
  const ids = [row.pid, row.thread].filter((id) => id !== undefined);
  const title = [
    row.pid !== undefined && `PID ${row.pid}`,
    row.thread !== undefined && `Thread ${row.thread}`,
  ];
  return (
    <div class="gutter" role="rowheader">
      {first && own.length > 0 && (
        <span
          class="gutter-mark"
          role="img"
          style={{ color: themeColor(own[0].color) }}
          title={own.map((mark) => mark.title).join('\n')}
        >
          <Icon name={own[0].icon} />
        </span>
      )}
      {first && <Label row={row} kind={kind} />}
      {ids.length > 0 && (
        <span class="id-marks" title={title.filter(Boolean).join(', ')} aria-hidden="true">
          {ids.map((id) => (
            <span style={{ background: idColor(id) }} />
          ))}
        </span>
      )}
    </div>
  );
}
