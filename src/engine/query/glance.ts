// Answers for a block without splitting it into lines, where a filter's needles allow that: a literal's lines
// are counted straight off, and any other query has no match where its needles are absent.
import { narrowed, readText, TEXT } from '../scan/buffers';
import { CACHE_LINE, OVERHANG_BYTES } from '../scan/chunk';
import { heap, heapWords, reserve } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { keepsSpots } from '../scan/spots';
import { ESCAPE_BYTE } from '../text/ansi';
import { endingUnits } from '../text/line-ending';
import type { Criteria } from './criteria';
import { sliceSize } from './filter-notes';
import { IdGlance } from './id-glance';
import { type LineMatcher, matcherFor } from './line-matcher';

const SLICES = reserve(4);
/** A block that has to be sifted after all is read twice, which costs what this many glances save. */
const MISS_COST = 2;
const MAX_CREDIT = 8;
/** A shorter range is the first of a scan, or one of the few that a census or a wider filter has left to read. */
const MIN_BLOCKS = 16;

export interface BlockAnswer {
  readonly count: number;
  /** See `filter-notes.ts`. */
  readonly note: number;
  readonly terminators: number;
}

export class Glance {
  private credit = MISS_COST;
  private readonly matcher: LineMatcher | undefined;
  /** Set when the matcher is an id's and not a text term's. */
  private readonly ids: IdGlance | null;
  /** The address of a needle that is the whole filter, or 0. */
  private readonly literal: number;

  constructor(
    private readonly file: OpenFile,
    { terms, wholeRecords }: Criteria,
    blocks: number,
  ) {
    const usable = (wholeRecords && file.layout) || !file.rereadsCheaply || blocks < MIN_BLOCKS ? [] : terms;
    const ofText = usable
      .flatMap((term) => (term.type === 'text' && !term.exclude ? [matcherFor(file, term.query)] : []))
      .find((matcher) => matcher.hasNeedles);
    this.ids = ofText ? null : IdGlance.for(file, usable);
    this.matcher = ofText ?? this.ids?.matcher;
    const counts = terms.length === 1 && !file.codec.asciiTrails && !keepsSpots(file);
    this.literal = counts ? (ofText?.exactNeedle ?? 0) : 0;
  }

  get pays(): boolean {
    return this.credit >= 0 && this.matcher?.hasNeedles === true;
  }

  /** Null when the block has to be sifted. */
  at(block: number): BlockAnswer | null {
    const { lines, tuning } = this.file;
    if (!this.matcher || block * tuning.blockSize <= lines.first) return null;
    const answer = this.look(this.matcher, block);
    this.credit = Math.min(MAX_CREDIT, this.credit + (answer ? 1 : -MISS_COST));
    return answer;
  }

  private look(matcher: LineMatcher, block: number): BlockAnswer | null {
    const { file, literal } = this;
    const { codec, kernels } = file;
    const { blockSize, lineLimit } = file.tuning;
    const { terminator } = endingUnits(file.format);
    // The byte before the block says whether a line starts with it.
    const before = Math.min(CACHE_LINE, blockSize);
    const overhang = Math.min(OVERHANG_BYTES, lineLimit - blockSize);
    const length = readText(file, 0, block * blockSize - before, before + blockSize + overhang);
    if (matcher.meetsFoldingLetter(codec, heap.subarray(TEXT, TEXT + length))) return null;

    const address = narrowed(file, length);
    const text = heap.subarray(address, address + Math.floor(length / codec.unit));
    const after = (offset: number): number => address + 1 + text.indexOf(terminator, offset / codec.unit - 1);
    const [base, units] = [address + before / codec.unit, blockSize / codec.unit];
    const [start, end] = [after(before), after(before + blockSize)];
    if (end === address || text.includes(ESCAPE_BYTE)) return null;
    const offset = block * blockSize + start - base;
    if (literal === 0 && (this.ids?.mayPass(start, end, offset) ?? matcher.occursIn(kernels, start, end)))
      return null;

    const slice = sliceSize(blockSize) / codec.unit;
    const count = literal && kernels.countNeedleLines(start, end, terminator, literal, base, slice, SLICES);
    const terminators = kernels.countBytes(base, base + units, terminator);
    return { count, note: count && heapWords[SLICES >> 2], terminators };
  }
}
