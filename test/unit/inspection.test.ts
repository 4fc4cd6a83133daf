import { expect, test } from 'vitest';
import { numberReadings, plainReadings } from '../../src/model/inspection';

const read = (hex: string, littleEndian: boolean) =>
  Object.fromEntries(
    numberReadings([...Buffer.from(hex, 'hex')], littleEndian).map(({ label, value }) => [label, value]),
  );

test('integers keep all 64 bits, signed and unsigned, in both byte orders', () => {
  expect(read('feffffffffffffff', true)).toMatchObject({
    uint16: '65534',
    int32: '-2',
    uint64: '18446744073709551614',
    int64: '-2',
  });
  expect(read('feffffffffffffff', false)).toMatchObject({ int16: '-257', int64: '-72057594037927937' });
});

test('floats are as short as they can be, and keep their special values', () => {
  expect(read('3dcccccd', false).float32).toBe('0.1');
  expect(read('80000000', false).float32).toBe('-0');
  expect(read('7fc00000', false).float32).toBe('NaN');
  expect(read('ff800000', false).float32).toBe('-Infinity');
  expect(read('182d4454fb210940', true).float64).toBe('3.141592653589793');
});

test('Unix time is in UTC, and absent where no calendar reaches', () => {
  expect(read('7fffffff', false).time32).toBe('2038-01-19T03:14:07Z');
  expect(read('000000e8d4a51001', false)['time64 ms']).toBe('2001-09-09T01:46:40.001Z');
  expect(read('7fffffffffffffff', false).time64).toBeNull();
});

test('a reading that would pass the end of the file is absent', () => {
  expect(read('010203', true)).toMatchObject({ uint16: '513', uint32: null, float64: null });
});

test('a byte is read unsigned, signed and as bits, and past the end not at all', () => {
  const values = (bytes: number[]) =>
    plainReadings({ offset: 0, bytes, character: null }).map(({ value }) => value);
  expect(values([0xfe, 1])).toEqual(['254', '-2', '11111110', null]);
  expect(values([])).toEqual([null, null, null, null]);
});

test('an invisible character is shown by its number alone', () => {
  const value = (text: string, length: number) =>
    plainReadings({ offset: 0, bytes: [0], character: { text, length } })[3].value;
  expect(value('😀', 4)).toBe('😀 U+1F600, 4 bytes');
  expect(value('\u202e', 3)).toBe('U+202E, 3 bytes');
});
