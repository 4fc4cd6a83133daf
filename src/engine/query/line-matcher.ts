// Decides which lines of a chunk a query matches, by the cheapest means that is sure: needles rule most
// lines out, the automaton decides the ASCII ones that remain, and V8 decides the rest.
import type { Query } from '../../model/query';
import { type Chunk, MAX_CHUNK_LINES, STARTS } from '../scan/chunk';
import { heap, reserve } from '../scan/heap';
import { heartbeat } from '../scan/host-link';
import type { Kernels } from '../scan/kernels/load';
import type { OpenFile } from '../scan/open-file';
import { stripEscapes } from '../text/ansi';
import type { Codec } from '../text/codec';
import { endingUnits } from '../text/line-ending';
import { ASK, buildAutomaton } from './automaton';
import { TABLE_SIZE, writeTable } from './automaton-table';
import { falseAlarms, NEEDLE_SIZE, writeNeedle } from './needle-table';
import { buildNfa } from './nfa';
import { regexOf } from './regex';
import { exactNeedle, MAX_NEEDLES, type NeedleSet, requiredNeedles } from './required-needles';
import { FOLDS_TO_ASCII, foldsToAscii, type Shape, shapeOf } from './shape';
import { MAX_TEXT_TERMS } from './validate';

const MARKS = reserve(MAX_CHUNK_LINES);
const SLOT_SIZE = Math.ceil((TABLE_SIZE + MAX_NEEDLES * NEEDLE_SIZE) / 64) * 64;
/** Every term of a filter, and its id prefilter, must have a slot at the same time. */
const SLOT_COUNT = MAX_TEXT_TERMS + 2;
const SLOTS = reserve(SLOT_COUNT * SLOT_SIZE);

/** What one needle's pass costs a byte, and each stop it makes, where the automaton costs 1 a byte. */
const PASS_COST = 0.1;
const STOP_COST = 30;
/** The needles are chosen again after this many bytes, since a file's contents drift. */
const PLAN_BYTES = 128 * 2 ** 20;

export class LineMatcher {
  readonly globalRegex: RegExp;
  readonly regex: RegExp;
  private readonly shape: Shape;
  private readonly exact: boolean;
  private readonly candidates: NeedleSet[];
  /** The letters outside ASCII that match where a needle expects an ASCII one. */
  private readonly foldingLetters: string[];
  private needles: number[] = [];
  private plannedOn = 0;
  private sincePlan = 0;
  private initialState = 0;

  constructor(
    query: Query,
    utf8: boolean,
    readonly slot: number,
  ) {
    this.regex = regexOf(query);
    this.globalRegex = new RegExp(this.regex, `${this.regex.flags}g`);
    this.shape = shapeOf(query, this.regex);
    const needle = exactNeedle(this.shape, utf8);
    this.exact = needle !== null;
    this.candidates = needle ? [[needle]] : requiredNeedles(this.shape, utf8);
    const expected = this.candidates.flat(2);
    this.foldingLetters = Object.entries(foldsToAscii(this.regex) ? FOLDS_TO_ASCII : {})
      .filter(([, ascii]) => expected.some(({ value, mask }) => (ascii.charCodeAt(0) & mask) === value))
      .map(([letter]) => letter);
    this.install(this.candidates.at(0) ?? []);
  }

  get hasNeedles(): boolean {
    return this.needles.length > 0;
  }

  /** The address of a needle that says all that the query does, or 0. */
  get exactNeedle(): number {
    return this.exact ? this.needles[0] : 0;
  }

  /** Whether any needle lies between these addresses, at one that `counts`. */
  occursIn(kernels: Kernels, start: number, end: number, counts?: (address: number) => boolean): boolean {
    return this.needles.some((needle) => {
      let found = kernels.findNeedle(start, end, needle);
      while (found !== 0 && counts?.(found) === false) found = kernels.findNeedle(found + 1, end, needle);
      return found !== 0;
    });
  }

  /** If so, the needles could miss a match in these bytes. No supported code page has such a letter. */
  meetsFoldingLetter(codec: Codec, bytes: Buffer): boolean {
    if (!codec.utf8 && codec.unit === 1) return false;
    return this.foldingLetters.some((letter) => {
      const encoded = Buffer.from(letter, codec.utf8 ? 'utf8' : 'utf16le');
      return bytes.includes(codec.bigEndian ? encoded.swap16() : encoded);
    });
  }

  /** The address of a needle whose occurrences in this chunk are exactly the query's hits, or 0. */
  exactNeedleFor(chunk: Chunk): number {
    return this.isExactFor(chunk) && this.prepareNeedles(chunk) ? this.exactNeedle : 0;
  }

  /** 1 for each line that matches and that is not 0 in `wanted`. Valid until any matcher's next call. */
  mark(chunk: Chunk, rawAnsi: boolean, wanted?: Uint8Array): Buffer {
    const { count, file } = chunk;
    const marks = heap.subarray(MARKS, MARKS + count);
    if (this.prepareNeedles(chunk)) {
      this.markNeedles(chunk);
      if (wanted) for (let line = 0; line < count; line++) marks[line] &= wanted[line];
      if (this.isExactFor(chunk) || !marks.includes(1)) return marks;
    } else if (wanted) {
      marks.set(wanted.subarray(0, count));
    } else {
      marks.fill(1);
    }
    this.initialState ||= writeTable(
      this.slot,
      buildAutomaton(buildNfa(this.shape)),
      endingUnits(file.format),
    );
    file.kernels.runAutomaton(STARTS, count, this.initialState, MARKS);
    const strips = chunk.hasEscape && !rawAnsi;
    for (let line = marks.indexOf(ASK); line >= 0; line = marks.indexOf(ASK, line + 1)) {
      marks[line] = this.regex.test(strips ? stripEscapes(chunk.text(line)) : chunk.text(line)) ? 1 : 0;
    }
    return marks;
  }

  private isExactFor({ hasHigh, file }: Chunk): boolean {
    return this.exact && !(hasHigh && file.codec.asciiTrails);
  }

  private markNeedles({ count, file }: Chunk): Buffer {
    const marks = heap.subarray(MARKS, MARKS + count).fill(0);
    for (const needle of this.needles) file.kernels.markNeedle(STARTS, count, needle, MARKS);
    return marks;
  }

  /** Whether there are needles that every match in this chunk holds. */
  private prepareNeedles(chunk: Chunk): boolean {
    // An escape sequence can sit in the middle of a word.
    if (chunk.hasEscape) return false;
    const [start, end] = [chunk.starts[0], chunk.starts[chunk.count]];
    if (chunk.hasHigh && this.foldingLetters.length > 0) {
      const own = heap.subarray(chunk.address(start), chunk.address(end));
      if (this.meetsFoldingLetter(chunk.file.codec, own)) return false;
    }
    const bytes = end - start;
    this.sincePlan += bytes;
    if (!this.exact && (bytes > 4 * this.plannedOn || this.sincePlan > PLAN_BYTES)) {
      this.plannedOn = bytes;
      this.sincePlan = 0;
      this.plan(chunk);
    }
    return this.hasNeedles;
  }

  /** Tries each candidate on this chunk and keeps the one that leaves the least work, if any pays. */
  private plan(chunk: Chunk): void {
    let best: NeedleSet = [];
    let leastCost = 1;
    for (const set of this.candidates) {
      this.install(set);
      this.markNeedles(chunk);
      const marked = chunk.file.kernels.countBytes(MARKS, MARKS + chunk.count, 1);
      const alarms = this.needles.reduce((sum, needle) => sum + falseAlarms(needle), 0);
      const bytes = chunk.starts[chunk.count] - chunk.starts[0];
      const cost = marked / chunk.count + (STOP_COST * (marked + alarms)) / bytes + PASS_COST * set.length;
      if (cost < leastCost) [best, leastCost] = [set, cost];
    }
    this.install(best);
  }

  private install(set: NeedleSet): void {
    this.needles = set.map((needle, index) => {
      const address = this.slot + TABLE_SIZE + index * NEEDLE_SIZE;
      writeNeedle(address, needle);
      return address;
    });
  }
}

/** Least recently used first. */
const matchers = new Map<string, LineMatcher>();

/** Matchers are kept from task to task, each with its tables in a slot of the heap. */
export function matcherFor({ codec, format }: OpenFile, query: Query): LineMatcher {
  heartbeat();
  const key = JSON.stringify([query, codec.utf8, format.terminator]);
  let matcher = matchers.get(key);
  if (!matcher) {
    const oldest = matchers.size === SLOT_COUNT ? [...matchers][0] : undefined;
    matcher = new LineMatcher(query, codec.utf8, oldest?.[1].slot ?? SLOTS + matchers.size * SLOT_SIZE);
    if (oldest) matchers.delete(oldest[0]);
  }
  matchers.delete(key);
  matchers.set(key, matcher);
  return matcher;
}
