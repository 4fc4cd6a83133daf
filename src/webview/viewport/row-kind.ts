/**
 * All that differs between text, hex, bits and base64 rows. Scrolling, the cursor and selection are written
 * once against this. Every position is a byte offset in the file, and every `x` is in pixels from the left
 * edge of a line's content.
 */
import type { ComponentChild, ComponentType } from 'preact';
import type { Row } from '../../model/rows';
import type { DocumentStatus } from '../../model/status';
import type { ByteRange } from '../../model/view';

/** One line on screen: a row, or a wrapped part of one. */
export interface Line {
  readonly row: Row;
  readonly start: number;
  /** The last caret offset on this line. Where a row wraps, it is also the next line's `start`. */
  readonly end: number;
}

export interface LineProps {
  readonly line: Line;
  /** What is selected, cut to the line. `to` passes `line.end` when the line ending is selected too. */
  readonly selected: ByteRange | null;
  readonly caret: number | null;
  /** Only what lies between these two `x` needs to be drawn. */
  readonly left: number;
  readonly right: number;
}

export type Step = 'character' | 'word';

export interface RowKind {
  /** Draws a line's content. It is drawn again only when one of its props, or the kind itself, changes. */
  readonly Content: ComponentType<LineProps>;
  /** Drawn above the rows, in line with their content. */
  readonly heading?: ComponentChild;
  /** The text in the gutter, or null while it is not known. */
  label(row: Row): string | null;
  /** Characters to keep free for the longest label in the file. */
  labelLength(status: DocumentStatus): number;
  /** The row as one line, or as several when wrapped. A row without a line ending ends at `row.end`. */
  lines(row: Row): readonly Line[];
  /** The next caret offset within the row, or null from its edge. */
  step(row: Row, offset: number, step: Step, backward: boolean): number | null;
  /** What a double click selects. */
  wordAt(row: Row, offset: number): ByteRange;
  width(line: Line): number;
  x(line: Line, offset: number): number;
  /** The caret offset nearest to `x`. */
  offsetAt(line: Line, x: number): number;
  /** For a kind whose pointer takes whole bytes: a click lands before this one, and a drag includes it. */
  byteAt?(line: Line, x: number): number;
  /** Told where a button goes down, before the caret is placed. */
  press?(x: number): void;
  /** Overrides `offsetAt` for the pointer, for content that only the browser can measure. */
  pick?(line: Line, clientX: number, clientY: number): number | null;
}
