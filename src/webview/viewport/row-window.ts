/** The rows that the webview holds: one unbroken run of the view, grown and cut at its two edges. */
import type { Page, PageEdge, Row } from '../../model/rows';
import type { View } from '../../model/view';
import type { Mark, Presentation } from '../../protocol/core';
import { comparePlaces, placeIn } from './place';

export type Side = 'top' | 'bottom';

export interface RowWindow {
  /** What the rows were read for. They stay on screen until those of a newer presentation arrive. */
  readonly view: View;
  readonly marks: readonly Mark[];
  readonly revision: number;
  readonly rows: readonly Row[];
  readonly top: PageEdge;
  readonly bottom: PageEdge;
  readonly generation: number;
  /** The file's size when the newest of these rows were read. */
  readonly size: number;
}

export type Subject = Pick<Presentation, 'view' | 'marks' | 'revision'>;

export function windowOf({ view, marks, revision }: Subject, page: Page): RowWindow {
  const { rows, top, bottom, generation, size } = page;
  return { view, marks, revision, rows, top, bottom, generation, size };
}

export function isReversed(view: View): boolean {
  return view.mode === 'text' && view.reversal !== 'none';
}

/** Where appended lines appear. */
export function newestSide(view: View): Side {
  return isReversed(view) ? 'top' : 'bottom';
}

export function outermostRow(window: RowWindow, side: Side): Row | undefined {
  return window.rows.at(side === 'top' ? 0 : -1);
}

export function holdsWholeView(window: RowWindow): boolean {
  return window.top === 'end' && window.bottom === 'end';
}

/** Whether an append can change these rows, or what lies just beyond them. */
export function isProvisional(window: RowWindow): boolean {
  return window[newestSide(window.view)] !== 'more' || window.rows.some((row) => row.end >= window.size);
}

/** Adds a page that was read outwards from the outermost row of one side. */
export function extended(window: RowWindow, side: Side, page: Page): RowWindow {
  const edge = outermostRow(window, side);
  const sign = side === 'top' ? -1 : 1;
  const beyond = page.rows.filter((row) => !edge || sign * comparePlaces(placeIn(row), placeIn(edge)) > 0);
  const rows = side === 'top' ? [...beyond, ...window.rows] : [...window.rows, ...beyond];
  const keepsSize = side !== newestSide(window.view) || window.rows.some((row) => row.end >= window.size);
  return { ...window, rows, [side]: page[side], size: keepsSize ? window.size : page.size };
}

/** Keeps the rows from `first` to `last`, both included. */
export function trimmed(window: RowWindow, first: Row, last: Row): RowWindow {
  const from = window.rows.indexOf(first);
  const to = window.rows.indexOf(last) + 1;
  if (from === 0 && to === window.rows.length) return window;
  return {
    ...window,
    rows: window.rows.slice(from, to),
    top: from > 0 ? 'more' : window.top,
    bottom: to < window.rows.length ? 'more' : window.bottom,
  };
}

export function rowHolding(rows: readonly Row[], offset: number): Row | undefined {
  return rows.find((row) => row.offset <= offset && offset < row.end);
}
