import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { BookmarkStore, type Bookmark } from '../../src/engine/bookmarks/store';
import { testFolder } from '../tools/folders';

let root: string;
beforeEach(() => {
  root = testFolder();
});

const at = (offset: number, note = ''): Bookmark => ({
  offset,
  length: 1,
  digest: 'ab',
  excerpt: '',
  line: null,
  note,
});
const offsets = async (store: BookmarkStore) => (await store.read()).bookmarks.map(({ offset }) => offset);

describe('the bookmark store', () => {
  it('keeps each file’s bookmarks apart and in order, past 2^32', async () => {
    const store = new BookmarkStore(root, 'a');
    for (const offset of [2 ** 40, 9, 10]) await store.save(at(offset));
    await store.save(at(9, 'here'));
    await store.remove(at(10));
    expect((await new BookmarkStore(root, 'a').read()).bookmarks).toMatchObject([at(9, 'here'), at(2 ** 40)]);
    expect(await offsets(new BookmarkStore(root, 'b'))).toEqual([]);
  });

  it('loses nothing when two windows write at once', async () => {
    const windows = [new BookmarkStore(root, 'a'), new BookmarkStore(root, 'a')];
    const wanted = Array.from({ length: 40 }, (_, n) => n);
    await Promise.all(wanted.map((n) => windows[n % 2].save(at(n))));
    expect(await offsets(windows[0])).toEqual(wanted);
  });

  it('reports newer and damaged entries and leaves them as they are', async () => {
    const store = new BookmarkStore(root, 'a');
    await store.save(at(1));
    const folder = join(root, readdirSync(root)[0]);
    const foreign = {
      '5-ab.v2.json': JSON.stringify({ ...at(5), version: 2 }),
      '6-ab.v1.json': '{"vers',
      '7-ab.v1.json': 'null',
    };
    for (const [name, text] of Object.entries(foreign)) writeFileSync(join(folder, name), text);
    await store.save(at(5));
    await store.remove(at(5));
    expect(await store.read()).toMatchObject({ bookmarks: [at(1)], unreadable: 3 });
    for (const [name, text] of Object.entries(foreign))
      expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
  });
});
