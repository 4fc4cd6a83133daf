// The kernels again, a byte at a time: for processors without SIMD, and as the oracle in tests.
import { heap, heapWords } from '../heap';

function findNeedle(start: number, end: number, needle: number): number {
  const length = heapWords[needle >> 2];
  const values = needle + 16;
  const masks = values + ((length + 15) & ~15);
  for (let at = start; at + length <= end; at++) {
    let index = 0;
    while (index < length && (heap[at + index] & heap[masks + index]) === heap[values + index]) index++;
    if (index === length) return at;
  }
  return 0;
}

/** Each is described beside its SIMD twin in the `*.as.ts` files. */
export const scalarKernels = {
  countBytes(start: number, end: number, byte: number): number {
    let total = 0;
    for (let at = start; at < end; at++) if (heap[at] === byte) total++;
    return total;
  },

  narrowUnits(source: number, units: number, target: number, bigEndian: boolean): void {
    for (let index = 0; index < units; index++) {
      const at = source + 2 * index;
      heap[target + index] = Math.min(255, bigEndian ? heap.readUInt16BE(at) : heap.readUInt16LE(at));
    }
  },

  splitLines(start: number, end: number, terminator: number, out: number, traits: number): number {
    let count = 0;
    let seen = 0;
    for (let at = start; at < end; at++) {
      const byte = heap[at];
      seen |= (byte >> 7) | (byte === 27 ? 2 : 0);
      if (byte === terminator) heapWords[(out >> 2) + count++] = at + 1;
    }
    heapWords[traits >> 2] = seen;
    return count;
  },

  copyRun: (source: number, length: number, target: number): number =>
    target + heap.copy(heap, target, source, source + length),

  findNeedle,

  markNeedle(starts: number, count: number, needle: number, marks: number): void {
    const table = heapWords.subarray(starts >> 2);
    for (let line = 0; line < count; line++) {
      const found = findNeedle(table[line], table[count], needle);
      if (found === 0) return;
      while (table[line + 1] <= found) line++;
      heap[marks + line] = 1;
    }
  },

  // These two only spare the layout's reader its work, so their twins know nothing and leave it all to that.
  rememberPiece(
    ..._piece: [table: number, at: number, length: number, tag: number, firstTag: number, value: number]
  ): void {},

  recallHeaders(
    _starts: number,
    line: number,
    ..._memo: [count: number, steps: number, stepCount: number, table: number, kinds: number]
  ): number {
    return line;
  },

  countNeedleLines(
    start: number,
    end: number,
    terminator: number,
    needle: number,
    base: number,
    sliceSize: number,
    slices: number,
  ): number {
    let count = 0;
    heapWords[slices >> 2] = 0;
    for (let line = start, next; line < end; line = next) {
      next = heap.indexOf(terminator, line) + 1;
      if (findNeedle(line, next, needle) === 0) continue;
      heapWords[slices >> 2] |= 1 << Math.floor((line - base) / sliceSize);
      count++;
    }
    return count;
  },

  runAutomaton(starts: number, count: number, initial: number, marks: number): void {
    for (let line = 0; line < count; line++) {
      if (heap[marks + line] === 0) continue;
      let state = initial;
      for (let at = heapWords[(starts >> 2) + line]; !(state & 4); at++) {
        state = heapWords[(state >> 2) + heap[at]];
      }
      heap[marks + line] = heap[state + 1024];
    }
  },
};
