// Levels, times and the histogram through the real engine, against reading every line.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Document } from '../../src/engine/document';
import { ERROR_TERM, nextRecord } from '../../src/engine/log/error-steps';
import { parseTimeInput } from '../../src/engine/time/input';
import { logTimes, seekTime } from '../../src/engine/time/times';
import { Volume } from '../../src/engine/time/volume';
import { type Filter, narrowedBy, type Term } from '../../src/model/filter';
import type { Histogram } from '../../src/model/histogram';
import { isError, LEVELS, type Level } from '../../src/model/log';
import { useEngine } from '../tools/engine';
import { FORMATS } from '../tools/log/formats';
import { readFields } from '../tools/log/read-fields';
import { renderLog } from '../tools/log/render';
import { levelColumn, SAMPLES } from '../tools/loghub';
import { filterOf } from '../tools/queries';
import { runs, SEED } from '../tools/seed';

const { using, write } = useEngine();

const TINY = { blockSize: 512, lineLimit: 2048, recordReach: 1024 };

interface Line {
  readonly offset: number;
  readonly text: string;
  readonly head: number;
  readonly time?: number;
  readonly level?: Level;
}

/** A rendered log, whose every line has the time and the level of its record. */
function logOf(records: number, seed: number, format = 'log4j'): { content: string; lines: Line[] } {
  let offset = 0;
  let record: Omit<Line, 'offset' | 'text'> = { head: -1 };
  const lines = renderLog(FORMATS[format], records, seed, true).map(({ text, truth }) => {
    if (truth) record = { head: offset, time: truth.time, level: truth.level };
    const line = { ...record, offset, text };
    offset += Buffer.byteLength(text) + 1;
    return line;
  });
  return { content: lines.map(({ text }) => `${text}\n`).join(''), lines };
}

async function count(doc: Document, ...terms: Term[]): Promise<number> {
  const scan = doc.filter(filterOf(...terms));
  await scan.whenDone();
  return scan.status().count;
}

const offsetOf = async (doc: Document, time: number) =>
  (await seekTime(doc, await logTimes(doc, 0), time))?.offset;

describe('Go to Time', () => {
  test.each(['log4j', 'an access log', 'pino', 'Squid', 'an American date'])(
    'equals a linear search in %s',
    async (format) => {
      const { content, lines } = logOf(12_000, SEED, format);
      await using(write(content), {}, (doc) =>
        fc.assert(
          fc.asyncProperty(
            fc.nat(lines.length - 1),
            fc.constantFrom(-1, 0, 1, 1e10),
            async (index, shift) => {
              const time = (lines[index].time ?? 0) + shift;
              expect(await offsetOf(doc, time)).toBe(
                lines.find((line) => (line.time ?? -Infinity) >= time)?.offset,
              );
            },
          ),
          runs(25),
        ),
      );
    },
  );

  test('crosses New Year in a log without years', async () => {
    const line = (day: string, hour: number) =>
      `${day} ${String(hour).padStart(2, '0')}:00:00 host cron[41]: run\n`;
    const days = ['Dec 30', 'Dec 31', 'Jan  1', 'Jan  2'];
    const content = days
      .flatMap((day) => Array.from({ length: 24 }, (_, hour) => line(day, hour).repeat(50)))
      .join('');
    await using(write(content), {}, async (doc) => {
      const times = await logTimes(doc, 0);
      expect(times.survey.order).toBe('ascending');
      for (const [text, found] of [
        ['Jan 1 03:00', line('Jan  1', 3)],
        ['2025-12-31T22:30', line('Dec 31', 23)],
        ['-2d', line('Dec 31', 23)],
      ]) {
        expect(await offsetOf(doc, parseTimeInput(text, times))).toBe(content.indexOf(found));
      }
    });
  });

  test('two logs joined in the wrong order are reported', async () => {
    const { lines } = logOf(2000, SEED);
    const halves = [lines.slice(1500), lines.slice(0, 1500)];
    await using(
      write(
        halves
          .flat()
          .map(({ text }) => `${text}\n`)
          .join(''),
      ),
      {},
      async (doc) => {
        expect((await logTimes(doc, 0)).survey.order).toBe('unordered');
      },
    );
  });
});

test.each(['alone', 'guided by a histogram'])(
  'level and time filters pass whole records, %s',
  async (way) => {
    const { content, lines } = logOf(400, SEED);
    const someTime = fc.option(fc.constantFrom(...lines.flatMap(({ time }) => time ?? [])));
    await using(write(content), { tuning: TINY }, async (doc) => {
      if (way !== 'alone') {
        const volume = (await Volume.open(doc))!;
        volume.steer(null, true);
        await volume.scans[0].whenDone();
        expect(volume.scans[0].lacks({ type: 'time', since: lines.at(-1)!.time!, until: null }, 3)).toBe(
          true,
        );
      }
      const levelSets = fc.oneof(fc.subarray([...LEVELS]), fc.constant<Level[]>(['error']));
      await fc.assert(
        fc.asyncProperty(
          levelSets,
          fc.boolean(),
          someTime,
          someTime,
          async (levels, exclude, since, until) => {
            const passing = lines.filter(
              ({ time, level }) =>
                levels.includes(level!) !== exclude &&
                time! >= (since ?? -Infinity) &&
                time! <= (until ?? Infinity),
            );
            expect(await count(doc, { type: 'level', levels, exclude }, { type: 'time', since, until })).toBe(
              passing.length,
            );
          },
        ),
        runs(30),
      );
    });
  },
);

test('a step goes from one error record to the next, wraps, and stays above the floor', async () => {
  const { content, lines } = logOf(200, SEED);
  const someLine = fc.constantFrom(...lines);
  await using(write(content), { tuning: TINY }, (doc) => {
    const scan = doc.filter(narrowedBy(null, [ERROR_TERM]));
    return fc.assert(
      fc.asyncProperty(someLine, someLine, fc.boolean(), async (here, top, backward) => {
        const floor = Math.max(0, top.head);
        const errors = lines.filter(
          (line) => isError(line.level ?? null) && line.offset === line.head && line.head >= floor,
        );
        if (backward) errors.reverse();
        const near = errors.find(({ head }) => (backward ? head < here.head : head > here.head));
        const expected = errors.length === 0 ? null : { offset: (near ?? errors[0]).offset, wrapped: !near };
        expect(await nextRecord(doc, scan, { offset: here.offset, backward, floor })).toEqual(expected);
      }),
      runs(60),
    );
  });
});

describe('the histogram', () => {
  const bars = ({ start, step, lines: counts }: Histogram, lines: readonly Line[]) =>
    counts.map((_, bar) => lines.filter(({ time }) => Math.floor((time! - start) / step) === bar).length);
  const sum = (counts: readonly number[]) => counts.reduce((total, value) => total + value, 0);
  const errorsOf = (lines: readonly Line[]) => lines.filter(({ level }) => isError(level ?? null));

  async function counted(doc: Document, volume: Volume, filter: Filter): Promise<Histogram> {
    const scan = doc.filter(filter);
    await scan.whenDone();
    volume.steer(scan, true);
    await expect.poll(() => volume.histogram().counted).toBe(1);
    return volume.histogram();
  }

  test('is near the truth from samples alone, and exact once counted, also after appends in mid-line', async () => {
    const { content, lines } = logOf(1500, SEED);
    const bytes = Buffer.from(content);
    const query = { kind: 'text', pattern: 'at', matchCase: true, wholeWord: false } as const;
    const filter = filterOf({ type: 'text', query, exclude: false });
    const path = write(bytes.subarray(0, Math.floor(bytes.length * 0.7)));
    await using(path, { tuning: TINY }, async (doc) => {
      const volume = (await Volume.open(doc))!;
      const rough = volume.histogram();
      expect(rough.counted).toBe(0);
      expect(sum(rough.lines) / (lines.length * 0.7)).toBeCloseTo(1, 0.5);
      for (const share of [0.7001, 0.83, 1]) {
        await counted(doc, volume, filter);
        appendFileSync(path, bytes.subarray(doc.size, Math.floor(bytes.length * share)));
        await doc.refresh();
      }
      // A finished scan goes on calling itself done while it catches up with a small append.
      await counted(doc, volume, filter);
      const passing = lines.filter(({ text }) => text.includes('at'));
      await expect.poll(() => sum(volume.histogram().lines)).toBe(lines.length - 3);
      const exact = volume.histogram();
      await expect
        .poll(() => volume.histogram())
        .toMatchObject({
          lines: bars(exact, lines),
          errors: bars(exact, errorsOf(lines)),
          hits: bars(exact, passing),
        });
      expect(sum(volume.errorDensity(64))).toBeCloseTo(errorsOf(lines).length);
      expect(await volume.outgrown()).toBe(false);
      volume.close();
    });
  });

  test('is outgrown when the log goes on long after its bars end', async () => {
    const path = write(logOf(1500, SEED).content);
    await using(path, {}, async (doc) => {
      const volume = (await Volume.open(doc))!;
      volume.steer(null, true);
      appendFileSync(path, '2026-09-01 10:00:00,000 INFO  [main] com.example.Shop: later\n'.repeat(100));
      await doc.refresh();
      await expect.poll(() => volume.histogram().outside).toBe(100);
      expect(await volume.outgrown()).toBe(true);
      volume.close();
    });
  });
});

test('in a file of one block, the scrollbar marks only where the errors are', async () => {
  const line = (level: string) => `2026-03-01 10:00:00 ${level} something happened\n`;
  const content = line('INFO ').repeat(250) + line('ERROR') + line('INFO ').repeat(749);
  await using(write(content), {}, async (doc) => {
    const scan = doc.filter(narrowedBy(null, [ERROR_TERM]));
    const hits = doc.search({ kind: 'text', pattern: 'ERROR', matchCase: true, wholeWord: false });
    await Promise.all([scan.whenDone(), hits.whenDone()]);
    for (const density of [scan.density(10), hits.density(10)])
      expect(density).toEqual([0, 0, 1, 0, 0, 0, 0, 0, 0, 0]);
  });
});

describe.skipIf(SAMPLES === '')("loghub's logs", () => {
  const pathOf = (name: string) => join(SAMPLES, `loghub/${name}_2k.log`);

  test.each(['Android', 'Apache', 'Hadoop', 'HDFS', 'Spark'])(
    'the count of each level in %s equals the labels',
    async (name) => {
      const labels = levelColumn(name, 'Level');
      await using(pathOf(name), {}, async (doc) => {
        for (const level of LEVELS) {
          const labelled = labels.filter((label) => label === level).length;
          expect(await count(doc, { type: 'level', levels: [level], exclude: false }), level).toBe(labelled);
        }
      });
    },
  );

  test.each(['Android', 'Apache', 'Hadoop', 'HDFS', 'Linux', 'OpenSSH', 'Spark'])(
    'Go to Time equals a linear search in %s',
    async (name) => {
      const texts = readFileSync(pathOf(name), 'latin1').split(/(?<=\n)/);
      await using(pathOf(name), {}, async (doc) => {
        const times = readFields(doc.layout, texts).map((fields) => fields!.time!);
        for (let index = 0; index < times.length; index += 23) {
          const first = times.findIndex((time) => time >= times[index]);
          expect(await offsetOf(doc, times[index])).toBe(texts.slice(0, first).join('').length);
        }
      });
    },
  );
});
