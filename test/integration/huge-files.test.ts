// Past 2^32 bytes and lines, and lines of gigabytes. The files are sparse or packed, so they take no room.
import { closeSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { exportView } from '../../src/engine/export/view-export';
import { readSelection } from '../../src/engine/view/selection';
import { PLAIN_VIEW } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { keeping, query } from '../tools/queries';
import { TIB } from '../tools/sizes';

const { using, path, write } = useEngine();

const FAR = 2 ** 32;

function sparse(size: number, pieces: [offset: number, text: string][]): string {
  const file = path();
  const handle = openSync(file, 'w');
  ftruncateSync(handle, size);
  for (const [offset, text] of pieces) writeSync(handle, text, offset < 0 ? size + offset : offset);
  closeSync(handle);
  return file;
}

test('the start, middle and end of a tebibyte show with no index', async () => {
  const file = sparse(TIB, [
    [0, 'first\nsecond\n'],
    [TIB / 2, '\nmiddle\n'],
    [-12, '\nnext\nlast\n\n'],
  ]);
  await using(file, {}, async (doc) => {
    const rows = async (anchor, above: number, below: number, view = PLAIN_VIEW) =>
      (await doc.page({ view, anchor, above, below })).rows.map(({ line, offset, text }) => [
        line,
        offset,
        text,
      ]);
    expect(await rows('top', 0, 2)).toEqual([
      [1, 0, 'first'],
      [2, 6, 'second'],
    ]);
    expect(await rows(TIB / 2 + 3, 0, 1)).toEqual([[null, TIB / 2 + 1, 'middle']]);
    const last = [
      [null, TIB - 11, 'next'],
      [null, TIB - 6, 'last'],
      [null, TIB - 1, ''],
    ];
    expect(await rows('bottom', 3, 0)).toEqual(last);
    expect(await rows('top', 0, 3, { ...PLAIN_VIEW, reversal: 'lines' })).toEqual(last.toReversed());
    expect(doc.status().lines.scannedBytes).toBe(0);
  });
});

test('a line of four gibibytes is counted, searched, paged and exported', async () => {
  const file = sparse(FAR + 100_000, [
    [0, 'short\n'],
    [FAR - 3, 'neédle'],
    [-14, '\nlast neédle\n'],
  ]);
  await using(file, { encoding: 'utf-8' }, async (doc) => {
    doc.index.start();
    await doc.index.whenDone();
    expect(doc.status().lineCount).toBe(3);
    expect(await doc.index.findLine(3)).toBe(doc.size - 13);

    const needle = query('neédle', 'text');
    const hits = doc.search(needle, { from: FAR - 2 ** 20 });
    expect(await hits.next(FAR - 2 ** 20, false)).toEqual({ offset: FAR - 3, end: FAR + 4 });
    hits.release();

    // The é lies across 2^32, where the line is cut into rows.
    const { rows } = await doc.page({ view: PLAIN_VIEW, anchor: FAR, above: 1, below: 1, marks: [needle] });
    expect(rows.map(({ line, text, continued }) => [line, text.replaceAll('\0', ''), continued])).toEqual([
      [2, 'ne', true],
      [2, 'édle', true],
    ]);
    expect(rows.map(({ marks }) => marks?.length)).toEqual([1, 1]);
    expect(await readSelection(doc, PLAIN_VIEW, { anchor: FAR + 4, head: FAR - 3 }, 100)).toBe('neédle');

    const scan = doc.filter(keeping(needle));
    await scan.whenDone();
    expect(scan.status().count).toBe(2);
    const out = path();
    await exportView(doc, { view: PLAIN_VIEW, range: { from: FAR - 3, to: FAR + 4 } }, out, {});
    expect(readFileSync(out, 'utf8')).toBe('neédle');
  });
});

test('lines are counted and numbered past 2^32', async () => {
  const empty = gzipSync(Buffer.alloc(2 ** 24, '\n'));
  const file = write(Buffer.concat([...Array(2 ** 8).fill(empty), gzipSync('one\ntwo\n')]));
  await using(file, {}, async (doc) => {
    doc.index.start();
    await doc.index.whenDone();
    expect(doc.status().lineCount).toBe(FAR + 2);
    const anchor = await doc.index.offsetOfLine(FAR + 2);
    const { rows } = await doc.page({ view: PLAIN_VIEW, anchor, above: 1, below: 1 });
    expect(rows).toMatchObject([
      { line: FAR + 1, offset: FAR, text: 'one' },
      { line: FAR + 2, offset: FAR + 4, text: 'two' },
    ]);
  });
});
