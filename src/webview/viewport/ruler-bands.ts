/** Turns a lane's counts by byte into bands of pixels along the scrollbar. */
import { clamp } from '../../model/numbers';
import type { Scale } from './scale';

export interface Band {
  readonly top: number;
  height: number;
  /** Up to 1 where the lane is densest. */
  readonly strength: number;
}

export interface ShownBytes {
  readonly size: number;
  readonly floor: number;
  /** The filter's passing lines, by the same kind of slices. */
  readonly passing?: readonly number[];
}

/** The height of a cell in pixels, and so of the smallest mark. */
const CELL = 3;
/** Few enough that neighbouring cells merge, and the faintest still plain to see. */
const STRENGTHS = [0.55, 0.7, 0.85, 1];

export function rulerBands(
  density: readonly number[],
  shown: ShownBytes,
  scale: Scale,
  track: number,
): Band[] {
  const { size, floor, passing } = shown;
  const cells = new Float64Array(Math.max(1, Math.floor(track / CELL)));
  const cellAt = (offset: number): number =>
    clamp(Math.floor(scale.fractionAt(offset) * cells.length), 0, cells.length - 1);
  density.forEach((count, slice) => {
    const from = Math.floor((slice / density.length) * size);
    const to = Math.ceil(((slice + 1) / density.length) * size);
    const hidden = to <= floor || passing?.[Math.floor((slice / density.length) * passing.length)] === 0;
    if (count <= 0 || hidden) return;
    const ends = [cellAt(from), cellAt(to - 1)];
    for (let cell = Math.min(...ends); cell <= Math.max(...ends); cell++)
      cells[cell] = Math.max(cells[cell], count);
  });
  const most = Math.max(...cells);
  const bands: Band[] = [];
  cells.forEach((count, cell) => {
    if (count === 0) return;
    const strength = STRENGTHS[Math.ceil(Math.sqrt(count / most) * STRENGTHS.length) - 1];
    const last = bands.at(-1);
    if (last?.strength === strength && last.top + last.height === cell * CELL) last.height += CELL;
    else bands.push({ top: cell * CELL, height: CELL, strength });
  });
  return bands;
}
