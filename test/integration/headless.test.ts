// The headless driver's contract for text, as a process.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { appendFileSync, linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../tools/engine';
import { suiteFolder } from '../tools/folders';

const DRIVER = join(DIST, 'headless.js');
const folder = suiteFolder();

const LINES = [
  '2026-03-01T10:00:00Z [11] INFO started',
  '2026-03-01T10:00:01Z [12] ERROR \x1b[31mrefused\x1b[0m',
  '    at take (pool.js:88)',
  '2026-03-01T10:00:02Z [11] INFO café -x',
  '2026-03-01T10:00:03Z [12] WARN Refused again',
];
const TEXT = LINES.join('\r\n');
const LOG = join(folder, 'app.log');
writeFileSync(LOG, TEXT);
const offsetOf = (text: string) => Buffer.from(TEXT).indexOf(text);

const run = (...args: string[]) => spawnSync(process.execPath, [DRIVER, ...args], { encoding: 'utf8' });
const parse = (output: string) =>
  output
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const ask = (verb: string, ...args: string[]) => {
  const { status, stdout, stderr } = run(verb, LOG, ...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return parse(stdout);
};

test('info and rows', () => {
  expect(ask('info')).toMatchObject([{ bytes: Buffer.byteLength(TEXT), lines: 5, encoding: 'utf-8' }]);
  expect(ask('rows', '--line', '2', '--count', '1')).toEqual([
    { line: 2, offset: offsetOf(LINES[1]), text: '2026-03-01T10:00:01Z [12] ERROR refused' },
  ]);
});

test.each([
  ['', [1, 2, 3, 4, 5]],
  ['--end --count 2', [4, 5]],
  ['--line 6', []],
  [`--offset ${offsetOf('pool')} --count 2`, [3, 4]],
  ['--reverse', [5, 4, 2, 3, 1]],
  ['--text refused --ignore-case --reverse', [5, 2]],
  ['--regex ^\\s --context 1', [2, 3, 4]],
  ['--text INFO --not -x', [1]],
  ['--pid 12 --end --count 2', [3, 5]],
])('rows %s', (options, lines) => {
  expect(ask('rows', ...options.split(' ').filter(Boolean)).map(({ line }) => line)).toEqual(lines);
});

test('count and find', () => {
  expect(ask('count', '--regex', 'ed$', '--context', '2')).toEqual([2]);
  expect(ask('find', '--text', 'REFUSED', '--ignore-case')).toEqual(['refused', 'Refused'].map(offsetOf));
  expect(ask('find', '--bytes', 'C3 ?? 20')).toEqual([offsetOf('é')]);
});

test('export keeps the bytes, and ends a last line that is no longer last', () => {
  const out = join(folder, 'out.log');
  expect(ask('export', out, '--reverse', '--pid', '12')).toEqual([]);
  expect(readFileSync(out, 'utf8')).toBe([LINES[4], LINES[1], LINES[2], ''].join('\r\n'));
});

const [HARD, SOFT, PIPE] = ['hard', 'soft', 'pipe'].map((name) => join(folder, name));
linkSync(LOG, HARD);
symlinkSync(LOG, SOFT);
execFileSync('mkfifo', [PIPE]);

test.each<[string[], RegExp]>([
  [['info', join(folder, 'absent')], /does not exist/],
  [['info', folder], /is a folder/],
  [['info', PIPE], /is a pipe/],
  [['info', '/dev/null'], /is a device/],
  [['info', LOG, '--encoding', 'klingon'], /not a supported encoding/],
  [['count', LOG, '--regex', '('], /Invalid regular expression: Unterminated group/],
  [['rows', LOG, '--line', '0'], /--line takes a whole number/],
  [['rows', LOG, '--lines'], /Unknown option/],
  [['export', LOG, HARD, '--text', 'a'], /being viewed/],
  [['export', LOG, SOFT, '--text', 'a'], /being viewed/],
])('error %# is one line and status 2', (args, message) => {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stdout, lines: stderr.split('\n').length }).toEqual({ status: 2, stdout: '', lines: 2 });
  expect(stderr).toMatch(message);
  expect(readFileSync(LOG, 'utf8')).toBe(TEXT);
});

test('follow prints each new line once, when it is whole, and goes on after a truncation', async () => {
  const file = join(folder, 'live.log');
  writeFileSync(file, 'keep old\n');
  const child = spawn(process.execPath, [DRIVER, 'follow', file, '--text', 'keep']);
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const texts = () => parse(output.slice(0, output.lastIndexOf('\n') + 1)).map(({ text }) => text);
  const news = () => texts().filter((text) => text !== 'keep ready');
  try {
    await expect.poll(() => (appendFileSync(file, 'keep ready\n'), output), { interval: 100 }).not.toBe('');
    appendFileSync(file, Buffer.from('drop\nkeep first\nkeep caf\xc3', 'latin1'));
    await expect.poll(news).toEqual(['keep first']);
    appendFileSync(file, Buffer.from('\xa9\r\n', 'latin1'));
    await expect.poll(news).toEqual(['keep first', 'keep café']);
    writeFileSync(file, 'keep anew\n');
    await expect.poll(news).toEqual(['keep first', 'keep café', 'keep anew']);
  } finally {
    child.kill();
  }
});
