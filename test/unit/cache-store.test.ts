import { mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeEach, expect, it } from 'vitest';
import { CACHE_VERSION, decodeEntry, encodeEntry } from '../../src/engine/cache/entry';
import { CacheStore } from '../../src/engine/cache/store';
import { testFolder } from '../tools/folders';

let root: string;
let folder: string;
beforeEach(() => {
  root = testFolder();
  folder = join(root, `v${CACHE_VERSION}`);
});

const entries = fc.dictionary(
  fc.stringMatching(/^[a-z]{1,6}$/),
  fc.record({ meta: fc.array(fc.oneof(fc.string(), fc.nat())), data: fc.array(fc.uint8Array()) }),
);
const filled = (byte: number, length = 1000) => ({
  lines: { meta: byte, data: [new Uint8Array(length).fill(byte)] },
});

it('an entry comes back as it was written', () => {
  fc.assert(
    fc.property(
      entries,
      (entry) => void expect(decodeEntry(Buffer.concat(encodeEntry(entry)))).toEqual(entry),
    ),
  );
});

it('an entry that is changed anywhere, cut or extended is refused', () => {
  fc.assert(
    fc.property(entries, fc.nat(), fc.integer({ min: 1, max: 255 }), (entry, at, mask) => {
      const bytes = Buffer.concat(encodeEntry(entry));
      expect(decodeEntry(bytes.subarray(0, at % bytes.length))).toBeNull();
      expect(decodeEntry(Buffer.concat([bytes, Buffer.of(mask)]))).toBeNull();
      bytes[at % bytes.length] ^= mask;
      expect(decodeEntry(bytes)).toBeNull();
    }),
    { numRuns: 500 },
  );
});

it.skipIf(process.platform === 'win32')('only the user can read the cache', async () => {
  await new CacheStore(root).save('a', filled(1));
  const paths = [folder, join(folder, readdirSync(folder)[0])];
  expect(paths.map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

it('two windows that write and read one entry only ever see a whole one', async () => {
  await new CacheStore(root).save('a', filled(0, 2_000_000));
  const work = async (byte: number) => {
    const store = new CacheStore(root);
    for (let round = 0; round < 10; round++) {
      await store.save('a', filled(byte, 2_000_000));
      expect([1, 2]).toContain((await store.load('a'))?.lines?.meta);
    }
  };
  await Promise.all([work(1), work(2)]);
  expect(readdirSync(folder)).toHaveLength(1);
});

it('the entry that has gone unused longest is evicted', async () => {
  const store = new CacheStore(root, 2500);
  await store.save('a', filled(1));
  await store.save('b', filled(2));
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1000, 1000);
  await store.load('a');
  await store.save('c', filled(3));
  const loaded = await Promise.all(['a', 'b', 'c'].map((key) => store.load(key)));
  expect(loaded.map((entry) => entry?.lines?.meta)).toEqual([1, undefined, 3]);
});

it("a newer version's entries survive eviction, and other files survive clearing too", async () => {
  const newer = join(root, `v${CACHE_VERSION + 1}`);
  mkdirSync(newer);
  writeFileSync(join(newer, `${'0'.repeat(40)}.index`), Buffer.alloc(5000));
  writeFileSync(join(newer, 'notes.txt'), 'mine');
  const store = new CacheStore(root, 2500);
  await store.save('a', filled(1));
  expect(readdirSync(newer)).toHaveLength(2);
  expect(await store.clear()).toBe(5000 + Buffer.concat(encodeEntry(filled(1))).length);
  expect([readdirSync(folder), readdirSync(newer)]).toEqual([[], ['notes.txt']]);
});
