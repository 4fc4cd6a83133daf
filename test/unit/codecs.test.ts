import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { FOLDS_TO_ASCII } from '../../src/engine/query/shape';
import { codecFor } from '../../src/engine/text/codec';
import { ENCODINGS } from '../../src/model/encodings';

const edges = fc.constantFrom(
  0,
  0x41,
  0x5c,
  0x80,
  0x81,
  0x9f,
  0xa0,
  0xbf,
  0xc2,
  0xd8,
  0xdc,
  0xe0,
  0xed,
  0xf0,
  0xf4,
);
const anyBytes = fc.array(fc.oneof(edges, fc.nat(255)), { maxLength: 24 }).map((bytes) => Buffer.from(bytes));
const legacy = ENCODINGS.filter(({ family }) => family === 'single' || family === 'double');

test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s decodes any bytes as TextDecoder does', (id) => {
  const decoder = new TextDecoder(id, { ignoreBOM: true });
  const whole = anyBytes.filter(({ length }) => id === 'utf-8' || length % 2 === 0);
  fc.assert(
    fc.property(whole, (bytes) => codecFor(id).decode(bytes, 0, bytes.length) === decoder.decode(bytes)),
    { numRuns: 1000 },
  );
});

test.each(legacy)('$id gives back every character that it can encode', ({ id }) => {
  const everything = Array.from({ length: 0xd7ff }, (_, code) => String.fromCharCode(code + 1)).join('');
  const bytes = iconv.encode(everything, id);
  const text = codecFor(id).decode(bytes, 0, bytes.length);
  expect(text).toBe(iconv.decode(bytes, id));
  // The literal prefilter relies on this.
  for (const letter of Object.keys(FOLDS_TO_ASCII)) expect(text).not.toContain(letter);
});

test.each(ENCODINGS)('$id maps each character to its own bytes, valid or not', ({ id }) => {
  const codec = codecFor(id);
  fc.assert(
    fc.property(anyBytes, (bytes) => {
      const text = codec.decode(bytes, 0, bytes.length);
      const columns = codec.columns(bytes, 0, bytes.length);
      expect([columns.length, columns.at(-1)]).toEqual([text.length + 1, bytes.length]);
      let index = 0;
      for (const character of text) {
        expect(codec.decode(bytes, columns[index], columns[(index += character.length)])).toBe(character);
      }
    }),
  );
});

test.each(ENCODINGS)('$id is never cut inside a character', ({ id }) => {
  const codec = codecFor(id);
  fc.assert(
    fc.property(anyBytes, (bytes) => {
      for (let offset = 0; offset < bytes.length; offset++) {
        const cut = codec.charStart((at) => bytes[at] ?? -1, offset, 0);
        expect(offset - cut).toBeOneOf([0, 1, 2, 3]);
        const halves = codec.decode(bytes, 0, cut) + codec.decode(bytes, cut, bytes.length);
        expect(halves).toBe(codec.decode(bytes, 0, bytes.length));
      }
    }),
  );
});
