import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detectLayout } from '../../src/engine/log/detect';
import { parseTimeInput, parseTimeRange } from '../../src/engine/time/input';
import { TimeMemo } from '../../src/engine/log/time-memo';
import { TimeScanner } from '../../src/engine/log/time-scanner';
import {
  DAY,
  HOUR,
  MINUTE,
  PLAIN_CLOCK,
  formatTime,
  formatTimeSpan,
  type Clock,
} from '../../src/model/clock';
import { readFields } from '../tools/log/read-fields';
import { writeTime } from '../tools/log/render';

function scan(text: string, clock: Clock = PLAIN_CLOCK) {
  const scanner = new TimeScanner();
  const bytes = Buffer.from(text);
  return scanner.scanAny(bytes, 0, bytes.length) === bytes.length ? scanner.written.on(clock) : null;
}

function timesOf(stamps: string[], dateOrder?: Clock['order']) {
  const lines = stamps.map((stamp) => `${stamp} INFO ready`);
  const layout = detectLayout([lines], { dateOrder });
  return { clock: layout!.clock, times: readFields(layout, lines).map((fields) => fields!.time!) };
}

const utc = (text: string) => Date.parse(`${text}Z`);

describe('spellings', () => {
  test.each([
    ['2026-03-01T14:32:05Z', '14:32:05'],
    ['2026-03-01 14:32:05,25', '14:32:05.250'],
    ['2026-03-01T14:32:05.123456789+01:00', '13:32:05.123'],
    ['2026-03-01T14:32:05-0330', '18:02:05'],
    ['2026-03-01 14:32:05+02', '12:32:05'],
    ['2026-03-01 14:32:05 +0100 CET', '13:32:05'],
    ['2026-03-01 14:32:05 GMT+0100', '13:32:05'],
    ['2026-03-01 04:32:05 PST', '12:32:05'],
    ['2026-03-01 14:32:05 IST', '14:32:05'],
    ['01/Mar/2026:14:32:05 -0700', '21:32:05'],
    ['Sun Mar  1 14:32:05 2026', '14:32:05'],
    ['Sun Mar  1 14:32:05 UTC 2026', '14:32:05'],
    ['Sun, 01 Mar 2026 14:32:05 GMT', '14:32:05'],
    ['March 1, 2026 12:32:05 AM', '00:32:05'],
    ['3/1/2026 2:32:05 PM', '14:32:05'],
    ['20260301T143205Z', '14:32:05'],
    ['20260301143205', '14:32:05'],
    ['20260301-4:2:5:7', '04:02:05.007'],
    ['1772375525', '14:32:05'],
    ['1772375525.25', '14:32:05.250'],
    ['1772375525123', '14:32:05.123'],
    ['1772375525123456789', '14:32:05.123'],
  ])('%s is %s UTC', (text, expected) => {
    expect(scan(text)).toBe(utc(`2026-03-01T${expected}`));
  });

  test.each([
    '2026-13-01 10:00:00',
    '2026-02-30 10:00:00',
    '2026-03-01 24:00:00',
    '2026-03-01 10:60:00',
    '10.0.0.1',
    '123456789012',
  ])('%s is no time', (text) => expect(scan(text)).toBeNull());

  test('any instant survives being written in any format', () => {
    const formats = [
      'Y-M-DTh:m:s.fZ',
      'Y/M/D h:m:s,f',
      'D/N/Y:h:m:s.u z',
      'W N e h:m:s.f Y',
      'M/D/Y H:m:s.f p',
      'YMD hms.f',
      'Ef',
      'E.u',
    ];
    fc.assert(
      fc.property(fc.integer({ min: 1e12, max: 2.9e12 }), fc.constantFrom(...formats), (time, format) => {
        expect(scan(writeTime(time, format))).toBe(time);
      }),
      { numRuns: 2000 },
    );
  });

  const damaged = (text: string) =>
    fc
      .array(fc.tuple(fc.nat(text.length), fc.constantFrom(...'0159:;?.,-+ ZT]|', '')), { maxLength: 3 })
      .map((edits) =>
        edits.reduce(
          (result, [at, character]) => result.slice(0, at) + character + result.slice(at + 1),
          text,
        ),
      );
  const twins = fc
    .constantFrom(
      '2026-03-01T14:32:05.123Z [1] abc',
      'Mar  1 14:32:05 host',
      '260301 143205 12 ab',
      '1772375525.123 abcd',
      '2026-03-01 14:32:05+01:00] abc',
    )
    .chain((text) =>
      fc.tuple(
        damaged(text),
        damaged(text),
        fc.constant(text.includes(':') || text.startsWith('26') ? 'calendar' : 'epoch'),
      ),
    );

  test('the memo answers only where the scanner would say the same', () => {
    let answered = 0;
    fc.assert(
      fc.property(twins, ([before, after, format]) => {
        const [scanner, memo] = [new TimeScanner(), new TimeMemo()];
        const [first, second] = [Buffer.from(before), Buffer.from(after)];
        const end = scanner.scan(first, 0, first.length, format, false);
        if (end >= 0) memo.remember(first, 0, end, first.length, scanner.secondsStart, scanner.secondsEnd);
        const answer = memo.match(second, 0, second.length);
        if (answer < 0) return;
        answered++;
        expect(answer).toBe(scanner.scan(second, 0, second.length, format, false));
      }),
      { numRuns: 20_000 },
    );
    expect(answered).toBeGreaterThan(1000);
  });
});

describe('clocks', () => {
  test('a yearless log runs on across New Year, and across 29 February', () => {
    const { times, clock } = timesOf([
      'Dec 31 23:59:59',
      'Jan  1 00:00:01',
      'Feb 29 23:00:00',
      'Mar  1 00:00:00',
    ]);
    expect(times[1] - times[0]).toBe(2000);
    expect(times[3] - times[2]).toBe(HOUR);
    expect(formatTime(times[1], clock)).toBe('Jan 1 00:00:01');
  });

  test('a yearless log of up to eleven months stays in order, whenever it starts', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 1500 }), fc.integer({ min: 1, max: 300 }), (start, days) => {
        const stamps = [0, 1, 2, 3, 4].map((step) =>
          writeTime(Date.UTC(2023, 0, start) + (step * days * DAY) / 4, 'N e h:m:s'),
        );
        const { times } = timesOf(stamps);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      }),
    );
  });

  test('a log of December can grow into January', () => {
    const layout = detectLayout([['Dec 30 10:00:00 INFO a', 'Dec 31 10:00:00 INFO b']]);
    const [december, january] = readFields(layout, ['Dec 31 10:00:00 INFO b', 'Jan  1 10:00:00 INFO c']);
    expect(january!.time! - december!.time!).toBe(DAY);
  });

  test('times of day run on across midnight', () => {
    const { times } = timesOf(['23:59:00.000', '00:01:00.000']);
    expect(times[1] - times[0]).toBe(2 * MINUTE);
  });

  test('the end of summer time does not turn a zoned log back', () => {
    const { times, clock } = timesOf(['2026-10-25T02:59:00+02:00', '2026-10-25T02:01:00+01:00']);
    expect([times[1] - times[0], clock.zone]).toEqual([2 * MINUTE, 60]);
  });

  test('a day above 12 settles the order of day and month', () => {
    expect(timesOf(['12/03/2026 10:00:00', '13/03/2026 10:00:00']).clock.orders).toEqual(['dmy']);
    expect(timesOf(['03.12.2026 10:00:00', '03.13.2026 10:00:00']).clock.orders).toEqual(['mdy']);
  });

  test('ambiguous dates take the order without gaps, say so, and can be changed', () => {
    const stamps = ['01/03/2026 10:00:00', '02/03/2026 10:00:00'];
    expect(timesOf(stamps).clock).toMatchObject({ order: 'dmy', orders: ['dmy', 'mdy'] });
    expect(timesOf(stamps, 'mdy').times).toEqual([utc('2026-01-03T10:00'), utc('2026-02-03T10:00')]);
  });

  test.each([
    [0, '0 ms'],
    [1250, '1.25 s'],
    [5 * MINUTE, '5 min'],
    [2 * HOUR + 5 * MINUTE + 9, '2 h 5 min'],
    [3 * DAY + HOUR, '3 d 1 h'],
  ])('%d ms are %s', (length, text) => expect(formatTimeSpan(length)).toBe(text));
});

describe('typed times', () => {
  const context = {
    clock: PLAIN_CLOCK,
    first: utc('2025-12-30T22:00'),
    here: utc('2025-12-31T12:00'),
    last: utc('2026-01-01T08:00'),
  };

  test.each([
    ['2025-12-31T14:32:05.5', '2025-12-31T14:32:05.500'],
    ['2025-12-31t14:32z', '2025-12-31T14:32'],
    ['2025-12-31T14:32:00+05:00', '2025-12-31T14:32'],
    ['2025-12-31T14', '2025-12-31T14:00'],
    ['2025-12-31', '2025-12-31T00:00'],
    ['31/12/2025 14:32', '2025-12-31T14:32'],
    ['14:32', '2025-12-31T14:32'],
    ['3pm', '2025-12-31T15:00'],
    ['Jan 1 03:00', '2026-01-01T03:00'],
    ['dec 31', '2025-12-31T00:00'],
    ['[31/Dec/2025:14:32:05 +0000]', '2025-12-31T14:32:05'],
    ['I1231 14:32:05.100000 77 main.cc:1] ready', '2025-12-31T14:32:05.100'],
    ['-15m', '2026-01-01T07:45'],
    ['-1h 30 min', '2026-01-01T06:30'],
    ['+1.5s', '2025-12-31T12:00:01.500'],
  ])('%s is %s in a log without zones', (text, expected) => {
    expect(parseTimeInput(text, context)).toBe(utc(expected));
  });

  test("a time of day that the cursor's day does not hold is taken from the next", () => {
    expect(parseTimeInput('03:12', { ...context, here: context.first })).toBe(utc('2025-12-31T03:12'));
  });

  test("in a zoned log a typed zone counts, and a time without one is in the log's", () => {
    const zoned = { ...context, clock: { ...PLAIN_CLOCK, zone: 60 } };
    expect(parseTimeInput('2025-12-31T14:32Z', zoned)).toBe(utc('2025-12-31T14:32'));
    expect(parseTimeInput('2025-12-31 14:32', zoned)).toBe(utc('2025-12-31T13:32'));
    expect(parseTimeInput('14:32', zoned)).toBe(utc('2025-12-31T13:32'));
  });

  test('an ambiguous typed date is the day that the log has', () => {
    const [first, last] = [utc('2026-04-03T00:00'), utc('2026-04-04T00:00')];
    expect(parseTimeInput('03/04/2026 10:00', { ...context, first, here: first, last })).toBe(
      utc('2026-04-03T10:00'),
    );
  });

  test('a yearless log ignores the typed year', () => {
    const { clock, times } = timesOf(['Dec 31 23:59:59', 'Jan  1 00:00:01']);
    expect(
      parseTimeInput('2031-01-01T00:00:01', { clock, first: times[0], here: times[0], last: times[1] }),
    ).toBe(times[1]);
  });

  test.each([
    '',
    'soon',
    '-15',
    '-15x',
    '25:00',
    '12',
    '2025-13-45 10:00:00',
    '2025-12-31T10:00:00+99',
    '-99999999999w',
  ])('"%s" is refused', (text) => expect(() => parseTimeInput(text, context)).toThrow(/is not a time/));

  test('a formatted time reads back as itself on every kind of clock', () => {
    const logs = [
      ['2026-03-01T10:00:00.250+05:30', '2026-03-02T10:00:00+05:30'],
      ['Dec 31 23:59:59', 'Jan  1 00:00:01'],
      ['23:59:00.000', '00:01:00.500'],
      ['[    1.500000]', '[   12.000000]'],
    ];
    for (const { clock, times } of logs.map((stamps) => timesOf(stamps))) {
      const around = { clock, first: times[0], here: times[0], last: times[1] };
      expect(times.map((time) => parseTimeInput(formatTime(time, clock), around))).toEqual(times);
    }
  });

  test('any text gives a time that can be shown, or the message', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'0123456789-:/.+ TZmh', 'Mar', '2026', 'é'),
      maxLength: 24,
    });
    fc.assert(
      fc.property(text, (input) => {
        try {
          formatTime(parseTimeInput(input, context), context.clock);
        } catch (error) {
          expect(error).toMatchObject({ code: 'input' });
        }
      }),
      { numRuns: 5000 },
    );
  });

  test.each([
    ['23:50 .. 00:10', '2025-12-31T23:50', '2026-01-01T00:10'],
    ['14:32 to +5m', '2025-12-31T14:32', '2025-12-31T14:37'],
    ['-1h..-30m', '2026-01-01T07:00', '2026-01-01T07:30'],
    ['-15m', '2026-01-01T07:45', null],
    ['.. 14:32', null, '2025-12-31T14:32'],
  ])('the range %s runs from %s to %s', (text, since, until) => {
    expect(parseTimeRange(text, context)).toEqual({ since: since && utc(since), until: until && utc(until) });
  });

  test('a range that ends before it starts is refused', () => {
    expect(() => parseTimeRange('2026-01-01 .. 2025-12-31', context)).toThrow('ends before it starts');
  });
});
