// Gzip through the whole engine. The deflate level is fuzzed in test/unit/gzip.test.ts.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../scripts/lib/commands.mjs';
import { exportBytes } from '../../../src/engine/bytes/encode';
import type { Document } from '../../../src/engine/document';
import { PLAIN_VIEW, type View } from '../../../src/model/view';
import { useEngine } from '../../tools/engine';
import { gzipMember, gzipTunings, packers } from '../../tools/gzip';
import { LogGenerator } from '../../tools/log/generator';
import { encodings, filters, queries, RECORD, samples, tunings } from '../../tools/model/arbitraries';
import { allRows, checkExport, checkHits, checkIndex, checkRows, joined } from '../../tools/model/checks';
import { NaiveFile } from '../../tools/model/naive-file';
import { runs } from '../../tools/seed';
import { KIB, MIB } from '../../tools/sizes';

const { using, write, path } = useEngine();

const LOG = Buffer.from(new LogGenerator().take(3 * MIB));
const LINES = LOG.toString().split('\n').length - 1;
const SMALL = { tuning: { checkpointSpacing: 64 * KIB, gzipStepBytes: 256 * KIB } };

async function bytesOf(doc: Document): Promise<Buffer> {
  const output = path();
  await exportBytes(doc, {}, 'raw', output, {});
  return readFileSync(output);
}

async function counted(doc: Document) {
  doc.index.start();
  await doc.index.whenDone();
  return doc.status();
}

test('whatever is asked first, while the pass is under way, gets the answer of the plain file', () => {
  const cases = encodings.chain((encoding) =>
    fc.record({
      sample: samples(encoding, 24),
      repeats: fc.constantFrom(1, 4, 12),
      tuning: tunings(false),
      gzip: gzipTunings,
      pack: packers,
      filter: fc.option(filters(encoding, false)),
      query: queries(encoding, false),
      reversal: fc.constantFrom('none', 'none', 'records', 'lines'),
      order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 2 }),
    }),
  );
  const property = fc.asyncProperty(
    cases,
    async ({ sample, repeats, pack, filter, query, reversal, order, ...drawn }) => {
      const { encoding, terminator } = sample;
      const tuning = { ...drawn.tuning, ...drawn.gzip, blockSize: 8 * drawn.tuning.blockSize! };
      const reading = { encoding, terminator, record: RECORD, recordReach: tuning.recordReach };
      const once = new NaiveFile(sample.bytes, reading);
      const body = sample.bytes.subarray(once.mark.length, once.lines.at(-1)?.offset);
      const bytes = Buffer.concat([
        once.mark,
        ...Array(repeats - 1).fill(body),
        sample.bytes.subarray(once.mark.length),
      ]);
      const model = new NaiveFile(bytes, reading);
      const layout = { pattern: RECORD.source, recordStart: RECORD.source };
      const view: View = { ...PLAIN_VIEW, filter, reversal };
      await using(write(pack(bytes)), { tuning, encoding, terminator, layout }, async (doc) => {
        const checks = [
          () => checkRows(doc, model, view, filter && doc.filter(filter)),
          () => checkExport(doc, model, view, path()),
          () => checkHits(doc, model, { query, rawAnsi: false, from: 0 }, path()),
          async () => {
            const line = model.lines.at(-2);
            if (line) expect(await doc.index.findLine(line.number)).toBe(line.offset);
          },
          async () => {
            const hit = model.hits(query, false).at(-1);
            expect(await doc.search(query).next(hit?.offset ?? 0, false)).toEqual(hit ?? null);
          },
          async () => {
            const last = model.hits(query, false).at(-1);
            expect(await doc.search(query).next(doc.size + 1, true)).toEqual(last ?? null);
          },
        ];
        for (const index of order) await checks[index]();
        expect(await counted(doc)).toMatchObject({
          size: bytes.length,
          lineCount: model.lines.length,
          warnings: [],
        });
      });
    },
  );
  return fc.assert(property, runs(60));
});

test('the first page needs only the head, and the size is an estimate until the pass ends', () =>
  using(write(gzipSync(LOG)), SMALL, async (doc) => {
    const page = await doc.page({ view: PLAIN_VIEW, anchor: 'top', above: 0, below: 50 });
    expect(page.rows.map(({ text }) => text)).toEqual(LOG.toString().split('\n', 50));
    expect(doc.status()).toMatchObject({ size: 256 * KIB, estimatedSize: LOG.length });
    const beyond = await doc.page({ view: PLAIN_VIEW, anchor: 2 * MIB, above: 5, below: 5 });
    expect(beyond).toMatchObject({ rows: [], bottom: 'pending' });
    expect(await counted(doc)).toMatchObject({ size: LOG.length, estimatedSize: null, lineCount: LINES });
  }));

test('the end of the pass starts no new generation when the head told the truth', () =>
  using(write(gzipSync(LOG)), SMALL, async (doc) => {
    const { generation } = doc;
    expect(await counted(doc)).toMatchObject({ generation });
  }));

test('an encoding that only shows after the head is found as it is in the plain file', async () => {
  const plain = Buffer.from(
    'plain text\n'.repeat(40_000) + 'déjà vu à côté du château\n'.repeat(40_000),
    'latin1',
  );
  const { format } = await using(write(plain), {}, counted);
  expect(format.encoding).not.toBe('utf-8');
  expect(await using(write(gzipSync(plain)), SMALL, counted)).toMatchObject({ format, lineCount: 80_000 });
});

describe.each([
  ['gzip', ['-c']],
  ['pigz', ['-c', '--rsyncable']],
  ['pigz', ['-c', '-0']],
  ['bgzip', ['-c']],
])('the output of %s %s', (name, args) => {
  test.skipIf(!findProgram(name))('reads as the plain file', () => {
    const packed = execFileSync(name, args, { input: LOG, maxBuffer: 2 * LOG.length });
    return using(write(packed), SMALL, async (doc) => {
      expect(await counted(doc)).toMatchObject({ lineCount: LINES, warnings: [] });
      expect((await bytesOf(doc)).equals(LOG)).toBe(true);
      const spec = doc.origin.spec();
      expect(spec.kind === 'gzip' && spec.checkpoints.count).toBeGreaterThan(10);
    });
  });
});

test('an empty archive is an empty file', () =>
  using(write(gzipSync('')), {}, async (doc) => {
    expect(await counted(doc)).toMatchObject({ size: 0, lineCount: 0, warnings: [] });
  }));

test('a truncated file shows all that is good, and the rest once it has arrived', () => {
  const packed = gzipSync(LOG);
  const file = write(packed.subarray(0, 300_000));
  return using(file, SMALL, async (doc) => {
    const good = gunzipSync(packed.subarray(0, 300_000), { finishFlush: constants.Z_SYNC_FLUSH });
    expect((await counted(doc)).warnings).toEqual([
      expect.stringContaining('truncated at compressed byte 300,000'),
    ]);
    expect((await bytesOf(doc)).equals(good)).toBe(true);
    appendFileSync(file, packed.subarray(300_000));
    await doc.refresh();
    expect(await counted(doc)).toMatchObject({ lineCount: LINES, warnings: [] });
  });
});

test('any damage to the framing gives the right bytes or a warning with an offset', () => {
  const plain = LOG.subarray(0, 3000);
  const edits = fc.array(
    fc.tuple(fc.oneof(fc.nat(40), fc.integer({ min: -30, max: -1 }), fc.nat()), fc.nat(255)),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.asyncProperty(packers, edits, gzipTunings, async (pack, changes, tuning) => {
    const packed = pack(plain);
    // The first four bytes decide whether it is gzip at all.
    for (const [at, byte] of changes) packed[Math.max(4, (at + packed.length) % packed.length)] = byte;
    await using(write(packed), { tuning, encoding: 'utf-8', terminator: 'lf' }, async (doc) => {
      const { warnings } = await counted(doc);
      const bytes = await bytesOf(doc);
      if (warnings.length === 0) expect(bytes.toString()).toBe(plain.toString());
      for (const warning of warnings) expect(warning).toMatch(/compressed byte \d/);
      if (doc.format.bom === 0)
        await checkIndex(doc, new NaiveFile(bytes.subarray(0), { encoding: 'utf-8', terminator: 'lf' }));
    });
  });
  return fc.assert(property, runs(40));
});

test('an extreme ratio is unpacked only while that is wanted, and within the budget for checkpoints', () => {
  const member = gzipSync(Buffer.alloc(16 * MIB, 'a\n'));
  const tuning = { checkpointSpacing: KIB, checkpointBytes: 2 * KIB };
  return using(write(Buffer.concat(Array(1000).fill(member))), { tuning }, async (doc) => {
    const abort = new AbortController();
    const onProgress = (done: number) => done > 100 * MIB && abort.abort();
    await expect(doc.reach(Infinity, { signal: abort.signal, onProgress })).rejects.toMatchObject({
      code: 'cancelled',
    });
    const { size } = doc;
    const { rows } = await doc.page({ view: PLAIN_VIEW, anchor: 90 * MIB, above: 0, below: 1 });
    expect(rows).toMatchObject([{ text: 'a', line: 45 * MIB + 1 }]);
    expect(doc.size).toBe(size);
    const spec = doc.origin.spec();
    expect(spec.kind === 'gzip' && spec.checkpoints.windows.length).toBeLessThanOrEqual(2 * KIB);
  });
});

test('a file that is replaced or removed in mid-pass is read anew or reported', () => {
  const file = write(gzipSync(LOG));
  return using(file, SMALL, async (doc) => {
    await doc.reach(MIB);
    renameSync(file, `${file}.old`);
    await expect(counted(doc)).rejects.toThrow('does not exist');
    writeFileSync(file, gzipSync('one\ntwo\n'));
    await doc.refresh();
    expect(await counted(doc)).toMatchObject({ lineCount: 2, size: 8 });
    expect(joined(await allRows(doc, PLAIN_VIEW, null)).map(({ text }) => text)).toEqual(['one', 'two']);
  });
});

test('a stream inside another file is opened at its offset, and its end is found', async () => {
  const stream = gzipMember(LOG.subarray(0, 500_000));
  const file = write(Buffer.concat([Buffer.alloc(777, 7), stream, Buffer.from('more firmware')]));
  await using({ kind: 'file', path: file, gzip: 777 }, SMALL, async (doc) => {
    expect(doc.origin.packed).toEqual({ embedded: true, start: 777, end: null });
    expect((await bytesOf(doc)).equals(LOG.subarray(0, 500_000))).toBe(true);
    expect(doc.origin.packed?.end).toBe(777 + stream.length);
    expect(doc.status().warnings).toEqual([]);
  });
  for (const gzip of [776, 1e9]) {
    await expect(using({ kind: 'file', path: file, gzip }, {}, counted)).rejects.toThrow(
      'No gzip stream starts',
    );
  }
});

test('the compressed bytes can be asked for', () => {
  const packed = gzipSync(LOG);
  return using({ kind: 'file', path: write(packed), gzip: 'raw' }, {}, async (doc) => {
    expect((await bytesOf(doc)).equals(packed)).toBe(true);
  });
});

test.each([
  ['zstd', '28b52ffd'],
  ['xz', 'fd377a585a00'],
  ['bzip2', '425a6839314159265359'],
  ['zip', '504b0304'],
])('%s is named, and counts as binary whatever it holds', (name, start) =>
  using(write(Buffer.concat([Buffer.from(start, 'hex'), LOG.subarray(0, 9999)])), {}, async (doc) => {
    expect(doc.status()).toMatchObject({
      format: { binary: true },
      warnings: [expect.stringContaining(`with ${name}.`)],
    });
  }),
);
