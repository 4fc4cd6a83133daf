// An id is usually a short number, which turns up in most blocks by chance. So its needles alone rule out
// little, and the few lines that hold one have their fields read.
import type { Term } from '../../model/filter';
import { heap } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { endingUnits, MAX_COMPANIONS } from '../text/line-ending';
import { FieldTerms } from './field-terms';
import { type LineMatcher, matcherFor } from './line-matcher';
import { RecordReader } from './records';

/** Reading more lines than this one by one costs more than sifting the block. */
const MAX_CANDIDATES = 64;

export class IdGlance {
  private readonly ending: ReturnType<typeof endingUnits>;

  private constructor(
    private readonly file: OpenFile,
    private readonly records: RecordReader,
    private readonly terms: FieldTerms,
    readonly matcher: LineMatcher,
  ) {
    this.ending = endingUnits(file.format);
  }

  /** Null unless the terms ask for certain ids, and lines can be read where they lie. */
  static for(file: OpenFile, terms: readonly Term[]): IdGlance | null {
    const fieldTerms = new FieldTerms(terms.filter((term) => term.type !== 'text'));
    const records = fieldTerms.prefilter && file.codec.utf8 ? RecordReader.of(file) : null;
    if (!fieldTerms.prefilter || !records) return null;
    return new IdGlance(file, records, fieldTerms, matcherFor(file, fieldTerms.prefilter.query));
  }

  /** `[start, end)` are the addresses of whole lines without escapes, the first of which is at `offset`. */
  mayPass(start: number, end: number, offset: number): boolean {
    if (start === end) return false;
    const continuesRecord = !this.readLineAt(start) && this.records.headOf(offset) >= 0;
    if (continuesRecord && this.passes()) return true;
    let candidates = 0;
    const counts = (address: number): boolean =>
      ++candidates > MAX_CANDIDATES || (this.readLineAt(address) && this.passes());
    return this.matcher.occursIn(this.file.kernels, start, end, counts);
  }

  private passes(): boolean {
    return this.terms.columns.every((column) => column.of(this.records) === 1);
  }

  /** Whether the line around this address starts a record. */
  private readLineAt(address: number): boolean {
    const { terminator, companion } = this.ending;
    const start = heap.lastIndexOf(terminator, address - 1) + 1;
    let end = heap.indexOf(terminator, address);
    for (let left = MAX_COMPANIONS; left > 0 && heap[end - 1] === companion; left--) end--;
    return this.records.readInPlace(start, end);
  }
}
