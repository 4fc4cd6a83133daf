import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { streamHits } from '../../../src/engine/export/match-offsets';
import type { Query } from '../../../src/model/query';
import { PLAIN_VIEW } from '../../../src/model/view';
import { useFiles } from './fixture';

/** Few values, so that hits are many and overlap; a line ending and an escape, which must mean nothing here. */
const byte = fc.constantFrom(0x00, 0x0a, 0x1b, 0x8b);
const pattern = fc.array(fc.option(byte, { freq: 4 }), { minLength: 1, maxLength: 5 });

function model(bytes: number[], wanted: (number | null)[]): number[] {
  const hits = [];
  for (let at = 0; at + wanted.length <= bytes.length; at++) {
    if (!wanted.every((value, index) => value === null || value === bytes[at + index])) continue;
    hits.push(at);
    at += wanted.length - 1;
  }
  return hits;
}

describe.each([2, 16])('blocks of %d bytes', (blockSize) => {
  const files = useFiles({ blockSize });

  test('a byte pattern is listed, counted and highlighted across every edge', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(byte, { maxLength: 300, size: 'max' }), pattern, async (bytes, wanted) => {
        const text = wanted.map((value) => value?.toString(16).padStart(2, '0') ?? '??').join(' ');
        const query: Query = { kind: 'bytes', pattern: text, matchCase: true, wholeWord: false };
        const doc = await files.open(files.write(Uint8Array.from(bytes)));
        const hits = model(bytes, wanted);

        let listed = '';
        await streamHits(doc, { query, rawAnsi: false }, false, {}, async (lines) => {
          listed += Buffer.from(lines).toString();
        });
        expect(listed).toBe(hits.map((offset) => `${offset}\n`).join(''));

        const scan = doc.search(query);
        await scan.whenDone();
        expect(scan.status().count).toBe(hits.length);
        scan.release();

        const view = { ...PLAIN_VIEW, mode: 'hex' as const };
        const { rows } = await doc.page({ view, anchor: 'top', above: 0, below: 20, marks: [query] });
        const marked = rows.flatMap(({ offset, marks = [] }) =>
          marks.flatMap(({ start, end }) =>
            Array.from({ length: end - start }, (_, n) => offset + start + n),
          ),
        );
        expect(marked).toEqual(hits.flatMap((offset) => wanted.map((_, n) => offset + n)));
      }),
      { numRuns: 50 },
    );
  });
});
