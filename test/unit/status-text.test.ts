import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countText, cursorText, encodingText } from '../../src/extension/reading/status-text';
import { formatCount, formatPercent, formatSize, formatTimeLeft } from '../../src/model/format';
import type { DocumentStatus, ScanStatus } from '../../src/model/status';

const size = 4 * 2 ** 30;
const done: ScanStatus = {
  state: 'done',
  count: 0,
  scannedBytes: size,
  totalBytes: size,
  secondsLeft: null,
  stalled: false,
  error: null,
};
const running: ScanStatus = { ...done, state: 'running', scannedBytes: size / 4, secondsLeft: 8.2 };
const status: DocumentStatus = {
  generation: 0,
  size,
  estimatedSize: null,
  format: { encoding: 'utf-8', bom: 0, guessed: false, terminator: 'lf', endings: 'LF', binary: false },
  lines: done,
  lineCount: 28_304_000,
  unavailable: null,
  warnings: [],
};

describe('numbers', () => {
  test('counts are grouped in threes', () => {
    fc.assert(fc.property(fc.maxSafeNat(), (n) => formatCount(n) === n.toLocaleString('en-US')));
  });

  test('a size never reads 1024.0', () => {
    const sizes = [0, 1, 1023, 1024, 2 ** 20 - 1, 2 ** 40].map(formatSize);
    expect(sizes).toEqual(['0 bytes', '1 byte', '1,023 bytes', '1.0 KB', '1.0 MB', '1.0 TB']);
  });

  test('only the whole is 100%', () => {
    expect([0, 2 ** 50 - 1, 2 ** 50].map((part) => formatPercent(part, 2 ** 50))).toEqual([
      '0%',
      '99%',
      '100%',
    ]);
  });

  test('time left takes the unit that suits it', () => {
    expect([0, 200, 9000].map(formatTimeLeft)).toEqual(['1 s left', '3 min left', '2.5 h left']);
  });
});

describe('the status bar', () => {
  test('an exact count is given in full', () => {
    expect(countText(status, null).text).toBe('28,304,000 lines · 4.0 GB');
    expect(countText(status, { ...done, count: 26_484 }).text).toBe('26,484 of 28,304,000 lines · 4.0 GB');
  });

  test('whatever is not final is marked', () => {
    expect(countText({ ...status, lines: running }, null).text).toBe(
      '$(sync~spin) ~28,300,000 lines (25%, 8 s left) · 4.0 GB',
    );
    expect(countText({ ...status, lines: { ...running, state: 'paused' } }, null).text).toContain(
      '(paused at 25%)',
    );
    const uncounted = { ...status, lines: { ...running, state: 'idle', scannedBytes: 0 } } as const;
    expect(countText(uncounted, null).text).toBe('? lines · 4.0 GB');
    expect(countText(uncounted, null, 'hex').text).toBe('4.0 GB');
    expect(countText(status, { ...running, count: 12 }).text).toContain('12+ of 28,304,000 lines');
    expect(countText({ ...status, estimatedSize: 2 * size, lines: running }, null).text).toContain('~8.0 GB');
    expect(cursorText('text', size / 2, null, status).text).toBe('Ln ? · byte 2,147,483,648 (50%)');
    expect(encodingText({ ...status.format, encoding: 'gbk', guessed: true }).text).toBe('GBK (guess)');
  });

  test('the cursor in an empty file is at 0%', () => {
    expect(cursorText('hex', 0, null, { ...status, size: 0 }).text).toBe('0x0 · byte 0 (0%)');
  });
});
