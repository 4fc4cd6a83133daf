import { appendFileSync, renameSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BookmarkList, MAX_NOTE_LENGTH } from '../../src/engine/bookmarks/bookmark-list';
import { BookmarkStore } from '../../src/engine/bookmarks/store';
import type { Document } from '../../src/engine/document';
import { useEngine } from '../tools/engine';

const { path, write, using } = useEngine();
const LINES = Array.from({ length: 900 }, (_, index) => `line ${index + 101}\n`.padStart(10)).join('');

async function standings(doc: Document, list: BookmarkList): Promise<string[]> {
  await doc.refresh();
  if (list.isOutdated) await list.load();
  expect(list.isOutdated).toBe(false);
  return list.entries.map(({ standing }) => standing);
}

test('a bookmark comes back with its line, its text and its note', async () => {
  const [file, store] = [write(LINES), new BookmarkStore(path(), 'key')];
  await using(file, {}, async (doc) => {
    const list = new BookmarkList(doc, store);
    await Promise.all([list.add(50, true, 'a note'), list.add(11, false), list.add(50, true, 'a note')]);
    await expect(list.add(0, true, 'x'.repeat(MAX_NOTE_LENGTH + 1))).rejects.toThrow(
      'at most 1,000 characters',
    );
  });
  await using(file, {}, async (doc) => {
    const list = new BookmarkList(doc, store);
    await list.load();
    expect(list.entries).toMatchObject([
      {
        standing: 'valid',
        bookmark: { offset: 11, line: null, excerpt: expect.stringMatching(/^6c 69 6e 65 20/) },
      },
      { standing: 'valid', bookmark: { offset: 50, line: 6, excerpt: 'line 106', note: 'a note' } },
    ]);
  });
});

test('a bookmark is stale exactly while its bytes are gone, and is never moved or dropped', async () => {
  const file = write(LINES);
  await using(file, {}, async (doc) => {
    const list = new BookmarkList(doc, new BookmarkStore(path(), 'key'));
    for (const offset of [1000, 8990]) await list.add(offset, true);
    appendFileSync(file, 'more\n');
    expect(await standings(doc, list)).toEqual(['valid', 'valid']);
    truncateSync(file, 5000);
    expect(await standings(doc, list)).toEqual(['valid', 'stale']);
    appendFileSync(file, LINES.slice(5000));
    expect(await standings(doc, list)).toEqual(['valid', 'valid']);
    renameSync(write(`a new head${LINES.slice(10)}`), file);
    expect(await standings(doc, list)).toEqual(['stale', 'stale']);
    renameSync(write(LINES), file);
    expect(await standings(doc, list)).toEqual(['valid', 'valid']);
    expect(list.entries.map(({ bookmark }) => bookmark.offset)).toEqual([1000, 8990]);
  });
});
