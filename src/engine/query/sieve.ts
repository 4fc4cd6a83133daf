// Applies a filter's terms to the lines of a range. Counting, paging and exporting all come through here.
import type { TextTerm } from '../../model/filter';
import { Chunk, MAX_CHUNK_LINES } from '../scan/chunk';
import { heap, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import type { Criteria } from './criteria';
import { type FieldTerm, FieldTerms } from './field-terms';
import { matcherFor } from './line-matcher';
import { CONTINUES, LineValues } from './line-values';
import { LongLine } from './long-line';
import type { RecordReader } from './records';

export interface SieveVisitor {
  /** Takes each passing line in order. `end` is -1 for a long line, whose end may be far away. */
  line(start: number, end: number): void;
  /** Takes a chunk's lines from `first` on at once, instead of `line`: a byte each at `marks`, 1 if it passes. */
  lines?(chunk: Chunk, first: number, marks: number): void;
  chunk?(chunk: Chunk): void;
  /** Whether the long line at `start` passes, if that is known without reading it. */
  longVerdict?(start: number): boolean | undefined;
}

const KEEP = reserve(MAX_CHUNK_LINES);
/** For each line of a chunk: whether it may still pass, and which terms match it. */
const keep = heap.subarray(KEEP, KEEP + MAX_CHUNK_LINES);
const matched = new Int32Array(MAX_CHUNK_LINES);

/** One run over one range. */
export class Sieve {
  /** After `run`: the offset from which an append could change the result, or Infinity. */
  unsettledFrom = Infinity;
  private readonly textTerms: TextTerm[];
  private readonly fieldTerms: FieldTerms;
  private readonly lineValues: LineValues | null;
  private readonly records: RecordReader | null;
  private readonly wholeRecords: boolean;
  /** The record being gathered: its lines' bounds, the terms it has matched, and a verdict that overrides them. */
  private bounds: number[] = [];
  private recordMatched = 0;
  private recordVerdict: boolean | undefined;

  constructor(
    private readonly file: OpenFile,
    private readonly criteria: Criteria,
    private readonly from: number,
    private readonly to: number,
    private readonly visitor: SieveVisitor,
  ) {
    this.textTerms = criteria.terms.filter((term) => term.type === 'text');
    this.fieldTerms = new FieldTerms(
      criteria.terms.filter((term): term is FieldTerm => term.type !== 'text'),
    );
    const gathers = criteria.wholeRecords && this.textTerms.length > 0;
    const { columns, prefilter, isEmpty } = this.fieldTerms;
    this.lineValues = gathers || !isEmpty ? new LineValues(file, columns, prefilter) : null;
    this.records = this.lineValues?.records ?? null;
    this.wholeRecords = gathers && this.records !== null;
  }

  run(): void {
    const { lines } = this.file;
    const first = lines.startWithin(this.from, this.to);
    if (first < 0) return;
    const head = this.records?.headOf(first) ?? -1;
    let last = first;
    let open = false;
    let end = first;
    for (const chunk = new Chunk(this.file, head < 0 ? first : head, this.stop()); chunk.next();) {
      this.visitor.chunk?.(chunk);
      this.markRecords(chunk);
      if (this.wholeRecords) this.gather(chunk);
      else this.sift(chunk);
      last = chunk.offset(chunk.count - 1);
      end = chunk.end(chunk.count - 1);
      open = end === lines.size && lines.endsOpen();
    }
    if (open) this.unsettledFrom = last;
    if (!this.wholeRecords) return;
    this.closeRecord();
    // The last record may yet gain a line, and an unfinished line below it may yet turn out to be one.
    if (lines.end(end, end + this.file.tuning.lineLimit) === lines.size)
      this.unsettledFrom = Math.min(
        last,
        Math.max(this.lineValues?.head ?? 0, last - this.file.tuning.recordReach),
      );
  }

  /** Where the range must be read to: past `to` when its last record goes on. */
  private stop(): number {
    const { lines, tuning } = this.file;
    if (!this.records || !this.wholeRecords || this.to >= lines.size) return this.to;
    const last = lines.start(this.to - 1, tuning.recordReach);
    const head = last < 0 ? -1 : this.records.headOf(last);
    return head < 0 ? this.to : Math.max(this.to, this.records.lastLineOf(head) + 1);
  }

  /** Fills `keep` from the field terms. */
  private markRecords(chunk: Chunk): void {
    const { lineValues } = this;
    const { count } = chunk;
    keep.fill(1, 0, count);
    if (!lineValues) return;
    lineValues.read(chunk, count);
    for (const [column, values] of lineValues.values.entries()) {
      if (column === 0) keep.set(values.subarray(0, count));
      else for (let line = 0; line < count; line++) keep[line] &= values[line];
    }
  }

  /** 1 for each line still in `keep` that the term's query matches. */
  private mark(chunk: Chunk, { query }: TextTerm, wanted: Uint8Array | undefined): Uint8Array {
    const { rawAnsi } = this.criteria;
    const matcher = matcherFor(this.file, query);
    if (!chunk.long) return matcher.mark(chunk, rawAnsi, wanted);
    const line = new LongLine(this.file, matcher, rawAnsi, () => true);
    return Uint8Array.of(keep[0] && line.visit(chunk.offset(0), Infinity) ? 1 : 0);
  }

  private longVerdict(chunk: Chunk): boolean | undefined {
    return chunk.long && keep[0] === 1 ? this.visitor.longVerdict?.(chunk.offset(0)) : undefined;
  }

  private sift(chunk: Chunk): void {
    const { count } = chunk;
    const first = chunk.lineFrom(this.from);
    if (first === count) return;
    const verdict = this.longVerdict(chunk);
    if (verdict === false) return;
    let allKept = this.fieldTerms.isEmpty;
    for (const term of verdict ? [] : this.textTerms) {
      const marks = this.mark(chunk, term, allKept ? undefined : keep);
      if (term.exclude) for (let line = 0; line < count; line++) keep[line] ^= marks[line];
      else keep.set(marks);
      allKept = false;
    }
    if (this.visitor.lines && !chunk.long) return this.visitor.lines(chunk, first, KEEP);
    for (let line = first; line < count; line++) {
      if (keep[line] === 1) this.visitor.line(chunk.offset(line), chunk.long ? -1 : chunk.offset(line + 1));
    }
  }

  private gather(chunk: Chunk): void {
    const { count } = chunk;
    const verdict = this.longVerdict(chunk);
    matched.fill(0, 0, count);
    for (const [index, term] of verdict === undefined ? this.textTerms.entries() : []) {
      const marks = this.mark(chunk, term, keep);
      for (let line = 0; line < count; line++) matched[line] |= marks[line] << index;
    }
    for (let line = 0; line < count; line++) {
      if (this.lineValues?.kinds[line] !== CONTINUES) this.closeRecord();
      if (keep[line] === 0) continue;
      this.bounds.push(chunk.offset(line), chunk.long ? -1 : chunk.offset(line + 1));
      this.recordMatched |= matched[line];
      this.recordVerdict = verdict;
    }
  }

  private closeRecord(): void {
    const { bounds, recordMatched } = this;
    if (bounds.length === 0) return;
    const passes =
      this.recordVerdict ??
      this.textTerms.every(({ exclude }, index) => ((recordMatched >> index) & 1) === (exclude ? 0 : 1));
    for (let index = 0; passes && index < bounds.length; index += 2) {
      if (bounds[index] >= this.from && bounds[index] < this.to)
        this.visitor.line(bounds[index], bounds[index + 1]);
    }
    this.bounds = [];
    this.recordMatched = 0;
  }
}
