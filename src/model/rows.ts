import type { Field, Level } from './log';
import type { Query } from './query';
import type { View } from './view';

/** Positions in a row: UTF-16 indexes into `text`, or in the byte modes indexes into `bytes`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface MarkSpan extends Span {
  /** Index into the request's `marks`. */
  readonly mark: number;
}

export interface FieldSpan extends Span {
  readonly field: Field;
}

/** 0 to 15 are the terminal theme's colours; a string is `#rrggbb`. */
export type AnsiColor = number | string;

export type AnsiEffect = 'bold' | 'dim' | 'italic' | 'underline' | 'strikethrough' | 'reverse';

export interface StyleSpan extends Span {
  readonly foreground?: AnsiColor;
  readonly background?: AnsiColor;
  readonly effects?: readonly AnsiEffect[];
}

/** A line, a piece of a long line, or one row of a byte mode. */
export interface Row {
  readonly offset: number;
  /** Where the next row of the file starts, so the line ending is included. */
  readonly end: number;
  /** From 1. Null while it is not known, and in the byte modes. */
  line: number | null;
  /** Without line ending or escape sequences. In the byte modes, the row as an export writes it. */
  readonly text: string;
  /**
   * For each index into `text`, and for its length, the distance in bytes from `offset`.
   * Absent when that is the index itself.
   */
  readonly columns?: readonly number[];
  /** In the byte modes. */
  readonly bytes?: readonly number[];
  /** The line began in an earlier row. */
  readonly continued?: boolean;
  /** The line goes on in the next row. */
  readonly continues?: boolean;
  /** The file's last row, which has no line ending yet. */
  readonly open?: boolean;
  /** Newest first: where the reversed unit starts. Rows sort by `group` downwards, then `offset` upwards. */
  group?: number;
  /** Shown only because it is near a line that passes the filter. */
  context?: boolean;
  /** The filter hides lines between this row and the one above it. */
  gapAbove?: boolean;
  marks?: MarkSpan[];
  styles?: StyleSpan[];
  /** On the first line of a record. */
  fields?: FieldSpan[];
  /** The record's values, which continuation lines inherit. */
  pid?: string;
  thread?: string;
  level?: Level;
}

/** A byte offset, or the top or bottom of the view as it is shown. */
export type Anchor = number | 'top' | 'bottom';

export interface PageRequest {
  readonly view: View;
  /** Names the row that holds this byte or, where that is hidden, the next one down. */
  readonly anchor: Anchor;
  /** Rows wanted above the anchor row. With `bottom`, the last rows of the view. */
  readonly above: number;
  /** Rows wanted from the anchor row down, itself included. */
  readonly below: number;
  /** Queries to highlight. */
  readonly marks?: readonly Query[];
}

/**
 * Why a page stops on one side. `more`: there may be further rows; ask again from the outermost one (very
 * long rows make a page shorter than was asked). `end`: the view ends here. `pending`: a scan has yet to
 * reach the next row; ask again when it has progressed.
 */
export type PageEdge = 'more' | 'end' | 'pending';

export interface Page {
  /** In the order shown, with nothing of the view left out between them. */
  readonly rows: Row[];
  /** Index of the anchor row; `rows.length` when there is none at or below the anchor. */
  readonly anchorIndex: number;
  readonly top: PageEdge;
  readonly bottom: PageEdge;
  /** The document's `generation` and `size` when these rows were read. */
  readonly generation: number;
  readonly size: number;
}
