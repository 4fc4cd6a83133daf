/** The geometry of text rows, in the byte offsets that the rest of the viewport works with. */
import { formatCount } from '../../../model/format';
import type { Row } from '../../../model/rows';
import { clamp } from '../../../model/numbers';
import type { Line, RowKind } from '../row-kind';
import { indexOfOffset, offsetOfIndex, wordAround, wordStep } from '../../../model/row-text';
import { layOutIn, stopAtIndex, stopNearX, wrapIndexes, type Font, type Stops } from './geometry';

export type TextGeometry = Omit<RowKind, 'Content' | 'pick'>;

/** An estimated count may be this much too low before the gutter has to widen and push the text along. */
const ESTIMATE_HEADROOM = 2;

/** Keeps each row's stops for as long as the row itself is kept. */
export function cachedStops(font: Font): (row: Row) => Stops {
  const known = new WeakMap<Row, Stops>();
  const layOut = layOutIn(font);
  return (row) => {
    const stops = known.get(row) ?? layOut(row.text);
    known.set(row, stops);
    return stops;
  };
}

/** `wrapWidth` is in pixels; null leaves rows whole. */
export function textGeometry(stopsIn: (row: Row) => Stops, wrapWidth: number | null): TextGeometry {
  const stopOf = (row: Row, offset: number): number => stopAtIndex(stopsIn(row), indexOfOffset(row, offset));
  const offsetOf = (row: Row, stop: number): number => offsetOfIndex(row, stopsIn(row).indexes[stop]);
  const rowX = (row: Row, offset: number): number => stopsIn(row).xs[stopOf(row, offset)];
  const x = ({ row, start }: Line, offset: number): number => rowX(row, offset) - rowX(row, start);
  return {
    label: (row) => (row.line === null ? null : formatCount(row.line)),
    labelLength: ({ lineCount, lines }) =>
      formatCount(Math.ceil(lineCount * (lines.state === 'done' ? 1 : ESTIMATE_HEADROOM))).length,
    lines(row) {
      const wraps = wrapWidth === null ? [] : wrapIndexes(row.text, stopsIn(row), wrapWidth);
      const edges = [0, ...wraps, row.text.length].map((index) => offsetOfIndex(row, index));
      // A piece of a long line may hold nothing but escape sequences.
      if (row.continues) edges[edges.length - 1] = row.end;
      return edges.slice(1).map((end, index) => ({ row, start: edges[index], end }));
    },
    step(row, offset, step, backward) {
      const { indexes } = stopsIn(row);
      const stop = stopOf(row, offset);
      if (stop === (backward ? 0 : indexes.length - 1)) return null;
      if (step === 'character') return offsetOf(row, stop + (backward ? -1 : 1));
      const index = wordStep(row.text, indexes[stop], backward);
      const next = stopAtIndex(stopsIn(row), index);
      return offsetOf(row, backward && indexes[next] > index ? next - 1 : next);
    },
    wordAt(row, offset) {
      const { start, end } = wordAround(row.text, indexOfOffset(row, offset));
      const stops = stopsIn(row);
      return { from: offsetOf(row, stopAtIndex(stops, start)), to: offsetOf(row, stopAtIndex(stops, end)) };
    },
    width: (line) => x(line, line.end),
    x,
    offsetAt({ row, start, end }, at) {
      return clamp(offsetOf(row, stopNearX(stopsIn(row), rowX(row, start) + at)), start, end);
    },
  };
}
