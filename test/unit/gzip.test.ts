import { randomUUID } from 'node:crypto';
import { constants, crc32, gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CheckpointTable, listCheckpoints } from '../../src/engine/source/gzip/checkpoints';
import { portableCrc32 } from '../../src/engine/source/gzip/crc32';
import { GzipCursor } from '../../src/engine/source/gzip/cursor';
import { GzipSource } from '../../src/engine/source/gzip/gzip-source';
import { createInflater } from '../../src/engine/source/gzip/inflater';
import { initialState, PassStep } from '../../src/engine/source/gzip/pass-step';
import { gzipMember, packers, SMALL_BLOCKS } from '../tools/gzip';
import { LogGenerator } from '../tools/log/generator';
import { MemorySource } from '../tools/memory-source';
import { SEED } from '../tools/seed';

const LOG = new LogGenerator(SEED).take(6_000_000);

const contents = fc.oneof(
  fc.nat(20_000).map((length) => LOG.subarray(length, 2 * length)),
  fc.uint8Array({ maxLength: 3000, size: 'max' }).map((bytes) => Buffer.from(bytes)),
  fc.tuple(fc.nat(90_000), fc.constantFrom(0, 10, 255)).map(([length, byte]) => Buffer.alloc(length, byte)),
);

/** Runs the whole pass. With `hopping`, no step finds the cursor of the one before, as on another worker. */
function pass(packed: Uint8Array, { spacing = 50, step = 1e9, hopping = false, maxBytes = 1e9 } = {}) {
  const table = new CheckpointTable(spacing, maxBytes);
  table.add({ output: 0, input: 0, bit: 0, window: new Uint8Array(0) });
  const id = randomUUID();
  const stream = () => ({
    id: hopping ? randomUUID() : id,
    packed: new MemorySource(packed),
    checkpoints: table.snapshot,
    embedded: false,
  });
  let state = initialState(0);
  while (!state.stop) {
    const run = new PassStep(stream(), { state, until: state.size + step, spacing: table.spacing });
    while (!run.done) run.advance();
    for (const checkpoint of run.checkpoints) table.add(checkpoint);
    state = run.state;
  }
  const read = (offset = 0, length = state.size) => {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, new GzipSource(stream(), state.size).read(bytes, offset));
  };
  return { state, table, stream, read };
}

describe('a gzip stream', () => {
  const options = fc.record({
    spacing: fc.integer({ min: 1, max: 2000 }),
    step: fc.integer({ min: 100, max: 30_000 }),
    hopping: fc.boolean(),
  });

  it('gives the plain bytes at any offset, however it was packed', () => {
    const reads = fc.array(fc.tuple(fc.nat(100), fc.nat(3000)), { minLength: 5 });
    fc.assert(
      fc.property(contents, packers, options, reads, (plain, pack, chosen, wanted) => {
        const { state, read } = pass(pack(plain), chosen);
        expect(state).toMatchObject({ size: plain.length, mismatches: 0, stop: { kind: 'end' } });
        for (const [percent, length] of wanted) {
          const offset = Math.floor((plain.length * percent) / 100);
          expect(read(offset, length).equals(plain.subarray(offset, offset + length))).toBe(true);
        }
      }),
      { numRuns: 150 },
    );
  });

  it('resumes from every checkpoint with either inflater', () => {
    fc.assert(
      fc.property(contents, packers, fc.boolean(), (plain, pack, exact) => {
        const { table, stream } = pass(pack(plain), { spacing: 500 });
        const cursor = new GzipCursor();
        for (const { output } of listCheckpoints(table.snapshot)) {
          const rest = Buffer.alloc(plain.length - output);
          cursor.seek(stream(), output, exact);
          expect(cursor.advance(stream(), plain.length)).toBeNull();
          cursor.copy(rest, output);
          expect(rest.equals(plain.subarray(output))).toBe(true);
        }
      }),
      { numRuns: 60 },
    );
  });

  it('gets checkpoints at all eight bit positions, close to their spacing', () => {
    const { table } = pass(gzipMember(LOG.subarray(0, 400_000)), { spacing: 4000 });
    const checkpoints = listCheckpoints(table.snapshot);
    expect(new Set(checkpoints.map(({ bit }) => bit)).size).toBe(8);
    expect(checkpoints.length).toBeGreaterThan(400_000 / 4000 / 2);
  });

  it.each([0x00, 0x41, 0xff])('gets checkpoints in stored blocks full of byte %i', (byte) => {
    const { table } = pass(gzipSync(Buffer.alloc(3_000_000, byte), { level: 0 }), { spacing: 200_000 });
    expect(table.snapshot.count).toBeGreaterThan(10);
  });

  it('is read backwards across the wrap of the ring', () => {
    const { read } = pass(gzipSync(LOG, { level: 1 }), { spacing: 5_000_000 });
    for (let offset = LOG.length - 1000; offset > 0; offset -= 700_001) {
      expect(read(offset, 900_000).equals(LOG.subarray(offset, offset + 900_000))).toBe(true);
    }
  });

  it('keeps its checkpoints within their budget and evenly spread', () => {
    const plain = LOG.subarray(0, 2_000_000);
    const { table, read } = pass(gzipMember(plain), { spacing: 100, step: 20_000, maxBytes: 200_000 });
    expect(Buffer.concat(table.toBytes()).length).toBeLessThanOrEqual(200_000);
    const outputs = [...listCheckpoints(table.snapshot).map(({ output }) => output), plain.length];
    expect(Math.max(...outputs.slice(1).map((output, i) => output - outputs[i]))).toBeLessThan(
      plain.length / 5,
    );
    expect(read(1_234_567, 5000).equals(plain.subarray(1_234_567, 1_239_567))).toBe(true);
  });

  it('cut anywhere, gives all that zlib gives', () => {
    fc.assert(
      fc.property(
        fc.nat(9000),
        fc.double({ min: 0, max: 0.999, noNaN: true }),
        options,
        (length, at, chosen) => {
          const whole = gzipMember(LOG.subarray(0, length), { ...SMALL_BLOCKS, flags: 30 });
          const packed = whole.subarray(0, Math.max(1, Math.floor(whole.length * at)));
          const { state, read } = pass(packed, chosen);
          expect(state.stop).toEqual({ kind: 'cut', input: packed.length });
          expect(read().equals(gunzipSync(packed, { finishFlush: constants.Z_SYNC_FLUSH }))).toBe(true);
        },
      ),
    );
  });

  it('damaged anywhere, is either right or reported, and reads the same by every route', () => {
    const flips = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(contents, packers, flips, options, (plain, pack, changes, chosen) => {
        const packed = pack(plain);
        for (const [at, mask] of changes) packed[at % packed.length] ^= mask;
        const { state, read } = pass(packed, chosen);
        const straight = pass(packed, { spacing: 1e9 });
        expect(state).toEqual(straight.state);
        const bytes = straight.read();
        const middle = Math.floor(state.size / 2);
        expect(read(middle).equals(bytes.subarray(middle))).toBe(true);
        if (state.stop?.kind === 'end' && state.mismatches === 0) expect(bytes.equals(plain)).toBe(true);
      }),
      { numRuns: 300 },
    );
  });

  it('keeps every byte before an invalid block, and says where that is', () => {
    const good = gzipSync(LOG.subarray(0, 900_000), { finishFlush: constants.Z_SYNC_FLUSH });
    const { state, read } = pass(Buffer.concat([good, Buffer.alloc(50, 0xff)]), { spacing: 100_000 });
    expect(state.stop).toEqual({ kind: 'damaged', input: good.length, fault: 'invalid block type' });
    expect(read().equals(LOG.subarray(0, 900_000))).toBe(true);
  });

  it('goes on past a member with a wrong checksum', () => {
    const members = ['one\n', 'two\n', 'three\n'].map((text) => gzipSync(text));
    members[1][members[1].length - 8] ^= 1;
    const { state, read } = pass(Buffer.concat(members), { step: 4, hopping: true });
    const trailer = members[0].length + members[1].length - 8;
    expect(state).toMatchObject({ mismatches: 1, firstMismatch: { trailer, from: 4, to: 8 } });
    expect(read().toString()).toBe('one\ntwo\nthree\n');
  });
});

it("computes the same CRC-32 without zlib's help", () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.uint8Array(), (a, b) => {
      expect(portableCrc32(b, portableCrc32(a, 0))).toBe(crc32(Buffer.concat([a, b])));
    }),
  );
});

it("uses Node's own zlib, since falling back to pako would only show as slowness", () => {
  expect(createInflater(false).exact).toBe(false);
});
