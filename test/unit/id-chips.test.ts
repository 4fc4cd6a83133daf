import { expect, test } from 'vitest';
import { chipLabel, type ChipSet, NO_CHIPS } from '../../src/model/chips';
import { hidingId, keepingIds } from '../../src/model/id-chips';
import { typedIds } from '../../src/model/ids';

const labels = ({ chips }: ChipSet) => chips.map(chipLabel);

test('hiding ids adds to one chip, and keeping one takes it out of there', () => {
  const hidden = hidingId(hidingId(NO_CHIPS, 'pid', '1'), 'pid', '2');
  expect(labels(hidden)).toEqual(['not PID 1, 2']);
  expect(labels(keepingIds(hidden, 'pid', ['2']))).toEqual(['not PID 1', 'PID 2']);
  expect(labels(keepingIds(hidden, 'thread', ['2']))).toEqual(['not PID 1, 2', 'Thread 2']);
});

test('hiding a kept id keeps the others, or if it was the only one shows all but it', () => {
  const kept = keepingIds(NO_CHIPS, 'pid', ['1', '2']);
  expect(labels(hidingId(kept, 'pid', '1'))).toEqual(['PID 2']);
  expect(labels(hidingId(hidingId(kept, 'pid', '1'), 'pid', '2'))).toEqual(['not PID 2']);
  expect(labels(keepingIds(kept, 'pid', []))).toEqual([]);
});

test('typed numbers are several ids, and a name with spaces is one', () => {
  expect(typedIds(' 12, 7 9 ')).toEqual(['12', '7', '9']);
  expect(typedIds('IPC handler 1, on 8020')).toEqual(['IPC handler 1, on 8020']);
  expect(typedIds(' ')).toEqual([]);
});
