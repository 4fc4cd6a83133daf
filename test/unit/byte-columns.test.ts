import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitDigits, hexDigits } from '../../src/model/byte-rows';
import type { Row } from '../../src/model/rows';
import { byteGeometry } from '../../src/webview/viewport/bytes/byte-geometry';
import { BASE64_COLUMN, characterColumn, digitColumn } from '../../src/webview/viewport/bytes/columns';
import { runsOf } from '../../src/webview/viewport/bytes/runs';

const OFFSET = 2 ** 40;
const rowOf = (bytes: number[]): Row => ({
  offset: OFFSET,
  end: OFFSET + bytes.length,
  line: null,
  text: Buffer.from(bytes).toString('base64'),
  bytes,
});

const dump = fc
  .record({
    mode: fc.constantFrom('hex' as const, 'bits' as const),
    bytes: fc.array(fc.nat(255), { minLength: 1, maxLength: 57, size: 'max' }),
    missing: fc.nat(5),
    bytesPerGroup: fc.integer({ min: 1, max: 20 }),
  })
  .map(({ mode, bytes, missing, bytesPerGroup }) => {
    const digits = digitColumn(mode, { bytesPerRow: bytes.length + missing, bytesPerGroup });
    const characters = characterColumn(digits, bytes.length + missing);
    return { mode, bytes, row: rowOf(bytes), digits, columns: [digits, characters, BASE64_COLUMN] };
  });

test('a short row has its own bytes and nothing after them', () => {
  const layout = { bytesPerRow: 16, bytesPerGroup: 2 };
  const row = rowOf([0, 1, 2, 3, 4, 5, 6, 7, 0x41]);
  expect(digitColumn('hex', layout).text(row)).toBe('0001 0203 0405 0607  41');
  expect(digitColumn('hex', layout).heading).toBe('00   02   04   06    08   0a   0c   0e');
});

test('the cursor covers exactly the digits of its byte', () => {
  fc.assert(
    fc.property(dump, fc.nat(), ({ mode, bytes, row, digits }, place) => {
      const cursor = place % bytes.length;
      const runs = runsOf(row, digits, { selected: null, cursor, isFaint: (byte) => byte < 99 });
      expect(runs.map(({ text }) => text).join('')).toBe(digits.text(row));
      expect(runs.filter((run) => run.cursor)).toEqual([
        {
          text: (mode === 'hex' ? hexDigits : bitDigits)(bytes[cursor]),
          cursor: true,
          faint: bytes[cursor] < 99 || undefined,
        },
      ]);
    }),
  );
});

test('in every column, moving down and clicking both land on the byte whose caret is there', () => {
  fc.assert(
    fc.property(dump, ({ row, columns }) => {
      for (const active of columns) {
        const kind = byteGeometry({ columns, active, wordBytes: 1, charWidth: 8.4 });
        const [line] = kind.lines(row);
        for (let offset = row.offset; offset <= row.end; offset++) {
          expect(kind.offsetAt(line, kind.x(line, offset))).toBe(offset);
          expect(kind.byteAt?.(line, kind.x(line, offset) + 6)).toBe(Math.min(offset, row.end - 1));
        }
      }
    }),
    { numRuns: 40 },
  );
});

test('in base64 a selection covers each character that holds one of its bits', () => {
  const selectedText = (start: number, end: number) =>
    runsOf(rowOf([...Buffer.from('Many')]), BASE64_COLUMN, { selected: { start, end }, cursor: null })
      .map(({ text, selected }) => (selected ? `[${text}]` : text))
      .join('');
  expect([selectedText(0, 1), selectedText(1, 2), selectedText(2, 4), selectedText(4, 4)]).toEqual([
    '[TW]FueQ==',
    'T[WF]ueQ==',
    'TW[FueQ==]',
    'TWFueQ==',
  ]);
});
