import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Field } from '../../src/model/log';
import { patternForSpan, withFieldPattern, wordsOf } from '../../src/model/pointing';

/** The field is the part of the line between « and ». */
function point(marked: string, field: Field = 'pid') {
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return patternForSpan(marked.replace(/[«»]/g, ''), span, field) ?? 'no pattern';
}

describe('pointing at a field', () => {
  it.each([
    ['10:00 GET / req=«a1f» ok', '10:01 failed: subreq=no, req=77-b0, retrying', '77-b0'],
    ['{"a":1,"trace":"«x»"}', '{"trace": "two words","a":2}', 'two words'],
    ['{"a":1,"job":«12»}', '{"job":345,"a":2}', '345'],
    ['10:00 request id: «9f» done', '10:02 slow request id: a0b1', 'a0b1'],
    ['10:00 [app] [«main»] up', '10:01 [db pool] [worker 3] up', 'worker 3'],
    ['Jan  5 10:00:01 «w1» up', 'Jan 15 10:00:02 w22 down', 'w22'],
    ['10:00|INFO|«77»|up', '10:01|WARN|abc|down', 'abc'],
    ['10:00 «41»:7 up', '10:01 512:9 down', '512'],
    ['«job-1» started', 'job-22 ended', 'job-22'],
  ])('in %s finds it in %s', (marked, other, value) => {
    expect(new RegExp(point(marked), 'u').exec(other)?.groups?.pid).toBe(value);
  });

  it.each(['10:00 [«main»] up', '10:00 INFO «77» up', 'Jan 5 [«main»] up'])(
    'in %s passes over a stack trace',
    (marked) => {
      expect('\tat Pool.take (pool.js) [app.jar]').not.toMatch(new RegExp(point(marked)));
    },
  );

  it('finds any word of any line again', () => {
    const lines = fc.string({ unit: fc.constantFrom(...'ab1 =:"[](),-.|\\é'), size: 'medium' });
    fc.assert(
      fc.property(lines, (line) => {
        for (const span of wordsOf(line)) {
          const found = new RegExp(patternForSpan(line, span, 'pid') ?? '', 'du').exec(line);
          expect(found?.indices?.groups?.pid).toEqual([span.start, span.end]);
        }
      }),
    );
  });

  it('adds to the fields pointed at before, and replaces the same field', () => {
    const both = withFieldPattern(point('1 p=«2» t=3'), point('1 p=2 t=«3»', 'thread'), 'thread');
    expect(new RegExp(both).exec('1 t=8 p=9')?.groups).toEqual({ pid: '9', thread: '8' });
    expect(new RegExp(both).exec('1 p=9')?.groups?.pid).toBe('9');
    const moved = withFieldPattern(both, point('1 q=«2»'), 'pid');
    expect(new RegExp(moved).exec('1 t=8 p=9 q=7')?.groups).toEqual({ pid: '7', thread: '8' });
    expect(withFieldPattern('r=(?<request>.)', 'x', 'pid')).toBe('x');
  });
});
