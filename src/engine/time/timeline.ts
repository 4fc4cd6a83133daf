/** A record's start and its time. */
export interface Stamp {
  readonly offset: number;
  readonly time: number;
}

/** A file as far as times go. */
export interface Timeline {
  readonly size: number;
  /** The timed records that start in `[from, to)`, in file order. */
  stamps(from: number, to: number): Stamp[];
}

/** Some fifty lines: enough for their median to ignore a few that are out of place. */
export const PROBE_BYTES = 8 * 1024;
/** A stretch without times is crossed in growing steps, up to this size. */
const MAX_STEP_BYTES = 256 * 1024;

/** The stamps of the first step from `from` towards `to`, in either direction, that has any. */
export function nearestStamps(timeline: Timeline, from: number, to: number): Stamp[] {
  for (let at = from, step = PROBE_BYTES; at !== to; step = Math.min(step * 2, MAX_STEP_BYTES)) {
    const next = to > from ? Math.min(to, at + step) : Math.max(to, at - step);
    const stamps = timeline.stamps(Math.min(at, next), Math.max(at, next));
    if (stamps.length > 0) return stamps;
    at = next;
  }
  return [];
}

export function medianStamp(stamps: readonly Stamp[]): Stamp | undefined {
  return stamps.toSorted((a, b) => a.time - b.time)[stamps.length >> 1];
}
