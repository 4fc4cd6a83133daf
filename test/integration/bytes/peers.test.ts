/** Rows, exports and checksums are byte for byte what xxd and coreutils print. */
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportDecodedBase64 } from '../../../src/engine/bytes/decode';
import { checksum, CHECKSUMS, exportBytes } from '../../../src/engine/bytes/encode';
import { type ByteFormat, bytesToFill } from '../../../src/engine/bytes/formats';
import type { Document } from '../../../src/engine/document';
import { DEFAULT_TUNING } from '../../../src/engine/tuning';
import { PLAIN_VIEW, type View } from '../../../src/model/view';
import { HAS_PEERS, noise, peer, useFiles } from './fixture';

const PEERS: readonly (readonly [ByteFormat, string, ...string[]])[] = [
  ['raw', 'cat'],
  ['hex', 'xxd'],
  ['bits', 'xxd', '-b'],
  ['plain-hex', 'xxd', '-p'],
  ['base64', 'base64'],
  ['base64-unwrapped', 'base64', '-w0'],
  ['base64-url', 'sh', '-c', 'base64 -w0 "$0" | tr +/ -_'],
];

const around = (...sizes: number[]): number[] => [...new Set(sizes.flatMap((n) => [n - 1, n, n + 1]))];

/** A failure names the case, and does not print megabytes. */
function expectSame(ours: Buffer, theirs: Buffer, what: string): void {
  if (theirs.length < 4096) expect(ours.toString('latin1'), what).toBe(theirs.toString('latin1'));
  else expect(ours.equals(theirs), what).toBe(true);
}

async function rowsText(doc: Document, view: Partial<View>, anchor: number, below: number): Promise<Buffer> {
  const { rows } = await doc.page({ view: { ...PLAIN_VIEW, ...view }, anchor, above: 0, below });
  return Buffer.from(rows.map(({ text }) => `${text}\n`).join(''));
}

describe.runIf(HAS_PEERS).each([
  { name: 'scalar, tiny blocks', blockSize: 160, simd: false },
  { name: 'SIMD, real blocks', blockSize: DEFAULT_TUNING.blockSize, simd: true },
])('$name', ({ blockSize, simd }) => {
  const files = useFiles({ blockSize, simd });
  /** Where an encoding ends a step, a decoding a piece, and an encoding a piece. */
  const blocks = [1, 4, 8].map((count) => count * blockSize);

  test.each(PEERS)(
    '%s equals %s around each row, group, block and piece',
    async (format, program, ...args) => {
      const row = bytesToFill(format, 1);
      const edges = blocks.map((characters) => bytesToFill(format, characters));
      for (const size of around(1, 3, row, ...edges)) {
        const path = files.write(noise(size));
        const doc = await files.open(path);
        const ours = await files.output((out) => exportBytes(doc, {}, format, out, {}));
        expectSame(ours, peer(program, ...args, path), `${size} bytes`);
      }
    },
  );

  test.each([76, 0, 75])('decoding equals base64 -d of lines of %d characters', async (width) => {
    for (const size of around(1, 3, 57, ...[3 / 4, 57 / 77].map((ratio) => Math.floor(blocks[1] * ratio)))) {
      const path = files.write(peer('base64', `-w${width}`, files.write(noise(size))));
      const doc = await files.open(path);
      const ours = await files.output((out) => exportDecodedBase64(doc, {}, out, {}));
      expectSame(ours, peer('base64', '-d', path), `${size} bytes`);
    }
  });

  test.each(CHECKSUMS)('the checksum equals %ssum', async (algorithm) => {
    for (const size of around(1, 64, blocks[2])) {
      const path = files.write(noise(size));
      const theirs = peer(`${algorithm}sum`, path).toString().split(' ')[0];
      expect(await checksum(await files.open(path), {}, algorithm, {}), `${size} bytes`).toBe(theirs);
    }
  });
});

describe.runIf(HAS_PEERS).each([true, false])('in a sparse file of 1 TiB, SIMD %s', (simd) => {
  const files = useFiles({ simd });
  const LENGTH = 1000;
  // The offset column gains a digit at each of the first two.
  const STARTS = [2 ** 32 - 501, 2 ** 36 - 16, 2 ** 40 - LENGTH];
  const sparse = (): string => {
    const path = files.path();
    const file = openSync(path, 'w');
    ftruncateSync(file, 2 ** 40);
    for (const start of STARTS) writeSync(file, noise(LENGTH), 0, LENGTH, start);
    closeSync(file);
    return path;
  };

  test.each(STARTS)('a range from %d equals xxd -s, base64 and sha256sum', async (from) => {
    const path = sparse();
    const doc = await files.open(path);
    const range = { from, to: from + LENGTH };
    const as = (format: ByteFormat) => files.output((out) => exportBytes(doc, range, format, out, {}));
    const slice = files.write(noise(LENGTH));
    expectSame(await as('hex'), peer('xxd', '-s', `${from}`, '-l', `${LENGTH}`, path), 'hex');
    expectSame(await as('bits'), peer('xxd', '-b', '-s', `${from}`, '-l', `${LENGTH}`, path), 'bits');
    expectSame(await as('base64'), peer('base64', slice), 'base64');
    expect(await checksum(doc, range, 'sha256', {})).toBe(peer('sha256sum', slice).toString().slice(0, 64));
  });

  test.each(STARTS)('the rows at %d are those of the whole file', async (offset) => {
    const path = sparse();
    const doc = await files.open(path);
    const xxd = (width: number, ...args: string[]) =>
      peer('xxd', ...args, '-s', `${offset - (offset % width)}`, '-l', `${200 * width}`, path);
    expectSame(await rowsText(doc, { mode: 'hex' }, offset, 200), xxd(16), 'hex');
    expectSame(await rowsText(doc, { mode: 'bits' }, offset, 200), xxd(6, '-b'), 'bits');
    expectSame(await rowsText(doc, { mode: 'hex', bytesPerRow: 7 }, offset, 200), xxd(7, '-c7'), '7 a row');
    const rows = `dd if="$0" bs=57 skip=${Math.floor(offset / 57)} count=200 | base64`;
    expectSame(await rowsText(doc, { mode: 'base64' }, offset, 200), peer('sh', '-c', rows, path), 'base64');
  });
});
