import { MAX_HEADER_BYTES } from '../tokens';

/** Detection runs cold at every open. This many lines tell a column from a coincidence within a few milliseconds. */
const MAX_LINES = 128;
/** Lines are taken in bursts of neighbours, because only neighbours show that a number is a counter. */
const BURST = 4;

/** A sampled line's header. `text` has one character for each byte, so the two share their indexes. */
export interface SampleLine {
  readonly bytes: Uint8Array;
  readonly text: string;
}

/** At most `limit` items in their order, spread evenly from the first to the last. */
export function spread<T>(items: readonly T[], limit: number = MAX_LINES): readonly T[] {
  if (items.length <= limit) return items;
  const bursts = Math.floor(limit / BURST);
  return Array.from({ length: bursts }, (_, burst) => {
    const start = Math.floor((burst * (items.length - BURST)) / (bursts - 1));
    return items.slice(start, start + BURST);
  }).flat();
}

export function toSampleLine(line: string): SampleLine {
  const bytes = Buffer.from(line.slice(0, MAX_HEADER_BYTES));
  return { bytes, text: bytes.toString('latin1') };
}

/** The part of `items`, from 0 to 1, for which `test` holds. */
export function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export const shareMatching = (texts: readonly string[], pattern: RegExp): number =>
  share(texts, (text) => pattern.test(text));

/** The most frequent item and its share. */
export function commonest<T>(items: readonly T[]): { readonly item: T | undefined; readonly share: number } {
  const counts = new Map<T, number>();
  let best: T | undefined;
  let most = 0;
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (count > most) {
      best = item;
      most = count;
    }
  }
  return { item: best, share: most / Math.max(1, items.length) };
}
