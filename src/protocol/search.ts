/** The find box, the filter's chips, Follow and the banner. */
import type { Query } from '../model/query';
import type { ScanStatus } from '../model/status';
import { request } from './declare';
import { isQuery } from './model-shapes';
import { isBoolean, isString, object } from './shape';

export const EMPTY_QUERY: Query = { pattern: '', kind: 'text', matchCase: false, wholeWord: false };

export interface FindParams {
  readonly query: Query;
  /** The search starts at the cursor if so, and otherwise at the top of the screen. */
  readonly cursorOnScreen: boolean;
}

export const SEARCH_REQUESTS = {
  /** The user has typed in the find box or changed a toggle. */
  find: request<FindParams>(object({ query: isQuery, cursorOnScreen: isBoolean })),
  /** The user has scrolled away from the newest row, or back to it. */
  followPaused: request<{ paused: boolean }>(object({ paused: isBoolean })),
  dismissNotice: request<{ id: string }>(object({ id: isString })),
};

export interface FindStatus {
  /** Why the query in the box cannot run. */
  readonly problem: string | null;
  /** The count of hits in the whole file. Null while nothing is being looked for. */
  readonly scan: ScanStatus | null;
  /** Which hit is selected, from 1, in the order shown. Null if none is, or while that is not known. */
  readonly rank: number | null;
  /** A hit to go to is being looked for. */
  readonly seeking: boolean;
  /** The view hides every hit. */
  readonly allHidden: boolean;
}

export interface Notice {
  /** A later notice with the same id takes this one's place. */
  readonly id: string;
  readonly severity: 'info' | 'warning';
  readonly text: string;
  /** Links, each of which runs a viewer command. */
  readonly actions?: readonly { readonly label: string; readonly command: string }[];
}

export interface SearchEvents {
  findStatus: FindStatus;
  /** Oldest first. */
  findHistory: readonly string[];
  /** A command has changed what the box holds, or wants the focus there. */
  findBox: { readonly query: Query; readonly focus: boolean };
  /** Opens the editor of a new term, or moves the focus to the chips. */
  chipAction: 'keep' | 'hide' | 'focus';
  /** What has arrived since Follow was paused, in words. */
  newLines: string | null;
  notices: readonly Notice[];
}
