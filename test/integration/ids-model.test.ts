// The census, the split and the summary against the naive model, on small awkward files in tiny blocks.
import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitById } from '../../src/engine/ids/split';
import { summarise } from '../../src/engine/ids/summary';
import { idTerm } from '../../src/model/ids';
import { useEngine } from '../tools/engine';
import { censusOf, countOf } from '../tools/ids';
import { encodings, RECORD, samples, tunings } from '../tools/model/arbitraries';
import { encode, type Line, NaiveFile, textOf } from '../tools/model/naive-file';
import { runs } from '../tools/seed';

const { using, write, path } = useEngine();

const layout = { pattern: RECORD.source, recordStart: RECORD.source };

const files = (longLines: boolean) =>
  encodings.chain((encoding) =>
    fc.record({
      sample: samples(encoding, longLines ? 120 : 24),
      tuning: tunings(longLines),
      /** Where the file ends before each append, in thousandths. */
      cuts: fc.array(fc.nat(1000), { maxLength: 4 }),
      /** With 25, every task stops early; with 250,000 none does. */
      maxIds: fc.constantFrom(25, 250_000),
    }),
  );
const anyFile = fc.oneof(files(false), files(true));

type Drawn = typeof anyFile extends fc.Arbitrary<infer T> ? T : never;

const modelOf = ({ sample, tuning }: Drawn, bytes = sample.bytes) =>
  new NaiveFile(bytes, { ...sample, record: RECORD, recordReach: tuning.recordReach });

const optionsOf = ({ sample: { encoding, terminator }, tuning, maxIds }: Drawn) => ({
  tuning: { ...tuning, maxIds },
  encoding,
  terminator,
  layout,
});

function byPid({ lines }: NaiveFile): Map<string | undefined, Line[]> {
  const groups = new Map<string | undefined, Line[]>();
  for (const line of lines) groups.set(line.pid, [...(groups.get(line.pid) ?? []), line]);
  return groups;
}

const expectedCensus = (model: NaiveFile) =>
  [...byPid(model)]
    .filter(([id]) => id !== undefined)
    .map(([id, lines]) => ({
      id,
      lines: lines.length,
      errors: lines.filter(({ level, head, offset }) => level === 'error' && head === offset).length,
      firstOffset: lines[0].offset,
      lastOffset: lines.at(-1)?.offset,
    }));

test('the census of a growing file, and a PID filter that trusts it, count what the model counts', () =>
  fc.assert(
    fc.asyncProperty(anyFile, fc.boolean(), async (drawn, waits) => {
      const { bytes } = drawn.sample;
      const sizes = [...drawn.cuts.map((cut) => Math.floor((bytes.length * cut) / 1000)), bytes.length];
      sizes.sort((a, b) => a - b);
      const file = write(bytes.subarray(0, sizes[0]));
      await using(file, optionsOf(drawn), async (doc) => {
        doc.census.retain();
        for (const [step, size] of sizes.entries()) {
          appendFileSync(file, bytes.subarray(doc.size, size));
          await doc.refresh();
          // Without waiting, the next append meets tasks in flight.
          if (!waits && size < bytes.length) continue;
          const model = modelOf(drawn, bytes.subarray(0, size));
          expect((await censusOf(doc, 'pid')).ids).toMatchObject(expectedCensus(model));
          const pid = ['1', '12', '123'][step % 3];
          expect(await countOf(doc, idTerm('pid', [pid]))).toBe(byPid(model).get(pid)?.length ?? 0);
        }
      });
    }),
    runs(100),
  ));

test('a rotation in the middle of a census leaves nothing of the old file', () =>
  fc.assert(
    fc.asyncProperty(files(false), fc.nat(20), async (drawn, blocks) => {
      const { encoding, terminator } = drawn.sample;
      const file = write(encode(`#999 INFO old${terminator === 'lf' ? '\n' : '\r'}`.repeat(40), encoding));
      await using(file, optionsOf(drawn), async (doc) => {
        const { census } = doc;
        census.retain();
        await census.until(() => census.complete || census.table.knownBlocks >= blocks);
        renameSync(file, `${file}.1`);
        writeFileSync(file, drawn.sample.bytes);
        await doc.refresh();
        expect((await censusOf(doc, 'pid')).ids).toMatchObject(expectedCensus(modelOf(drawn)));
      });
    }),
    runs(20),
  ));

test("the files of a split hold every line exactly once, with the file's own bytes", () =>
  fc.assert(
    fc.asyncProperty(anyFile, async (drawn) => {
      const model = modelOf(drawn);
      const folder = path();
      await using(write(model.bytes), optionsOf(drawn), (doc) => splitById(doc, 'pid', folder, {}));
      const written = readdirSync(folder).map((name) => [
        name,
        readFileSync(join(folder, name)).toString('hex'),
      ]);
      const expected = [...byPid(model)].map(([id, lines]) => [
        id === undefined ? 'no-pid.log' : `pid-${id}.log`,
        Buffer.concat([
          model.mark,
          ...lines.map(({ offset, end }) => model.bytes.subarray(offset, end)),
        ]).toString('hex'),
      ]);
      expect(Object.fromEntries(written)).toEqual(Object.fromEntries(expected));
    }),
    runs(50),
  ));

const [OPENS, CLOSES] = [/(?<opened>a\S?)/u, /(?<closed>[bk1]\.?)$/u];

/** With one pattern and an end pattern, a row runs from an id's first match of either to its next end. */
function expectedRows(model: NaiveFile): object[] {
  const rows: object[] = [];
  const open = new Map<string, { first_line: number; last_line: number; opened: string | null }>();
  for (const line of model.lines) {
    const [opened = null, closed = null] = [OPENS, CLOSES].map((regex) => regex.exec(textOf(line))?.[1]);
    if (line.pid === undefined || (opened === null && closed === null)) continue;
    const { first_line = line.number, opened: earlier = null } = open.get(line.pid) ?? {};
    const row = { first_line, last_line: line.number, opened: earlier ?? opened };
    open.set(line.pid, row);
    if (closed === null) continue;
    rows.push({ id: line.pid, ...row, closed, status: row.opened === null ? 'partial' : 'complete' });
    open.delete(line.pid);
  }
  return [...rows, ...[...open].map(([id, row]) => ({ id, ...row, closed: null, status: 'unfinished' }))];
}

test('a summary has the rows that one pass over the lines gives', () =>
  fc.assert(
    fc.asyncProperty(files(false), async (drawn) => {
      const model = modelOf(drawn);
      const output = path();
      const request = {
        field: 'pid',
        patterns: [OPENS.source],
        end: CLOSES.source,
        format: 'jsonl',
      } as const;
      await using(write(model.bytes), optionsOf(drawn), (doc) => summarise(doc, request, output, {}));
      const rows = readFileSync(output, 'utf8').split('\n').slice(0, -1);
      expect(rows.map((row) => JSON.parse(row))).toEqual(expectedRows(model));
    }),
    runs(80),
  ));
