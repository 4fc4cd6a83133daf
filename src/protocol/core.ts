/** The requests and events that every viewer needs. Features declare theirs in files beside this one. */
import type { Query } from '../model/query';
import type { Anchor, Page } from '../model/rows';
import type { DocumentStatus, ScanStatus } from '../model/status';
import type { Selection, View } from '../model/view';
import { request } from './declare';
import { isAnchor, isSelection } from './model-shapes';
import { integer, isBoolean, isOffset, isString, isUnknown, object, optional } from './shape';
import { isStatePatch, type ViewerState } from './state';

/** Several screens of the smallest font on the tallest display. */
export const MAX_PAGE_ROWS = 2000;

export const SAVED_VERSION = 1;

/** What the webview keeps with `setState`, beside its own scroll position and selection. */
export interface Saved {
  readonly version: typeof SAVED_VERSION;
  readonly state: ViewerState;
}

export interface Position {
  /** Offset of the first row on screen. */
  readonly top: number;
  /** The view has no row above that one. Under a filter or Clear View, it need not be the file's first. */
  readonly atTop?: boolean;
  /** The cursor is its `head`. */
  readonly selection: Selection;
}

export interface PositionReport extends Position {
  /** The `serial` of the last reveal that the page has had, if any. */
  readonly revealed?: number;
}

export interface PageParams {
  readonly anchor: Anchor;
  readonly above: number;
  readonly below: number;
}

/** A page of the view and marks that had this `revision`. */
export interface RevisedPage extends Page {
  readonly revision: number;
}

const isRowCount = integer(0, MAX_PAGE_ROWS);

export const CORE_REQUESTS = {
  /** First on every load, with what `getState` gave. The host answers with every published event. */
  ready: request<{ saved: unknown }>(object({ saved: isUnknown })),
  page: request<PageParams, RevisedPage>(object({ anchor: isAnchor, above: isRowCount, below: isRowCount })),
  /** Sent at once when the selection changes, since commands act on it. Scrolling may be throttled. */
  position: request<PositionReport>(
    object({
      top: isOffset,
      atTop: optional(isBoolean),
      selection: isSelection,
      revealed: optional(isOffset),
    }),
  ),
  update: request<Partial<ViewerState>>(isStatePatch),
  /** Runs one of the extension's viewer commands on this viewer. No arguments: they can name files to write. */
  command: request<{ id: string }>(object({ id: isString })),
};

export interface Mark {
  readonly query: Query;
  /** `find`, a term of the filter, or a pin's colour. */
  readonly style: 'find' | 'term' | number;
}

export interface Presentation {
  readonly state: ViewerState;
  readonly view: View;
  /** A row's `MarkSpan.mark` is an index into these. */
  readonly marks: readonly Mark[];
  /** Rises whenever `view` or `marks` change. Pages of an older revision are stale. */
  readonly revision: number;
}

/** The `editor.*` settings of the same names. */
export interface EditorSettings {
  readonly fontFamily: string;
  readonly fontSize: number;
  readonly fontWeight: string;
  /** On, off, or a value for `font-feature-settings`. */
  readonly fontLigatures: boolean | string;
  readonly letterSpacing: number;
  readonly tabSize: number;
  /** As `editor.lineHeight`: 0 is automatic, below 8 a multiple of the font size, otherwise pixels. */
  readonly lineHeight: number;
  readonly mouseWheelScrollSensitivity: number;
  readonly fastScrollSensitivity: number;
  readonly smoothScrolling: boolean;
  readonly cursorBlinking: string;
}

/** Why there is nothing to show. */
export interface Failure {
  readonly message: string;
  /** Buttons, each of which runs a viewer command. */
  readonly actions: readonly { readonly label: string; readonly command: string }[];
}

export interface Reveal {
  readonly anchor: Anchor;
  /** `auto` scrolls only if the row is off screen, and then centres it. */
  readonly place: 'auto' | 'center' | 'top';
  /** Replaces the selection. With `top` or `bottom`, an empty one moves to the line there. */
  readonly selection?: Selection;
  /** Moves the keyboard focus to the rows. */
  readonly focus?: boolean;
}

/** Marks along the scrollbar. */
export interface RulerLane {
  /** A theme colour's id, such as `editorOverviewRuler.findMatchForeground`. */
  readonly color: string;
  readonly side: 'left' | 'center' | 'right';
  /** Counts for equal slices of the file's bytes, from its start. */
  readonly density: readonly number[];
}

/** Slices in a lane: about one for every two pixels of a tall window. */
export const RULER_BUCKETS = 512;

/** An icon beside the row that holds `offset`. */
export interface GutterMark {
  readonly offset: number;
  /** A codicon's name. */
  readonly icon: string;
  /** A theme colour's id. */
  readonly color: string;
  readonly title: string;
}

export interface CoreEvents {
  presentation: Presentation;
  /** Null until the file is open. Sent again as any scan progresses, which is when to ask for pending rows. */
  status: DocumentStatus | null;
  failure: Failure | null;
  settings: EditorSettings;
  /** Each by the name of its publisher. */
  ruler: Readonly<Record<string, RulerLane>>;
  gutter: Readonly<Record<string, readonly GutterMark[]>>;
  /** The filter's scan, with its passing lines for each slice of the file. Null without a filter. */
  filter: { readonly status: ScanStatus; readonly density: readonly number[] } | null;
  /** `serial` rises with each reveal that selects. */
  reveal: Reveal & { readonly serial: number };
  action: 'selectAll' | 'focusRows';
}
