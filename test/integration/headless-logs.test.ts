import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST, useEngine } from '../tools/engine';

const { write } = useEngine();

const LOG = [
  '2026-03-01T10:00:00Z INFO no ERROR here',
  '2026-03-01T10:00:05Z SEVERE it broke',
  '\tat Pool.take',
  '2026-03-01T10:00:10Z Warning slow',
  '2026-03-01T10:00:15Z INFO fine',
  '',
].join('\n');

function run(content: string, verb: string, ...options: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [
    join(DIST, 'headless.js'),
    verb,
    write(content),
    ...options,
  ]);
  return { status, out: String(stdout).trim(), err: String(stderr).trim() };
}

test.each([
  ['--level error --level W', '3'],
  ['--since 2026-03-01T11:00:05+01:00 --until 2026-03-01T10:00:10Z', '3'],
  ['--until 2026-03-01T10:00:09Z --level info', '1'],
])('count %s', (options, out) => {
  expect(run(LOG, 'count', ...options.split(' '))).toEqual({ status: 0, out, err: '' });
});

test('rows --time starts at the first record from then on, and past the end prints nothing', () => {
  const { out } = run(LOG, 'rows', '--time', '2026-03-01T10:00:06Z', '--count', '1');
  expect(JSON.parse(out)).toMatchObject({ offset: LOG.indexOf('2026-03-01T10:00:10Z') });
  expect(run(LOG, 'rows', '--time', '2026-03-02')).toEqual({ status: 0, out: '', err: '' });
});

test.each([
  [LOG, 'count --level loud', 2, /is not a level/],
  [LOG, 'rows --time 2026-13-45T10:00:00Z', 2, /is not a time/],
  ['plain\n', 'count --since 2026-03-01', 2, /No times were found/],
  ['plain\n', 'count --level error', 0, /No levels were found/],
  [`${LOG.replaceAll('T10', 'T12')}${LOG}`, 'rows --time 2026-03-01T10:00:06Z', 0, /not in time order/],
])('%#: a fault is named', (content, line, status, message) => {
  const [verb, ...options] = line.split(' ');
  expect(run(content, verb, ...options)).toMatchObject({ status, err: expect.stringMatching(message) });
});
