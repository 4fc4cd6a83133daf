// Decides which lines of a chunk a query matches, by the cheapest means that is sure: needles rule most
// lines out, the automaton decides the ASCII ones that remain, and V8 decides the rest.
import type { Query } from '../../model/query';
import { type Chunk, MAX_CHUNK_LINES, STARTS } from '../scan/chunk';
import { heap, reserve } from '../scan/heap';
import { heartbeat } from '../scan/host-link';
import type { OpenFile } from '../scan/open-file';
import { stripEscapes } from '../text/ansi';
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
  readonly regex: RegExp;
  private readonly shape: Shape;
  private readonly exact: boolean;
  private readonly candidates: NeedleSet[];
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
    this.shape = shapeOf(this.regex);
    const needle = exactNeedle(this.shape, utf8);
    this.exact = needle !== null;
    this.candidates = needle ? [[needle]] : requiredNeedles(this.shape, utf8);
  }

  /** The address of a needle whose occurrences in this chunk are exactly the query's hits, or 0. */
  exactNeedleFor(chunk: Chunk): number {
    const unsure = chunk.hasHigh && chunk.file.codec.asciiTrails;
    return this.exact && !unsure && this.prepareNeedles(chunk) ? this.needles[0] : 0;
  }

  /** 1 for each line that matches and that is not 0 in `wanted`. Valid until any matcher's next call. */
  mark(chunk: Chunk, rawAnsi: boolean, wanted?: Uint8Array): Buffer {
    const { count, file } = chunk;
    const marks = heap.subarray(MARKS, MARKS + count);
    if (this.prepareNeedles(chunk)) {
      this.markNeedles(chunk);
      if (wanted) for (let line = 0; line < count; line++) marks[line] &= wanted[line];
      if (this.exactNeedleFor(chunk) !== 0 || !marks.includes(1)) return marks;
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
    for (let line = marks.indexOf(ASK); line >= 0 && line < count; line++) {
      if (marks[line] !== ASK) continue;
      marks[line] = this.regex.test(strips ? stripEscapes(chunk.text(line)) : chunk.text(line)) ? 1 : 0;
    }
    return marks;
  }

  private markNeedles({ count, file }: Chunk): Buffer {
    const marks = heap.subarray(MARKS, MARKS + count).fill(0);
    for (const needle of this.needles) file.kernels.markNeedle(STARTS, count, needle, MARKS);
    return marks;
  }

  /** Whether there are needles that every match in this chunk holds. */
  private prepareNeedles(chunk: Chunk): boolean {
    // An escape sequence can sit in the middle of a word.
    if (chunk.hasEscape || this.meetsFoldingLetter(chunk)) return false;
    const bytes = chunk.starts[chunk.count] - chunk.starts[0];
    this.sincePlan += bytes;
    if (bytes > 4 * this.plannedOn || this.sincePlan > PLAN_BYTES) {
      this.plannedOn = bytes;
      this.sincePlan = 0;
      this.plan(chunk);
    }
    return this.needles.length > 0;
  }

  private meetsFoldingLetter(chunk: Chunk): boolean {
    const { codec } = chunk.file;
    // No supported code page has these letters.
    if (!chunk.hasHigh || !foldsToAscii(this.regex) || (!codec.utf8 && codec.unit === 1)) return false;
    const bytes = heap.subarray(chunk.address(chunk.starts[0]), chunk.address(chunk.starts[chunk.count]));
    return FOLDS_TO_ASCII.some((letter) => {
      const encoded = Buffer.from(letter, codec.utf8 ? 'utf8' : 'utf16le');
      return bytes.includes(codec.bigEndian ? encoded.swap16() : encoded);
    });
  }

  /** Tries each candidate on this chunk and keeps the one that leaves the least work, if any pays. */
  private plan(chunk: Chunk): void {
    const install = (set: NeedleSet): void => {
      this.needles = set.map((needle, index) => {
        const address = this.slot + TABLE_SIZE + index * NEEDLE_SIZE;
        writeNeedle(address, needle);
        return address;
      });
    };
    let best: NeedleSet = this.exact ? this.candidates[0] : [];
    let leastCost = 1;
    for (const set of this.exact ? [] : this.candidates) {
      install(set);
      this.markNeedles(chunk);
      const marked = chunk.file.kernels.countBytes(MARKS, MARKS + chunk.count, 1);
      const alarms = this.needles.reduce((sum, needle) => sum + falseAlarms(needle), 0);
      const bytes = chunk.starts[chunk.count] - chunk.starts[0];
      const cost = marked / chunk.count + (STOP_COST * (marked + alarms)) / bytes + PASS_COST * set.length;
      if (cost < leastCost) [best, leastCost] = [set, cost];
    }
    install(best);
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
