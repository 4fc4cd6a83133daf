/**
 * How bytes are spread along the scrollbar. The thumb and the ruler's marks share one scale, so dragging the
 * thumb to a mark shows what it marks.
 */
import { clamp, firstIndex } from '../../model/numbers';
import type { Line } from './row-kind';

export interface Scale {
  /** From 0 at the top of the view to 1 at its bottom. */
  fractionAt(offset: number): number;
  offsetAt(fraction: number): number;
}

/**
 * Gives each of equal buckets of `[0, size)` room in proportion to its weight, from `floor` on. With a
 * filter's density as the weights, lines that all lie in one corner of the file still fill the scrollbar.
 */
export function byteScale(
  floor: number,
  size: number,
  reversed: boolean,
  density?: readonly number[],
): Scale {
  const bucketAt = (offset: number, count: number): number => (size > 0 ? (offset / size) * count : 0);
  const weights = density?.some((weight, index) => weight > 0 && index + 1 > bucketAt(floor, density.length))
    ? density
    : [1];
  const sums = [0];
  for (const weight of weights) sums.push(sums[sums.length - 1] + weight);
  const weightBefore = (offset: number): number => {
    const bucket = clamp(bucketAt(offset, weights.length), 0, weights.length);
    const index = Math.min(Math.floor(bucket), weights.length - 1);
    return sums[index] + (bucket - index) * weights[index];
  };
  const hidden = weightBefore(floor);
  const total = sums[weights.length] - hidden;
  const shown = (fraction: number): number => (reversed ? 1 - fraction : fraction);
  return {
    fractionAt: (offset) => shown(total > 0 ? clamp((weightBefore(offset) - hidden) / total, 0, 1) : 0),
    offsetAt(fraction) {
      const weight = hidden + shown(clamp(fraction, 0, 1)) * total;
      const index = firstIndex(weights.length - 1, (bucket) => sums[bucket + 1] > weight);
      const within = weights[index] > 0 ? (weight - sums[index]) / weights[index] : 0;
      return clamp(Math.round(((index + within) / weights.length) * size), floor, Math.max(floor, size - 1));
    },
  };
}

/** For a view that is loaded whole: every line gets the same room, as in the text editor. */
export function lineScale(lines: readonly Line[], screen: number): Scale {
  const room = Math.max(lines.length, screen);
  const byOffset = lines.map(({ start }, index) => ({ start, index })).sort((a, b) => a.start - b.start);
  return {
    fractionAt(offset) {
      const after = firstIndex(byOffset.length, (index) => byOffset[index].start > offset);
      return ((byOffset.at(Math.max(0, after - 1))?.index ?? 0) + 0.5) / room;
    },
    offsetAt: (fraction) => lines.at(clamp(Math.floor(fraction * room), 0, lines.length - 1))?.start ?? 0,
  };
}
