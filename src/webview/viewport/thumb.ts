/** Scrollbar arithmetic, on fractions: no element is ever as tall as the file. */
import { clamp } from '../../model/numbers';
import { lastTop, type Extent } from './position';
import type { Line } from './row-kind';
import type { Scale } from './scale';

export interface Thumb {
  /** 0 at the start and 1 at the end, exactly. */
  readonly travel: number;
  /** The part of the whole that is on screen. */
  readonly share: number;
}

/** The text editor's own minimum, in pixels. */
const MIN_THUMB_LENGTH = 20;

export function thumbOf(start: number, shown: number, total: number): Thumb {
  if (total <= shown) return { travel: 0, share: 1 };
  return { travel: clamp(start / (total - shown), 0, 1), share: shown / total };
}

/** Exact in lines when the view is loaded whole, and otherwise by the bytes above and below the screen. */
export function verticalThumb(extent: Extent, top: number, scale: Scale): Thumb {
  const { lines, screen } = extent;
  if (lines.length === 0) return thumbOf(0, 1, 1);
  // Room left below the last line counts as content, so that the rows above stay within reach.
  if (extent.top === 'end' && extent.bottom === 'end') {
    return thumbOf(top, screen, Math.max(lines.length, top + screen));
  }
  const at = (index: number): number => {
    const line: Line = lines[clamp(Math.floor(index), 0, lines.length - 1)];
    return scale.fractionAt(line.start);
  };
  // Averaged over the window, or the thumb would change its length with every long line that passes.
  const share = Math.min(0.5, (Math.abs(at(lines.length) - at(0)) * screen) / lines.length);
  if (extent.top === 'end' && top <= 0) return { travel: 0, share };
  if (extent.bottom === 'end' && top >= lastTop(extent)) return { travel: 1, share };
  return { travel: clamp(at(top) / (1 - share), 0, 1), share };
}

/** Where the thumb is drawn on a track, in pixels. */
export function thumbBox({ travel, share }: Thumb, track: number): { start: number; length: number } {
  const length = Math.min(track, Math.max(MIN_THUMB_LENGTH, share * track));
  return { start: travel * (track - length), length };
}

/** The travel of a thumb that starts at a pixel. */
export function travelAt(start: number, length: number, track: number): number {
  return track > length ? clamp(start / (track - length), 0, 1) : 0;
}
