import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type DecodeRequest, exportDecodedBase64 } from '../../../src/engine/bytes/decode';
import { Base64Error } from '../../../src/engine/bytes/group-decoder';
import { noise, useFiles } from './fixture';

/** The bytes as hex, or the offset of the first fault. */
function model(text: string): string | number {
  const letters = text
    .split('')
    .flatMap((letter, offset) => (/[\r\n]/.test(letter) ? [] : [{ letter, offset }]));
  let hex = '';
  for (let at = 0; at < letters.length; at += 4) {
    const group = letters.slice(at, at + 4);
    const written = group.map(({ letter }) => letter).join('');
    const valid = /^(?:[\w+/-]{2,4}=*|[\w+/-]?)/.exec(written)![0].length;
    if (valid < group.length) return group[valid].offset;
    if (valid === 1) return group[0].offset;
    hex += Buffer.from(written, 'base64').toString('hex');
  }
  return hex;
}

const spelling = fc.record({
  bytes: fc.uint8Array({ maxLength: 400, size: 'max' }),
  width: fc.constantFrom(0, 1, 5, 17, 64, 76),
  ending: fc.constantFrom('\n', '\r\n'),
  urlSafe: fc.boolean(),
  padded: fc.boolean(),
});

function spell({
  bytes,
  width,
  ending,
  urlSafe,
  padded,
}: typeof spelling extends fc.Arbitrary<infer T> ? T : never): string {
  let text = Buffer.from(bytes).toString('base64');
  if (urlSafe) text = text.replaceAll('+', '-').replaceAll('/', '_');
  if (!padded) text = text.replaceAll('=', '');
  return width === 0 ? text : text.replace(new RegExp(`.{1,${width}}`, 'g'), `$&${ending}`);
}

describe.each([
  { blockSize: 2, simd: true },
  { blockSize: 22, simd: true },
  { blockSize: 22, simd: false },
  { blockSize: 4096, simd: true },
])('blocks of $blockSize, SIMD $simd', (tuning) => {
  const files = useFiles(tuning);
  const decode = async (content: string | Buffer, request: DecodeRequest = {}): Promise<string | number> => {
    const doc = await files.open(files.write(content));
    const before = files.listing();
    try {
      return (await files.output((out) => exportDecodedBase64(doc, request, out, {}))).toString('hex');
    } catch (error) {
      if (!(error instanceof Base64Error)) throw error;
      expect(files.listing()).toEqual(before);
      return error.offset;
    }
  };

  test('every spelling gives the bytes back', async () => {
    const prefix = fc.constantFrom('', 'data:image/png;base64,', 'DATA:text/plain;charset=utf-8;BASE64,');
    const encoding = fc.constantFrom(
      (text: string) => Buffer.from(text),
      (text: string) => Buffer.from(`\ufeff${text}`),
      (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    );
    await fc.assert(
      fc.asyncProperty(spelling, prefix, encoding, async (spelt, start, encode) => {
        expect(await decode(encode(start + spell(spelt)))).toBe(Buffer.from(spelt.bytes).toString('hex'));
      }),
      { numRuns: 60 },
    );
  });

  test('damaged input gives what a naive decoder gives, and a fault leaves no output', async () => {
    const anyByte = fc.nat(255).map((code) => String.fromCharCode(code));
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(2),
      fc.oneof(anyByte, fc.constantFrom('', '=', '==', '\n', '\r', 'A')),
    );
    await fc.assert(
      fc.asyncProperty(spelling, fc.array(edit, { minLength: 1, maxLength: 3 }), async (spelt, edits) => {
        const text = edits.reduce((old, [place, removed, added]) => {
          const at = place % (old.length + 1);
          return old.slice(0, at) + added + old.slice(at + removed);
        }, spell(spelt));
        // A first group that is whole keeps the damage from passing for a byte-order mark.
        expect(await decode(Buffer.from(`QUJD${text}`, 'latin1'))).toBe(model(`QUJD${text}`));
      }),
      { numRuns: 100 },
    );
  });

  test('a range inside text is decoded alone, and its indentation only if asked', async () => {
    const text = `key: |\n  ${noise(90).toString('base64').replace(/.{40}/g, '$&\n  ')}end`;
    const range = { from: 9, to: text.length - 3 };
    expect(await decode(text, range)).toBe(50);
    expect(await decode(text, { ...range, ignoreBlanks: true })).toBe(noise(90).toString('hex'));
  });
});

describe('a fault is named', () => {
  const files = useFiles();
  test.each([
    ['QUJD\nQU*D', 'unexpected character "*" at offset 7 (0x7)'],
    ['QUJD QUJD', 'unexpected space at offset 4 (0x4)'],
    ['QUJDQUJDQUJDQUJDé', 'unexpected byte 0xC3 at offset 16 (0x10)'],
    ['QUJD=', 'misplaced padding "=" at offset 4 (0x4)'],
    ['QU=D', 'character "D" inside the padding at offset 3 (0x3)'],
    ['QUJDQ\n', 'the data ends in the middle of a byte at offset 4 (0x4)'],
  ])('%j', async (text, message) => {
    const doc = await files.open(files.write(text));
    await expect(exportDecodedBase64(doc, {}, files.path(), {})).rejects.toThrow(
      `Not valid base64: ${message}.`,
    );
  });
});
