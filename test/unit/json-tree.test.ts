import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findJson, type JsonBlock } from '../../src/model/json-tree';

function formatJson({ lines }: JsonBlock): string {
  return lines
    .map(
      ({ depth, key, text, comma }) =>
        `${'  '.repeat(depth)}${key ? `${key}: ` : ''}${text}${comma ? ',' : ''}`,
    )
    .join('\n');
}

const formatted = (text: string) => findJson(text).map(formatJson);
const containers = fc.oneof(fc.array(fc.jsonValue()), fc.dictionary(fc.string(), fc.jsonValue()));

describe('JSON in a record', () => {
  it('is laid out as JSON.stringify does it', () => {
    fc.assert(
      fc.property(containers, fc.nat(3), (value, indent) => {
        expect(formatted(JSON.stringify(value, null, indent))).toEqual([JSON.stringify(value, null, 2)]);
      }),
    );
  });

  it('keeps numbers, escapes and repeated keys as they were written', () => {
    expect(formatted('{"n":12345678901234567890123,"n":1.10,"s":"\\u00e9"}')).toEqual([
      '{\n  "n": 12345678901234567890123,\n  "n": 1.10,\n  "s": "\\u00e9"\n}',
    ]);
  });

  it('is found inside a message, where a bracketed PID is not JSON', () => {
    const text = '[123] got {"broken": } then {"a":1} from [4]';
    expect(findJson(text).map(({ start, end }) => text.slice(start, end))).toEqual(['{"a":1}']);
  });

  it('is accepted exactly when JSON.parse accepts it, however it is damaged', () => {
    const noise = fc.string({ unit: fc.constantFrom(...'{}[]",:\\ 0-.et\n'), maxLength: 2 });
    fc.assert(
      fc.property(containers, fc.nat(), fc.nat(2), noise, (value, position, removed, inserted) => {
        const intact = JSON.stringify(value);
        const at = 1 + (position % intact.length);
        const text = (intact.slice(0, at) + inserted + intact.slice(at + removed)).trim();
        let valid = true;
        try {
          JSON.parse(text);
        } catch {
          valid = false;
        }
        expect(findJson(text).some(({ start, end }) => end - start === text.length)).toBe(valid);
      }),
      { numRuns: 2000 },
    );
  });

  it('may be nested deeper than the stack and hold very long strings', () => {
    expect(findJson('['.repeat(100_000) + ']'.repeat(100_000))[0].lines).toHaveLength(199_999);
    expect(findJson(JSON.stringify({ a: '\n'.repeat(500_000) }))[0].lines).toHaveLength(3);
  });
});
