import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_PARTS, splitIntoParts, type SplitRequest } from '../../../src/engine/bytes/split';
import { useFiles } from './fixture';

const files = useFiles({ blockSize: 4 });

async function split(content: string, request: Omit<SplitRequest, 'name'>): Promise<string[]> {
  const folder = files.path();
  const doc = await files.open(files.write(content));
  const names = await splitIntoParts(doc, { ...request, name: 'app.log' }, folder, {});
  expect(readdirSync(folder).sort()).toEqual(names);
  return names.map((name) => readFileSync(join(folder, name), 'utf8'));
}

const chunks = (items: string[], count: number): string[] =>
  items.flatMap((_, index) => (index % count === 0 ? [items.slice(index, index + count).join('')] : []));

test('the parts of any range are its bytes or its lines, so many at a time', async () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'bcdefgh', '\n', '\r\n'),
    minLength: 1,
    size: 'medium',
  });
  const unit = fc.constantFrom('bytes' as const, 'lines' as const);
  await fc.assert(
    fc.asyncProperty(
      text,
      unit,
      fc.integer({ min: 1, max: 40 }),
      fc.nat(9),
      fc.nat(9),
      async (body, by, count, from, spare) => {
        const content = `${'first\nsecond'.slice(0, from)}${body}${'last\nlines\n'.slice(0, spare)}`;
        const items = by === 'bytes' ? body.split('') : body.split(/(?<=\n)/);
        expect(await split(content, { unit: by, count, from, to: from + body.length })).toEqual(
          chunks(items, count),
        );
      },
    ),
    { numRuns: 60 },
  );
});

test('a byte-order mark stays in the first part', async () => {
  expect(await split('\ufeffa\nb\nc', { unit: 'lines', count: 2 })).toEqual(['\ufeffa\nb\n', 'c']);
  expect(await split('\ufeff', { unit: 'lines', count: 2 })).toEqual(['\ufeff']);
});

test('names sort in order past 999 parts', async () => {
  const doc = await files.open(files.write('x'.repeat(1001)));
  const names = await splitIntoParts(doc, { unit: 'bytes', count: 1, name: 'app.log' }, files.path(), {});
  expect([names[0], names[1000]]).toEqual(['app.part0001.log', 'app.part1001.log']);
});

test.each([
  ['x'.repeat(MAX_PARTS + 1), 1, 'That would make 10,001 files. The most is 10,000.'],
  ['x', 0, 'A part must hold a whole number of bytes, and at least one.'],
  ['', 1, 'There is nothing to split.'],
])('a refusal leaves no folder (%#)', async (content, count, message) => {
  const folder = files.path();
  const doc = await files.open(files.write(content));
  await expect(splitIntoParts(doc, { unit: 'bytes', count, name: 'a' }, folder, {})).rejects.toThrow(message);
  expect(existsSync(folder)).toBe(false);
});
