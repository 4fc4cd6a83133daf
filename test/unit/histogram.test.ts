import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HOUR, MINUTE, PLAIN_CLOCK, SECOND } from '../../src/model/clock';
import { coarsen, type Histogram } from '../../src/model/histogram';
import {
  barPaths,
  describeStretch,
  endLabels,
  placeOfTime,
  timesOf,
} from '../../src/webview/histogram/shapes';

const START = Date.UTC(2026, 2, 1, 23, 58);

const histogram = (lines: number[], more: Partial<Histogram> = {}): Histogram => ({
  clock: PLAIN_CLOCK,
  start: START,
  step: MINUTE,
  lines,
  errors: lines.map(() => 0),
  hits: null,
  outside: 0,
  counted: 1,
  ...more,
});

test('joined bars hold exactly the lines of their times, in any zone', () => {
  const counts = fc.array(fc.nat(9), { minLength: 1, maxLength: 600 });
  const steps = fc.constantFrom(20, 500, 2 * SECOND, 30 * SECOND, 2 * MINUTE);
  fc.assert(
    fc.property(
      counts,
      steps,
      fc.integer({ min: 5, max: 300 }),
      fc.constantFrom(0, 330, -480),
      (lines, step, limit, zone) => {
        const joined = coarsen(histogram(lines, { step, clock: { ...PLAIN_CLOCK, zone } }), limit);
        const expected = joined.lines.map((_, bar) => {
          const { since, until } = timesOf(joined, { from: bar, to: bar });
          const inside = (index: number) =>
            START + index * step >= since && START + (index + 1) * step - 1 <= until;
          return lines.reduce((sum, count, index) => sum + (inside(index) ? count : 0), 0);
        });
        expect(joined.lines).toEqual(expected);
        expect(joined.lines.length).toBeLessThanOrEqual(limit + 1);
      },
    ),
  );
});

test('one error or hit among a million lines is drawn, and an empty bar is not', () => {
  const paths = barPaths(histogram([1e6, 0], { errors: [1, 0], hits: [1, 0] }), 20);
  expect(paths).toEqual({ lines: 'M0 0h9v30h-9z', errors: 'M0 0h9v2h-9z', hits: 'M0 28h9v2h-9z' });
});

test("the screen's mark stays on its bar, also where a few bars share a wide strip", () => {
  const bars = histogram([5, 5]);
  expect(barPaths(bars, 1000).lines).toBe('M0 0h24v30h-24zM500 0h24v30h-24z');
  const places = [-1, 0.5, 1.75, 3].map((bar) => placeOfTime(bars, bars.start + bar * bars.step, 1000));
  expect(places).toEqual([0, 12, 518, 524]);
});

test('a stretch is worded with its times and counts, and as rough until all is counted', () => {
  const bars = histogram([1000, 204, 7], { errors: [0, 1, 0], hits: [0, 0, 0] });
  expect(describeStretch(bars, { from: 1, to: 0 })).toBe(
    '2026-03-01 23:58:00 – 2026-03-02 00:00:00: 1,204 lines, 1 error line, 0 in the filter',
  );
  expect(describeStretch(histogram([1], { counted: 0.5 }), { from: 0, to: 0 })).toBe(
    '2026-03-01 23:58:00 – 23:59:00: about 1 line',
  );
  expect(endLabels(histogram([1], { start: START - HOUR }))).toEqual(['2026-03-01 22:58:00', '22:59:00']);
});
