/**
 * Draws text rows. The selection and the caret are elements in the flow of the text and not boxes laid over
 * it, so they are right in any script and direction without a measurement.
 */
import type { JSX } from 'preact';
import type { Row } from '../../../model/rows';
import { markLook } from '../marks';
import { clamp } from '../../../model/numbers';
import type { Line, LineProps, RowKind } from '../row-kind';
import { indexOfOffset, offsetOfIndex } from '../../../model/row-text';
import { ansiLook } from './ansi-look';
import { shownAs, stopAtIndex, stopNearX, type Stops } from './geometry';
import { piecesOf, type Piece } from './pieces';
import { textGeometry } from './text-rows';
import './text.css';

function drawPiece(row: Row, piece: Piece, current: boolean, stops: Stops): JSX.Element {
  const { start, end, type, field, mark } = piece;
  const ansi = piece.style && ansiLook(piece.style);
  const marked = mark && markLook(mark.mark, current);
  const classes = [
    type !== 'text' && type,
    piece.selected && 'selected',
    field && `field-${field.field}`,
    field?.field === 'level' && row.level && `level-${row.level}`,
    marked?.class,
    ...(ansi?.classes ?? []),
  ];
  const style: Record<string, string> = { ...ansi?.style, ...marked?.style };
  let text = row.text.slice(start, end);
  if (type === 'tab')
    style.width = `${stops.xs[stopAtIndex(stops, end)] - stops.xs[stopAtIndex(stops, start)]}px`;
  else if (type !== 'text') text = text.split('').map(shownAs).join('');
  return (
    <span
      class={classes.filter(Boolean).join(' ') || undefined}
      style={style}
      data-start={start}
      data-end={end}
    >
      {text}
    </span>
  );
}

export function textKind(stopsIn: (row: Row) => Stops, wrapWidth: number | null): RowKind {
  function Content({ line, selected, caret, left, right }: LineProps): JSX.Element {
    const { row } = line;
    const stops = stopsIn(row);
    const stopOf = (offset: number): number => stopAtIndex(stops, indexOfOffset(row, offset));
    const indexOf = (offset: number): number => stops.indexes[stopOf(offset)];
    const [first, last] = [stopOf(line.start), stopOf(line.end)];
    const stopNear = (x: number): number => clamp(stopNearX(stops, stops.xs[first] + x), first, last);
    const from = stopNear(left);
    const drawn = { start: stops.indexes[from], end: stops.indexes[stopNear(right)] };
    const span = selected && { start: indexOf(selected.from), end: indexOf(Math.min(selected.to, line.end)) };
    const caretIndex = caret === null ? null : indexOf(caret);
    const isCurrent = ({ mark }: Piece): boolean =>
      !!mark &&
      span?.start === Math.max(mark.start, stops.indexes[first]) &&
      span.end === Math.min(mark.end, stops.indexes[last]);
    const caretAt = (index: number): JSX.Element | false =>
      index === caretIndex && <span key={caret} class="caret" />;
    const endsLine = drawn.end === row.text.length && !row.continues;
    return (
      <span class="text" style={{ marginLeft: `${stops.xs[from] - stops.xs[first]}px` }}>
        {piecesOf(row, drawn, span, caretIndex).flatMap((piece) => [
          caretAt(piece.start),
          drawPiece(row, piece, isCurrent(piece), stops),
        ])}
        {caretAt(drawn.end)}
        {endsLine && selected && selected.to > line.end && <span class="selected line-ending" />}
      </span>
    );
  }

  /** Letters that join or run from right to left are not where their widths would put them. */
  function pick({ row, start, end }: Line, clientX: number, clientY: number): number | null {
    if (!/[\u0590-\u1cff\ufb1d-\ufefc]/.test(row.text)) return null;
    // Deprecated, but its successor is newer than VS Code 1.90.
    const range = document.caretRangeFromPoint(clientX, clientY);
    const piece = range?.startContainer.parentElement;
    if (!range || piece?.dataset.start === undefined || piece.matches('.controls, .spelled')) return null;
    const index = Math.min(Number(piece.dataset.start) + range.startOffset, Number(piece.dataset.end));
    const stops = stopsIn(row);
    return clamp(offsetOfIndex(row, stops.indexes[stopAtIndex(stops, index)]), start, end);
  }

  return { ...textGeometry(stopsIn, wrapWidth), Content, pick };
}
