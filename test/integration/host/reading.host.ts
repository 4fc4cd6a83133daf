import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { test } from './runner';
import { active, closeAll, counted, open, pathOf, run, write } from './viewers';

const LINES = Array.from({ length: 200_000 }, (_, index) => `línea ${index + 1}\n`);
const startOf = (line: number) => Buffer.byteLength(LINES.slice(0, line - 1).join(''));
const cursorAt = (offset: number) =>
  active(`the cursor at ${offset}`, ({ position }) => position?.selection.head === offset);

test('Go to finds lines, columns, offsets and percentages', async () => {
  await open(write('a.log', LINES.join('')));
  const size = startOf(LINES.length + 1);
  const places = {
    '150,000': startOf(150_000),
    '0.1M': startOf(100_000),
    '7:4': startOf(7) + 4,
    '7:99': startOf(8) - 1,
    '-100': startOf(199_901),
    '9G': startOf(200_000),
    '0x1F00': 0x1f00,
    '50%': Buffer.from(LINES.join('')).lastIndexOf('\n', Math.floor(size / 2) - 1) + 1,
    '100%': startOf(200_000),
    nowhere: undefined,
  };
  for (const [text, offset] of Object.entries(places))
    assert.equal(await run('hugeFile.goTo', text), offset, text);
});

test('back and forward retrace jumps', async () => {
  await open(write('a.log', LINES.join('')));
  for (const line of [1000, 2000]) {
    await run('hugeFile.goTo', line);
    await active('the scroll', ({ position }) => position!.top > startOf(line - 200));
  }
  for (const [command, line] of [
    ['goBack', 1000],
    ['goBack', 1],
    ['goForward', 1000],
    ['goForward', 2000],
  ] as const) {
    await run(`hugeFile.${command}`);
    await cursorAt(startOf(line));
  }
});

test('a chosen encoding and line ending are remembered for the file, until detection is chosen again', async () => {
  const path = write('a.log', 'a\rb\rc\n');
  const reopened = async () => {
    await closeAll();
    await open(path);
    const { format, lineCount } = (await counted()).status!;
    return [format.encoding, lineCount];
  };
  assert.deepEqual(await reopened(), ['utf-8', 1]);
  await run('hugeFile.changeEncoding', 'cp1251');
  await run('hugeFile.changeEncoding', 'klingon');
  await run('hugeFile.changeLineEnding', 'cr');
  assert.deepEqual(await reopened(), ['windows-1251', 3]);
  await run('hugeFile.changeEncoding', 'auto');
  assert.equal((await counted()).status?.format.encoding, 'utf-8');
  await run('hugeFile.changeLineEnding', 'auto');
  assert.equal((await counted()).status?.lineCount, 1);
  assert.deepEqual(await reopened(), ['utf-8', 1]);
});

test('Save Selection As writes the selected bytes, and never over the file itself', async () => {
  const content = LINES.join('');
  const path = write('a.log', content);
  await open(path);
  await run('hugeFile.saveSelection', pathOf('nothing.log'));
  assert.ok(!existsSync(pathOf('nothing.log')));
  await run('hugeFile.selectAll');
  await cursorAt(Buffer.byteLength(content));
  await run('hugeFile.saveSelection', pathOf('copy.log'));
  assert.ok(readFileSync(pathOf('copy.log'), 'utf8') === content);
  const { ino } = statSync(path);
  await run('hugeFile.saveSelection', path);
  assert.equal(statSync(path).ino, ino);
});

test('a binary file opens as hex', async () => {
  const bytes = Uint8Array.from({ length: 65_536 }, (_, index) => (index * 37) % 251);
  assert.equal((await open(write('a.bin', bytes))).mode, 'hex');
});
