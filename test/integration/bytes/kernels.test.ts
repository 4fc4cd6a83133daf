/** Each SIMD kernel against its scalar twin, at every alignment and with other bytes after its input. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OUTPUT, RESULT } from '../../../src/engine/bytes/scratch';
import { TEXT } from '../../../src/engine/scan/buffers';
import { heap } from '../../../src/engine/scan/heap';
import { type Kernels, loadKernels } from '../../../src/engine/scan/kernels/load';
import { DIST } from '../../tools/engine';

const [simd, scalar] = [true, false].map((wanted) => loadKernels(DIST, wanted));
const data = fc.uint8Array({ minLength: 300, maxLength: 300 });
const alignment = fc.nat(15);

function expectTwinsAgree(run: (kernels: Kernels) => { end: number; stopped?: number }): void {
  const [fast, plain] = [simd, scalar].map((kernels) => {
    heap.fill(0xaa, OUTPUT, OUTPUT + 4096);
    const { end, stopped } = run(kernels);
    return { stopped, output: heap.toString('latin1', OUTPUT, end) };
  });
  expect(fast).toEqual(plain);
}

function expectSameDecoding(text: Uint8Array, length: number, shift: number): void {
  heap.set(text, TEXT + shift);
  expectTwinsAgree((kernels) => ({
    stopped: kernels.decodeBase64Groups(TEXT + shift, TEXT + shift + length, OUTPUT, RESULT),
    end: heap.readUInt32LE(RESULT),
  }));
}

test('the kernels under test are not their own twins', () => {
  expect(simd.dumpHexRows).not.toBe(scalar.dumpHexRows);
});

test('hex rows, with offsets of every width', () => {
  const offset = fc
    .tuple(fc.integer({ min: 8, max: 52 }), fc.nat(200))
    .map(([bits, less]) => 2 ** bits - less);
  fc.assert(
    fc.property(data, alignment, fc.nat(16), offset, (bytes, shift, rows, first) => {
      heap.set(bytes, TEXT + shift);
      expectTwinsAgree((kernels) => ({ end: kernels.dumpHexRows(TEXT + shift, rows, first, OUTPUT) }));
    }),
    { numRuns: 500 },
  );
});

test('encoding base64', () => {
  const shape = fc.tuple(fc.nat(4), fc.constantFrom(3, 48, 57), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(data, alignment, shape, (bytes, shift, [rows, width, wrap, urlSafe]) => {
      heap.set(bytes, TEXT + shift);
      expectTwinsAgree((kernels) => ({
        end: kernels.encodeBase64Rows(TEXT + shift, rows, width, OUTPUT, wrap, urlSafe),
      }));
    }),
    { numRuns: 500 },
  );
});

test('decoding base64, with each byte in each lane', () => {
  for (let lane = 0; lane < 40; lane++) {
    for (let byte = 0; byte < 256; byte++) {
      const text = Buffer.from('Az09+/-_'.repeat(12));
      text[lane] = byte;
      expectSameDecoding(text, 90, 0);
    }
  }
});

test('decoding base64, with line breaks anywhere', () => {
  const breaks = fc.array(fc.tuple(fc.nat(399), fc.constantFrom('\n', '\r', '\r\n')), { maxLength: 12 });
  fc.assert(
    fc.property(data, breaks, fc.nat(400), alignment, (bytes, places, length, shift) => {
      const text = Buffer.from(Buffer.from(bytes).toString('base64'));
      for (const [at, ending] of places) text.write(ending, at);
      expectSameDecoding(text, length, shift);
    }),
    { numRuns: 1000 },
  );
});
