// A log repeats a few hundred PIDs, thread names and levels, and a time that differs only in its seconds. The
// reader is asked about each such piece once; after that a kernel knows the lines made of them, ten times faster.
//
// A step is 128 bytes. Its words are: whether spaces are skipped first; a time's length, or 0; the byte that a
// piece is cut at; how far past that byte its key ends; its tag; where its values go, or 0. From byte 32 and
// from byte 80, a time has for each of 48 positions the lowest byte and how many above it also fit.
// An entry is 64 bytes: its tag plus its key's length, and its value, as words; from byte 16, the key.
// After the entries come 64 bytes of ones and then zeros, from which a key's mask is loaded.
import type { Step } from '../../model/layout';
import type { Field } from '../../model/log';
import { STARTS } from '../scan/chunk';
import { heap, heapWords, reserve } from '../scan/heap';
import type { Kernels } from '../scan/kernels/load';
import { isDigit, skipBlanks, SPACE, TAB, ZERO } from './ascii';
import { ColumnReader } from './column-reader';
import type { FieldReader } from './field-reader';
import { decidingSteps, fieldOf, isSelfContained, timeLookahead } from './header-pieces';
import { TimeScanner } from './time-scanner';
import { MAX_HEADER_BYTES, matchPunctuation } from './tokens';

const STEP_SIZE = 128;
const MAX_STEPS = 32;
const MAX_KEY = 48;
const TABLE_SIZE = 64 * 2 ** 13;
const [SKIPS, TIME_LENGTH, DELIMITER, OVERHANG, TAG, VALUES] = [0, 1, 2, 3, 4, 5];
const [LOWEST, SPREAD] = [32, 80];

const STEPS = reserve(MAX_STEPS * STEP_SIZE);
const TABLE = reserve(TABLE_SIZE + 128);
heap.fill(255, TABLE + TABLE_SIZE, TABLE + TABLE_SIZE + 64);

/** A line recalled earns 1 and one learnt costs 2. With none left, as where every line has a new id, it gives up. */
const CREDIT = 4096;
const LEARNING_COST = 2;

/** Each step of each memo has its own tag, so that nothing has to be cleared between them. */
const TAG_STRIDE = 64;
let nextTag = TAG_STRIDE;

export interface MemoColumn {
  readonly field: Field;
  /** A word for each line of a chunk, in the heap. */
  readonly values: Int32Array;
}

/** Only one can be in use at a time, as with chunks. */
export class HeaderMemo {
  private credit = CREDIT;
  private readonly firstTag: number;
  private readonly scanner = new TimeScanner();
  /** For each step, the values that it decides, and the punctuation that opens it. */
  private readonly outputs: (Int32Array | undefined)[];
  private readonly opens: Uint8Array[];

  private constructor(
    private readonly kernels: Kernels,
    private readonly reader: ColumnReader,
    private readonly steps: readonly Step[],
    columns: readonly MemoColumn[],
  ) {
    if (nextTag > 2 ** 30) {
      heap.fill(0, TABLE, TABLE + TABLE_SIZE);
      nextTag = TAG_STRIDE;
    }
    this.firstTag = nextTag;
    this.outputs = steps.map((step) => columns.find(({ field }) => field === fieldOf(step))?.values);
    this.opens = steps.map(({ open = '' }) => Buffer.from(open));
    for (const [index, output] of this.outputs.entries()) {
      const words = (STEPS + index * STEP_SIZE) >> 2;
      heapWords[words + SKIPS] = Number(index > 0 || reader.structure.padded);
      heapWords[words + TIME_LENGTH] = heapWords[words + OVERHANG] = 0;
      heapWords[words + TAG] = nextTag;
      nextTag += TAG_STRIDE;
      heapWords[words + VALUES] = output?.byteOffset ?? 0;
    }
  }

  /** Null where lines cannot be known by their pieces: in other layouts, and where a field is searched for. */
  static for(kernels: Kernels, reader: FieldReader, columns: readonly MemoColumn[]): HeaderMemo | null {
    if (!(reader instanceof ColumnReader)) return null;
    const steps = decidingSteps(
      reader.structure,
      columns.map(({ field }) => field),
    );
    return steps && steps.length <= MAX_STEPS ? new HeaderMemo(kernels, reader, steps, columns) : null;
  }

  get pays(): boolean {
    return this.credit > 0;
  }

  /** Fills in the chunk's lines from `line` on while they are known to start records, and returns the first that is not. */
  recall(line: number, count: number, kinds: number): number {
    const end = this.kernels.recallHeaders(STARTS, line, count, STEPS, this.steps.length, TABLE, kinds);
    this.credit = Math.min(CREDIT, this.credit + end - line);
    return end;
  }

  /** The reader has just found a record in `[start, end)` of the heap, and the values of `line` are written. */
  learn(line: number, start: number, end: number): void {
    const { steps } = this;
    const { stepEnds, matchedSteps } = this.reader;
    this.credit -= LEARNING_COST;
    if (matchedSteps < steps.length) return;
    end = Math.min(end, start + MAX_HEADER_BYTES);
    for (let index = 0, at = start; index < steps.length; at = stepEnds[index++]) {
      while (heap[at] === SPACE && at < stepEnds[index]) at++;
      const step = steps[index];
      if (step.kind === 'time') this.learnTime(index, step, at, stepEnds[index], end);
      else if (fits(at, stepEnds[index] + 1, end) && isSelfContained(step, heap, at, stepEnds[index]))
        this.learnPiece(index, at, stepEnds[index], this.outputs[index]?.[line] ?? 0);
    }
  }

  private learnPiece(index: number, start: number, end: number, value: number): void {
    const { kind, close } = this.steps[index];
    const words = (STEPS + index * STEP_SIZE) >> 2;
    const closed = kind !== 'tag' && Boolean(close);
    heapWords[words + DELIMITER] = heap[closed ? end - 1 : end];
    heapWords[words + OVERHANG] = closed ? 2 : 1;
    this.kernels.rememberPiece(TABLE, start, end + 1 - start, heapWords[words + TAG], this.firstTag, value);
  }

  private learnTime(
    index: number,
    step: Step & { kind: 'time' },
    start: number,
    pieceEnd: number,
    end: number,
  ): void {
    const { scanner } = this;
    const timeStart = skipBlanks(heap, matchPunctuation(heap, start, end, this.opens[index]), end);
    const timeEnd = scanner.scan(heap, timeStart, end, step.format, step.suffix);
    const seen = timeEnd < 0 ? -1 : timeLookahead(heap, timeEnd, end, step.suffix);
    const keyEnd = Math.max(seen, pieceEnd);
    if (seen < 0 || !fits(start, keyEnd, end)) return;
    const base = STEPS + index * STEP_SIZE;
    heapWords[(base >> 2) + TIME_LENGTH] = pieceEnd - start;
    for (let position = 0, at = start; position < MAX_KEY; position++, at++) {
      const anyDigit = at >= scanner.secondsStart && at < scanner.secondsEnd && isDigit(heap[at]);
      heap[base + LOWEST + position] = anyDigit ? ZERO : heap[at];
      heap[base + SPREAD + position] = at >= keyEnd ? 255 : anyDigit ? 9 : 0;
    }
  }
}

/** Whether `[start, keyEnd)` can be a key. One that ended in a CR could match where that ends the line. */
function fits(start: number, keyEnd: number, lineEnd: number): boolean {
  const last = heap[keyEnd - 1];
  return keyEnd <= lineEnd && keyEnd - start <= MAX_KEY && (last >= SPACE || last === TAB);
}
