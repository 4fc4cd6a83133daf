/** The histogram. */
import type { Histogram } from '../model/histogram';
import { request } from './declare';
import { isNumber, object } from './shape';

export const TIME_REQUESTS = {
  goToTime: request<{ time: number }>(object({ time: isNumber })),
  /** Both ends are included. */
  filterByTime: request<{ since: number; until: number }>(object({ since: isNumber, until: isNumber })),
};

export interface HistogramStatus {
  readonly open: boolean;
  /** Null until the samples are in. */
  readonly histogram: Histogram | null;
  /** The file is too large, or too costly to read, to be counted unasked. */
  readonly countWithheld: boolean;
  /** Why there are no bars, or why their count stopped short. */
  readonly problem: string | null;
}

export interface TimeEvents {
  /** Null where there can be none: the lines have no times, or bytes are shown. */
  histogram: HistogramStatus | null;
  /** The time of the first row on screen. */
  timeOnScreen: number | null;
  /** Moves the keyboard focus to the bars. */
  focusHistogram: null;
}
