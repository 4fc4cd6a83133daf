// The worker's side of exporting or copying a view: the file's own bytes, for the lines or groups that start
// in one piece of a stretch.
import type { ByteRange, View } from '../../model/view';
import type { TableData } from '../scan/block-table';
import { heap, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { DEFAULT_TUNING } from '../tuning';
import type { Stretch } from '../view/stretches';
import { PieceBuffer } from './piece-buffer';
import { clipRuns, groupBounds, reverseRuns, shownRuns } from './view-runs';

export interface ViewPiece extends ByteRange {
  readonly stretch: Stretch;
  /** Runs left over from an earlier try at this piece, which had no room for them. */
  readonly rest?: readonly number[];
}

export interface ViewBytes {
  readonly bytes: Uint8Array;
  /** To be asked for again, with the piece. Only a very long line leaves any. */
  readonly rest: number[];
  /** How many of `bytes` come up to and including an unterminated last line of the file, or -1. */
  readonly openEnd: number;
}

/** What one task copies at most, in lengths of `lineLimit`. */
const ROOM = 4;
/** More runs than this are cut from one read of all that they span. */
const FEW_RUNS = 8;

/** The bytes spanned, and the runs cut from them. */
const SPANNED = reserve(ROOM * DEFAULT_TUNING.lineLimit);
const CUT = reserve(ROOM * DEFAULT_TUNING.lineLimit);

function runsOf(
  file: OpenFile,
  view: View,
  table: TableData | null,
  { from, to, stretch }: ViewPiece,
): number[] {
  const { lines } = file;
  // The first piece also takes the line that the stretch starts in.
  const start = from === stretch.from ? lines.start(from) : from;
  let runs: number[] = [];
  if (stretch.reversed) {
    const bounds = groupBounds(file, view.reversal, start, to, from === stretch.from);
    if (bounds.length > 0)
      runs = reverseRuns(shownRuns(file, view, table, bounds[0], bounds[bounds.length - 1]), bounds);
  } else if (!view.filter) {
    runs = [from, to];
  } else {
    const first = lines.startWithin(start, to);
    if (first >= 0) runs = shownRuns(file, view, table, first, lines.end(to - 1));
  }
  return clipRuns(runs, stretch.from, stretch.to);
}

function copyRuns(
  { source, kernels }: OpenFile,
  runs: readonly number[],
  out: PieceBuffer,
  room: number,
): void {
  let low = Infinity;
  let high = 0;
  for (let index = 0; index < runs.length; index += 2) {
    low = Math.min(low, runs[index]);
    high = Math.max(high, runs[index + 1]);
  }
  if (runs.length <= 2 * FEW_RUNS || high - low > room) {
    for (let index = 0; index < runs.length; index += 2)
      source.read(out.extend(runs[index + 1] - runs[index]), runs[index]);
    return;
  }
  source.read(heap.subarray(SPANNED, SPANNED + high - low), low);
  let end = CUT;
  for (let index = 0; index < runs.length; index += 2) {
    end = kernels.copyRun(SPANNED + runs[index] - low, runs[index + 1] - runs[index], end);
  }
  out.append(heap.subarray(CUT, end));
}

export function viewPiece(
  file: OpenFile,
  args: { view: View; table: TableData | null; piece: ViewPiece; buffer: SharedArrayBuffer },
): ViewBytes {
  const runs = args.piece.rest ? [...args.piece.rest] : runsOf(file, args.view, args.table, args.piece);
  const room = ROOM * file.tuning.lineLimit;
  let rest: number[] = [];
  let openEnd = -1;
  for (let index = 0, length = 0; index < runs.length; index += 2) {
    length += runs[index + 1] - runs[index];
    if (length > room) {
      const cut = runs[index + 1] - (length - room);
      rest = [cut, ...runs.splice(index + 1, Infinity, cut)];
    } else if (runs[index + 1] === file.source.size && file.lines.endsOpen()) {
      openEnd = length;
    }
  }
  const out = new PieceBuffer(args.buffer);
  copyRuns(file, runs, out, room);
  return { bytes: out.bytes, rest, openEnd };
}
