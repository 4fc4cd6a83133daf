import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bisectTime } from '../../src/engine/time/bisect';
import { surveyTimes } from '../../src/engine/time/survey';
import type { Stamp, Timeline } from '../../src/engine/time/timeline';
import { DAY, SECOND } from '../../src/model/clock';
import { Random } from '../tools/random';
import { SEED } from '../tools/seed';
import { GIB } from '../tools/sizes';

function timelineOf(stamps: Stamp[], size: number): Timeline {
  return { size, stamps: (from, to) => stamps.filter(({ offset }) => offset >= from && offset < to) };
}

const evenly = (times: number[]) =>
  timelineOf(
    times.map((time, index) => ({ offset: index * 150, time })),
    times.length * 150,
  );
const count = (length: number, time: (index: number) => number) =>
  Array.from({ length }, (_, index) => time(index));
const goTo = (timeline: Timeline, time: number) => bisectTime(timeline, surveyTimes(timeline)!, time);

test('on an ordered log the answer is that of a linear search, whatever the gaps and repeats', () => {
  const step = fc.tuple(fc.constantFrom(30, 30, 150, 150, 4000, 700_000), fc.constantFrom(0, 0, 1, 900, DAY));
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 1, maxLength: 400, size: 'max' }),
      fc.nat(),
      fc.integer({ min: -1, max: 1 }),
      (steps, pick, miss) => {
        let [offset, time] = [0, 0];
        const stamps = steps.map(([bytes, wait]) => ({ offset: (offset += bytes), time: (time += wait) }));
        const timeline = timelineOf(stamps, offset + 100);
        const wanted = stamps[pick % stamps.length].time + miss;
        expect(surveyTimes(timeline)?.order).toBe('ascending');
        expect(goTo(timeline, wanted)).toEqual(stamps.find((stamp) => stamp.time >= wanted) ?? null);
      },
    ),
    { numRuns: 500 },
  );
});

test('a jump in a terabyte reads under a megabyte', () => {
  let read = 0;
  const timeline: Timeline = {
    size: 1024 * GIB,
    stamps: (from, to) => {
      read += to - from;
      const first = Math.ceil(from / 128);
      return count(Math.ceil(to / 128) - first, (index) => first + index).map((time) => ({
        offset: time * 128,
        time,
      }));
    },
  };
  expect(goTo(timeline, 7_123_456_789)).toEqual({ offset: 7_123_456_789 * 128, time: 7_123_456_789 });
  expect(read).toBeLessThan(1_000_000);
});

test('slightly unordered lines give the answer of a linear search too', () => {
  const random = new Random(SEED);
  const times = count(20_000, (index) => index * 20 - random.below(2 * SECOND));
  expect(surveyTimes(evenly(times))?.order).toBe('ascending');
  for (const wanted of count(50, () => random.below(390_000))) {
    expect(goTo(evenly(times), wanted)?.offset).toBe(times.findIndex((time) => time >= wanted) * 150);
  }
});

test('single lines with a wrong clock are passed over', () => {
  const times = count(
    20_000,
    (index) => index * SECOND + (index % 37 === 5 ? 400 * DAY : index % 41 === 7 ? -400 * DAY : 0),
  );
  expect(surveyTimes(evenly(times))?.order).toBe('ascending');
  for (const index of [0, 1234, 9999, 19_990])
    expect(goTo(evenly(times), index * SECOND)?.offset).toBe(index * 150);
});

test('a log that runs backwards is searched backwards', () => {
  const timeline = evenly(count(20_000, (index) => (20_000 - index) * SECOND));
  expect(surveyTimes(timeline)?.order).toBe('descending');
  expect(goTo(timeline, 5000 * SECOND)?.offset).toBe(15_000 * 150);
});

test('a shuffled log is reported, however short', () => {
  const random = new Random(SEED);
  for (const length of [20, 2000, 50_000]) {
    expect(surveyTimes(evenly(count(length, () => random.below(DAY))))?.order).toBe('unordered');
  }
});

test('two logs joined in the wrong order are reported, and a time in either is still found', () => {
  const timeline = evenly(count(20_000, (index) => ((index + 10_000) % 20_000) * SECOND));
  expect(surveyTimes(timeline)?.order).toBe('unordered');
  expect(goTo(timeline, 15_000 * SECOND)?.offset).toBe(5000 * 150);
  expect(goTo(timeline, 5000 * SECOND)?.offset).toBe(15_000 * 150);
});

test('a file without times has no survey', () => {
  expect(surveyTimes(timelineOf([], GIB))).toBeNull();
  expect(surveyTimes(timelineOf([], 0))).toBeNull();
});
