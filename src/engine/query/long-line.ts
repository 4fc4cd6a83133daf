// A line too long to decode whole is searched in windows, with `matchReach` bytes of context on each side.
// Most windows are settled by the query's needles, and are never decoded.
import { indexOfOffset } from '../../model/row-text';
import { heap, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { ESCAPE_BYTE } from '../text/ansi';
import { endingUnits } from '../text/line-ending';
import { visibleText } from '../text/visible-text';
import { DEFAULT_TUNING } from '../tuning';
import type { LineMatcher } from './line-matcher';
import { needleLength } from './needle-table';
import { type HitVisitor, visitMatches } from './text-hits';

const WINDOW = reserve(DEFAULT_TUNING.blockSize + 2 * DEFAULT_TUNING.matchReach);

type Outcome = 'stopped' | 'line ended' | 'goes on';

export class LongLine {
  /** No hit may start before this, where the last one ended. */
  private resume = 0;

  constructor(
    private readonly file: OpenFile,
    private readonly matcher: LineMatcher,
    private readonly rawAnsi: boolean,
    private readonly visitor: HitVisitor,
  ) {}

  /** Visits the hits that start in `[from, to)` in the line that holds `from`. True if the visitor stopped. */
  visit(from: number, to: number): boolean {
    const { blockSize } = this.file.tuning;
    for (let at = from; at < to; at += blockSize) {
      const stop = Math.min(to, at + blockSize);
      const outcome = this.byNeedles(at, stop) ?? this.byRegex(at, stop);
      if (outcome !== 'goes on') return outcome === 'stopped';
    }
    return false;
  }

  /** Null where the needles cannot be sure. */
  private byNeedles(at: number, stop: number): Outcome | null {
    const { file, matcher } = this;
    const { source, codec, kernels, tuning } = file;
    const length = stop - at + tuning.matchReach;
    // An escape sequence that began before the window may hide its first bytes.
    const before = Math.min(at - file.lines.first, tuning.matchReach);
    if (!matcher.hasNeedles || at + length >= source.size) return null;
    const bytes = heap.subarray(WINDOW, WINDOW + before + length);
    source.read(bytes, at - before);
    if (matcher.meetsFoldingLetter(codec, bytes)) return null;
    const end = WINDOW + bytes.length / codec.unit;
    if (codec.unit === 2) kernels.narrowUnits(WINDOW, end - WINDOW, WINDOW, codec.bigEndian);
    const start = WINDOW + before / codec.unit;
    if (heap.subarray(WINDOW, end).includes(ESCAPE_BYTE)) return null;
    if (heap.subarray(start, end).includes(endingUnits(file.format).terminator)) return null;
    if (!matcher.occursIn(kernels, start, end)) return 'goes on';

    const needle = codec.asciiTrails ? 0 : matcher.exactNeedle;
    if (needle === 0) return null;
    for (let next = start + Math.max(0, this.resume - at) / codec.unit; ;) {
      const found = kernels.findNeedle(next, end, needle);
      const offset = at + (found - start) * codec.unit;
      if (found === 0 || offset >= stop) return 'goes on';
      next = found + needleLength(needle);
      this.resume = at + (next - start) * codec.unit;
      if (this.visitor(offset, this.resume, true)) return 'stopped';
    }
  }

  private byRegex(at: number, stop: number): Outcome {
    const { lines, codec, tuning } = this.file;
    const start = lines.start(at, tuning.matchReach);
    const low = start < 0 ? lines.charStart(at - tuning.matchReach) : start;
    const end = lines.end(at, stop + tuning.matchReach);
    const high = end < 0 ? lines.charStart(stop + tuning.matchReach) : lines.contentEnd(low, end);
    let outcome: Outcome = end >= 0 && end <= stop ? 'line ended' : 'goes on';
    const bytes = lines.cache.bytes(low, high);
    const text = visibleText(codec, bytes, 0, bytes.length, this.rawAnsi);
    const index = indexOfOffset({ ...text, offset: low }, Math.max(at, this.resume));
    visitMatches(this.matcher.globalRegex, text, low, index, (offset, hitEnd) => {
      if (offset >= stop && outcome === 'goes on') return true;
      this.resume = hitEnd;
      if (offset >= at && this.visitor(offset, hitEnd, true)) outcome = 'stopped';
      return outcome === 'stopped';
    });
    return outcome;
  }
}
