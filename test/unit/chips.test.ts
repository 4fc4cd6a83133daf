import { describe, expect, test } from 'vitest';
import { readableFilters, withFilter, withoutFilter } from '../../src/extension/filter/saved-list';
import { chipLabel, filterOf, NO_CHIPS, withChipAt, withoutTerms, withTerm } from '../../src/model/chips';
import type { ChipSet } from '../../src/model/chips';
import type { Term } from '../../src/model/filter';

const text = (pattern: string, exclude = false): Term => ({
  type: 'text',
  query: { pattern, kind: 'text', matchCase: false, wholeWord: false },
  exclude,
});
const pid = (id: string, exclude = false): Term => ({ type: 'id', field: 'pid', ids: [id], exclude });
const setOf = (...terms: Term[]) => terms.reduce((set, term) => withTerm(set, term), NO_CHIPS);
const labels = ({ chips }: ChipSet) => chips.map(chipLabel);

describe('chips', () => {
  test('a term takes the place of one that it would contradict', () => {
    const set = setOf(text('a'), pid('1'), text('b'), pid('9', true), text('a', true), pid('2'));
    expect(labels(set)).toEqual(['not "a"', 'PID 2', '"b"', 'not PID 9']);
  });

  test('a chip edited into the like of another is kept once', () => {
    const set = withChipAt(setOf(text('a'), text('b'), text('c')), 2, { term: text('a'), enabled: true });
    expect(labels(set)).toEqual(['"b"', '"a"']);
  });

  test('only chips that are on filter, and none while the filter is left', () => {
    const set = withChipAt(setOf(text('a'), text('b')), 0, { term: text('a'), enabled: false });
    expect(filterOf(set)?.terms).toEqual([text('b')]);
    const left = { ...set, suspended: true };
    expect(filterOf(left)).toBeNull();
    expect(filterOf(withTerm(left, text('c')))?.terms).toEqual([text('b'), text('c')]);
    expect(withoutTerms(left, () => true)).toEqual(NO_CHIPS);
  });
});

describe('saved filters', () => {
  test('are listed by name, replaced by name and saved switched on', () => {
    let stored = withFilter([], 'b', setOf(text('old')));
    stored = withFilter(stored, 'a', setOf(pid('1')));
    stored = withFilter(stored, 'b', { ...setOf(text('new')), suspended: true });
    expect(readableFilters(JSON.parse(JSON.stringify(stored)))).toEqual([
      { name: 'a', filter: setOf(pid('1')) },
      { name: 'b', filter: setOf(text('new')) },
    ]);
  });

  test('one that this version cannot read is not listed and not lost', () => {
    const newer = {
      name: 'a',
      filter: { ...NO_CHIPS, chips: [{ term: { type: 'future' }, enabled: true }] },
    };
    expect(readableFilters([newer, null])).toEqual([]);
    expect(withoutFilter(withFilter([newer], 'a', NO_CHIPS), 'a')).toEqual([newer]);
  });
});
