import { describe, expect, test } from 'vitest';
import { detectLayout } from '../../src/engine/log/detect';
import { DAY, type Clock } from '../../src/model/clock';
import { FORMATS } from '../tools/log/formats';
import { readFields } from '../tools/log/read-fields';
import { START, renderLog } from '../tools/log/render';
import { SEED } from '../tools/seed';

/** A true time as a clock that knows less of it would count it. */
function onClock(time: number, clock: Clock): number {
  if (clock.kind === 'elapsed') return time - START;
  if (clock.kind === 'daily') return time % DAY;
  return clock.kind === 'yearless' ? new Date(time).setUTCFullYear(clock.rollover === 3 ? 1999 : 2000) : time;
}

function check(templates: string | string[], records: number, seed: number, noise: boolean) {
  const log = renderLog(templates, records, seed, noise);
  const texts = log.map((line) => line.text);
  const layout = detectLayout([texts.slice(0, 100), texts.slice(100)]);
  if (layout === null) return expect.fail(`No layout for ${texts[4]}`);
  const read = readFields(layout, texts);
  const expected = log.map(({ truth }, index) => {
    const name = truth?.name ?? read[index]?.name;
    return truth && { ...truth, time: truth.time && onClock(truth.time, layout.clock), name };
  });
  // An `expect` for each line would take most of the suite's time, so only the first line that differs gets one.
  const keys = ['time', 'level', 'pid', 'thread', 'name'] as const;
  const wrong = expected.findIndex(
    (truth, index) => !truth !== !read[index] || keys.some((key) => truth?.[key] !== read[index]?.[key]),
  );
  expect(read[wrong], `${texts[wrong]}\n${JSON.stringify(layout.detected)}\n`).toEqual(expected[wrong]);
  const ids = (['pid', 'thread'] as const).filter((field) => log.some((line) => line.truth?.[field]));
  expect(layout.fields.filter((field) => field === 'pid' || field === 'thread')).toEqual(ids);
}

describe.each(Object.entries(FORMATS))('%s', (name, templates) => {
  // Any line of such a trace may be the first process's own.
  const noise = name !== 'strace -f on a terminal';

  test('every field of every line is read, despite a banner and stack traces', () => {
    for (let round = 0; round < 4; round++) check(templates, 300, SEED + round, noise);
  });

  test('a dozen lines are enough', () => {
    for (let round = 0; round < 4; round++) check(templates, 12, SEED + round, false);
  });
});
