import fc from 'fast-check';
import { expect, test } from 'vitest';
import { regexOf } from '../../src/engine/query/regex';
import { choiceOf, detailParts, isChoosable, type RecordText } from '../../src/model/detail';

const partsOf = (text: string, fields: RecordText['fields'] = []) =>
  detailParts({ from: 0, to: 0, shownBytes: 0, whole: true, level: null, text, fields });
const choicesOf = (text: string, fields?: RecordText['fields']) =>
  partsOf(text, fields)
    .filter(isChoosable)
    .map((part) => choiceOf(part, 'warn'));

function keeps(text: string, field: number, line: string): boolean {
  const { term } = choicesOf(text)[field];
  return term?.type === 'text' && line.search(regexOf(term.query)) >= 0;
}

test('the parts lose none of the text, and every field keeps the line that it came from', () => {
  const word = fc.oneof(
    fc.string(),
    fc.constantFrom('a=b', 'k="x y"', '=', ' ', '"'),
    fc.dictionary(fc.string(), fc.jsonValue()).map((value) => JSON.stringify(value)),
  );
  fc.assert(
    fc.property(fc.array(word), (words) => {
      const text = words.join(' ');
      const drawn = partsOf(text).map((part) =>
        part.kind === 'json'
          ? `${part.line.key ? `${part.line.key}:` : ''}${part.line.text}${part.line.comma ? ',' : ''}`
          : part.text,
      );
      expect(drawn.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
      choicesOf(text).forEach((_, index) => expect(keeps(text, index, text)).toBe(true));
    }),
  );
});

test.each([
  [
    '{"id":4}',
    ['{ "id" : 4, "x": 1}', '{"a":{"id":4}}'],
    ['{"id":42}', '{"id":4.5}', '{"uid":4}', '{"id":"4"}'],
  ],
  ['{"a":"x.*"}', ['{"a": "x.*"}'], ['{"a":"xyz"}']],
  ['{"a":[7]}', ['{"a":[1, 7]}'], ['{"a":[17]}', '{"a":7}']],
  ['took=5 ms', ['x took=5', 'took=5, y'], ['took=55', 'mistook=5', 'took=5.1']],
])('the field of %s matches its whole value only', (text, kept, others) => {
  expect([...kept, ...others].filter((line) => keeps(text, 0, line))).toEqual(kept);
});

test('the fields of the layout filter as fields, and a time only copies', () => {
  const fields = [
    { field: 'time', start: 0, end: 5 },
    { field: 'level', start: 6, end: 7 },
    { field: 'pid', start: 12, end: 14 },
  ] as const;
  expect(choicesOf('10:00 W pid=12 done', fields)).toEqual([
    { value: '10:00', term: null },
    { value: 'W', term: { type: 'level', levels: ['warn'], exclude: false } },
    { value: '12', term: { type: 'id', field: 'pid', ids: ['12'], exclude: false } },
  ]);
});

test('a string is copied without its escapes, and a huge one makes no filter', () => {
  expect(choicesOf('{"a":"x\\n\\u00e9"}')[0].value).toBe('x\né');
  expect(choicesOf(`{"a":"${'x'.repeat(5000)}"}`)[0].term).toBeNull();
});
