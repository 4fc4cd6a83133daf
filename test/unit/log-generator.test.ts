import { expect, test } from 'vitest';
import { LogGenerator } from '../tools/log/generator';
import { MIB } from '../tools/sizes';

const lines = new LogGenerator()
  .take(4 * MIB)
  .toString()
  .trimEnd()
  .split('\n');
const records = lines.filter((line) => line.startsWith('2026-'));

test('a seed gives the same log however it is taken, and another seed another', () => {
  const generator = new LogGenerator(7);
  const pieces = Buffer.concat([1, 5000, 300, 20_000].map((size) => generator.take(size)));
  expect(new LogGenerator(7).take(pieces.length).equals(pieces)).toBe(true);
  expect(new LogGenerator(8).take(pieces.length).equals(pieces)).toBe(false);
});

test('records are in time order and name their process, thread and level', () => {
  const shape = /^[\d-]{10}T[\d:]{8}\.\d{3}Z \[\d+\] \[[\w-]+\] (TRACE|DEBUG|INFO |WARN |ERROR|FATAL) \w/;
  expect(records.filter((record) => !shape.test(record))).toEqual([]);
  const times = records.map((record) => record.slice(0, 24));
  expect(times).toEqual(times.toSorted());
});

test('the log has stack traces and more processes than the long-lived ones', () => {
  expect(lines.length).toBeGreaterThan(records.length);
  expect(new Set(records.map((record) => record.split(' ')[1])).size).toBeGreaterThan(12);
});
