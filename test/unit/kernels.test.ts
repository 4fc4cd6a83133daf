// Each SIMD kernel against its scalar twin, at every alignment and around every vector length.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NEEDLE_SIZE, writeNeedle } from '../../src/engine/query/needle-table';
import { heap, heapWords, reserve } from '../../src/engine/scan/heap';
import { type Kernels, loadKernels } from '../../src/engine/scan/kernels/load';
import { DIST } from '../tools/engine';

const simd = loadKernels(DIST, true);
const scalar = loadKernels(DIST, false);
const [INPUT, OUTPUT, STARTS, NEEDLE] = [70_000, 70_000, 4096, NEEDLE_SIZE].map(reserve);

const awkward = fc.constantFrom(10, 10, 13, 27, 0, 65, 97, 97, 98, 127, 128, 255);
const inputs = fc.record({
  bytes: fc.array(awkward, { maxLength: 400, size: 'max' }),
  shift: fc.nat(63),
  /** What lies around the range, and must not count. */
  outside: awkward,
});

type Input = typeof inputs extends fc.Arbitrary<infer T> ? T : never;

function agree({ bytes, shift, outside }: Input, run: (k: Kernels, start: number, end: number) => unknown) {
  const [fast, slow] = [simd, scalar].map((kernels) => {
    heap.fill(outside, INPUT, INPUT + 1024).set(bytes, INPUT + shift);
    heap.fill(0, OUTPUT, OUTPUT + 4096);
    return run(kernels, INPUT + shift, INPUT + shift + bytes.length);
  });
  expect(fast).toEqual(slow);
}

const needles = fc.array(
  fc
    .tuple(awkward, fc.constantFrom(0xff, 0xff, 0xdf, 0xf0, 0))
    .map(([value, mask]) => ({ value: value & mask, mask })),
  { minLength: 1, maxLength: 3 },
);

test('the SIMD kernels are really loaded', () => {
  expect(simd.countBytes).not.toBe(scalar.countBytes);
});

test('countBytes', () => {
  fc.assert(fc.property(inputs, (input) => agree(input, (k, start, end) => k.countBytes(start, end, 10))));
});

test('countBytes does not overflow a lane when every byte counts', () => {
  heap.fill(10, INPUT, INPUT + 70_000);
  expect(simd.countBytes(INPUT, INPUT + 69_999, 10)).toBe(69_999);
});

test('narrowUnits', () => {
  fc.assert(
    fc.property(inputs, fc.boolean(), (input, bigEndian) =>
      agree(input, (k, start, end) => {
        k.narrowUnits(start, (end - start) >> 1, OUTPUT, bigEndian);
        return [...heap.subarray(OUTPUT, OUTPUT + 256)];
      }),
    ),
  );
});

test('splitLines', () => {
  fc.assert(
    fc.property(inputs, (input) =>
      agree(input, (k, start, end) => {
        const count = k.splitLines(start, end, 10, OUTPUT + 4, OUTPUT);
        return [...heapWords.subarray(OUTPUT >> 2, (OUTPUT >> 2) + 1 + count)];
      }),
    ),
  );
});

test('copyRun', () => {
  fc.assert(
    fc.property(inputs, (input) =>
      agree(input, (k, start, end) => [...heap.subarray(OUTPUT, k.copyRun(start, end - start, OUTPUT))]),
    ),
  );
});

test('findNeedle, with short needles and ones longer than a vector', () => {
  fc.assert(
    fc.property(inputs, needles, fc.nat(400), fc.nat(40), (input, short, at, length) => {
      const long = input.bytes.slice(at, at + length).map((value) => ({ value, mask: 0xff }));
      for (const needle of [short, [...long, ...short.slice(2)]].filter((bytes) => bytes.length > 0)) {
        writeNeedle(NEEDLE, needle);
        agree(input, (k, start, end) => k.findNeedle(start, end, NEEDLE));
      }
    }),
    { numRuns: 500 },
  );
});

test('markNeedle', () => {
  fc.assert(
    fc.property(inputs, needles, (input, needle) => {
      writeNeedle(NEEDLE, needle);
      agree(input, (k, start, end) => {
        heapWords[STARTS >> 2] = start;
        const count = scalar.splitLines(start, end, 10, STARTS + 4, OUTPUT + 2048);
        k.markNeedle(STARTS, count, NEEDLE, OUTPUT);
        return [...heap.subarray(OUTPUT, OUTPUT + count + 1)];
      });
    }),
    { numRuns: 500 },
  );
});

test('countNeedleLines', () => {
  fc.assert(
    fc.property(inputs, fc.constantFrom('a', 'ab', 'Aa\0'), (input, text) => {
      writeNeedle(
        NEEDLE,
        [...Buffer.from(text)].map((byte) => ({ value: byte & 0xdf, mask: 0xdf })),
      );
      agree({ ...input, bytes: [10, ...input.bytes, 10] }, (k, start, end) => [
        k.countNeedleLines(start + 1, end, 10, NEEDLE, start, 26, OUTPUT),
        heapWords[OUTPUT >> 2],
      ]);
    }),
    { numRuns: 500 },
  );
});
