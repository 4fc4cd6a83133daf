// Small, awkward gzip files for tests: every kind of block and header, with blocks that start at any bit.
import { constants, crc32, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import type { Tuning } from '../../src/engine/tuning';

export interface MemberShape {
  readonly level: number;
  /** 1 ends a block after some hundred symbols. */
  readonly memLevel: number;
  readonly strategy: number;
  /** Ends a block on a byte boundary after this many bytes, as pigz does. */
  readonly flushEvery: number | null;
  readonly flags: number;
}

export const SMALL_BLOCKS: MemberShape = { level: 6, memLevel: 1, strategy: 0, flushEvery: null, flags: 0 };

const memberShapes: fc.Arbitrary<MemberShape> = fc.record({
  level: fc.constantFrom(0, 1, 6, 9),
  memLevel: fc.constantFrom(1, 1, 2, 8),
  strategy: fc.constantFrom(0, 0, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE),
  flushEvery: fc.option(fc.integer({ min: 20, max: 900 })),
  flags: fc.integer({ min: 0, max: 31 }),
});

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

function header(flags: number): Buffer {
  const fields = Buffer.concat([
    Buffer.from([0x1f, 0x8b, 8, flags, 0, 0, 0, 0, 0, 3]),
    Buffer.from(flags & 4 ? [6, 0, 65, 66, 2, 0, 0, 0] : []),
    Buffer.from(flags & 8 ? 'app.log\0' : ''),
    Buffer.from(flags & 16 ? 'a comment\0' : ''),
  ]);
  return Buffer.concat([fields, uint32(crc32(fields)).subarray(0, flags & 2 ? 2 : 0)]);
}

export function gzipMember(plain: Uint8Array, shape: MemberShape = SMALL_BLOCKS): Buffer {
  const { level, memLevel, strategy, flushEvery, flags } = shape;
  const step = flushEvery ?? Infinity;
  const pieces: Buffer[] = [];
  for (let at = 0; at === 0 || at < plain.length; at += step) {
    const finishFlush = at + step < plain.length ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    const history = at > 0 ? { dictionary: plain.subarray(0, at) } : {};
    pieces.push(
      deflateRawSync(plain.subarray(at, at + step), { level, memLevel, strategy, finishFlush, ...history }),
    );
  }
  return Buffer.concat([header(flags), ...pieces, uint32(crc32(plain)), uint32(plain.length)]);
}

/** Ways to pack any bytes: in one member or several, empty ones included, with or without padding. */
export const packers: fc.Arbitrary<(plain: Uint8Array) => Buffer> = fc
  .tuple(
    fc.array(fc.tuple(fc.nat(10), memberShapes), { minLength: 1, maxLength: 4 }),
    fc.constantFrom(0, 0, 1, 512),
  )
  .map(([members, padding]) => (plain) => {
    const cuts = members.map(([tenths]) => Math.floor((plain.length * tenths) / 10)).sort((a, b) => a - b);
    const packed = members.map(([, shape], i) =>
      gzipMember(plain.subarray(i && cuts[i], cuts[i + 1]), shape),
    );
    return Buffer.concat([...packed, Buffer.alloc(padding)]);
  });

/** Checkpoints at every block, a table that has to be thinned, and a pass of many steps. */
export const gzipTunings: fc.Arbitrary<Partial<Tuning>> = fc.record({
  checkpointSpacing: fc.constantFrom(2, 64, 1024),
  checkpointBytes: fc.constantFrom(1024, 2 ** 20),
  gzipHeadBytes: fc.constantFrom(16, 200),
  gzipStepBytes: fc.constantFrom(50, 334, 2000),
});
