// Cutting long lines at positions that follow from the offset alone, so that no cut needs the start of its
// line. A line is cut at each multiple of the grid that has a whole grid's length of the line before it.
import type { ByteRange } from '../../model/view';
import type { OpenFile } from '../scan/open-file';
import { ESCAPE_BYTE, splitEscapes } from './ansi';
import { MAX_COMPANIONS } from './line-ending';

/** A cut moves back to keep an escape sequence of up to this many bytes whole. */
const MAX_ESCAPE_BYTES = 256;

function beforeEscape(file: OpenFile, cut: number): number {
  const { lines, codec, tuning } = file;
  const reach = Math.min(MAX_ESCAPE_BYTES, tuning.rowBytes / 2);
  for (let at = cut - codec.unit; at > cut - reach; at -= codec.unit) {
    if (!lines.holds(at, ESCAPE_BYTE)) continue;
    const bytes = lines.cache.bytes(at, Math.min(at + MAX_ESCAPE_BYTES, lines.size));
    const sequence = splitEscapes(codec.decode(bytes, 0, bytes.length)).at(0);
    return sequence?.start === 0 && at + sequence.end * codec.unit > cut ? at : cut;
  }
  return cut;
}

/** The cut that belongs to this multiple of the grid, or -1. */
function cutAt(file: OpenFile, point: number, grid: number): number {
  const { lines, codec } = file;
  if (point >= lines.size || point - grid < lines.first || lines.start(point, grid - 1) >= 0) return -1;
  const end = lines.end(point, point + (MAX_COMPANIONS + 1) * codec.unit);
  if (end >= 0 && lines.contentEnd(point - grid, end) <= point) return -1;
  return beforeEscape(file, lines.charStart(point));
}

/** The whole line that holds `offset`, or for a line longer than `grid` the piece of it that does. */
export function pieceAt(file: OpenFile, offset: number, grid: number): ByteRange {
  const { lines, tuning } = file;
  offset = Math.max(offset, lines.first);
  const point = offset - (offset % grid);
  const slack = tuning.rowBytes;
  const start = lines.start(offset, 2 * grid + slack);
  const end = lines.end(offset, point + 2 * grid + slack);
  if (start >= 0 && end >= 0 && end - start <= grid) return { from: start, to: end };
  let from = start;
  let to = end < 0 ? Infinity : end;
  for (let at = point - grid; at <= point + 2 * grid && at < to; at += grid) {
    const cut = at > start ? cutAt(file, at, grid) : -1;
    if (cut > offset) to = cut;
    else from = Math.max(from, cut);
  }
  return { from, to };
}

export function rowAt(file: OpenFile, offset: number): ByteRange {
  return pieceAt(file, offset, file.tuning.rowBytes);
}
