// One seeded draw from every dimension at once, with appends in between, against the naive model.
import fc from 'fast-check';
import { test } from 'vitest';
import { PLAIN_VIEW, type View } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { encodings, filters, queries, RECORD, samples, tunings } from '../tools/model/arbitraries';
import {
  checkAnchor,
  checkByteRows,
  checkExport,
  checkHits,
  checkIndex,
  checkRows,
} from '../tools/model/checks';
import { NaiveFile } from '../tools/model/naive-file';
import { growingSource, SOURCE_KINDS } from '../tools/model/sources';
import { runs } from '../tools/seed';

const simd = useEngine();
const scalar = useEngine({ simd: false });

const LAYOUT = { pattern: RECORD.source, recordStart: RECORD.source };

const cases = (longLines: boolean) =>
  encodings.chain((encoding) =>
    fc.record({
      source: fc.constantFrom(...SOURCE_KINDS),
      mode: fc.constantFrom('text', 'text', 'hex', 'base64', 'bits'),
      sample: samples(encoding, longLines ? 120 : 24),
      tuning: tunings(longLines),
      filter: fc.option(filters(encoding, longLines), { freq: 4 }),
      query: queries(encoding, longLines),
      reversal: fc.constantFrom('none', 'records', 'lines'),
      rawAnsi: fc.constantFrom(false, false, true),
      indexFirst: fc.boolean(),
      /** As thousandths of the file: where it ends at first, then after an append; a caret; the floor. */
      cuts: fc.array(fc.nat(1000), { maxLength: 2 }),
      caret: fc.nat(1000),
      floor: fc.oneof(fc.constant(0), fc.constant(0), fc.nat(1000)),
    }),
  );

type Case = ReturnType<typeof cases> extends fc.Arbitrary<infer T> ? T : never;

async function check({ using, path }: typeof simd, drawn: Case): Promise<void> {
  const { sample, tuning, filter, query, reversal, rawAnsi, indexFirst, cuts, mode } = drawn;
  const { encoding, terminator, bytes } = sample;
  const at = (thousandths: number) => Math.floor((bytes.length * thousandths) / 1000);
  const sizes = [...cuts.map(at).sort((a, b) => a - b), bytes.length];
  const source = await growingSource(drawn.source, path(), bytes.subarray(0, sizes[0]));
  const reading = { encoding, terminator, record: RECORD, recordReach: tuning.recordReach };

  await using(source.location, { tuning, encoding, terminator, layout: LAYOUT }, async (doc) => {
    const scan =
      filter && doc.filter(filter, { from: at(drawn.caret), backward: reversal !== 'none', rawAnsi });
    doc.search(query, { rawAnsi });
    for (const [round, size] of sizes.entries()) {
      if (round > 0) source.append(bytes.subarray(sizes[round - 1], size));
      await doc.refresh();
      if (round > 0 || indexFirst) await doc.reach(Infinity);
      const model = new NaiveFile(bytes.subarray(0, size), reading);
      // Half a character or half an escape sequence is provisional, and the model has no opinion on it.
      const provisional = /\ufffd$|\x1b[^m]*$/.test(model.lines.at(-1)?.raw ?? '');
      if (provisional || (size % 2 === 1 && encoding.startsWith('utf-16'))) {
        await Promise.all([scan?.whenDone(), doc.search(query, { rawAnsi }).whenDone()]);
        continue;
      }
      const floor = model.lines.findLast(({ end }) => end <= at(drawn.floor))?.end ?? 0;
      const view: View = { ...PLAIN_VIEW, filter, reversal, rawAnsi, floor };
      if (indexFirst) await checkIndex(doc, model);
      if (mode !== 'text') await checkByteRows(doc, model, { ...view, mode, floor: 0 });
      await checkRows(doc, model, view, scan);
      await checkAnchor(doc, model, view, at(drawn.caret));
      await checkExport(doc, model, view, path());
      await checkHits(doc, model, { query, rawAnsi, from: Math.min(size, at(drawn.caret)) }, path());
      if (!indexFirst) await checkIndex(doc, model);
    }
  }).finally(source.close);
}

test('every view of a growing source is what the model shows', () =>
  fc.assert(
    fc.asyncProperty(cases(false), (drawn) => check(simd, drawn)),
    runs(150),
  ));

test('so is every view of lines too long to be matched whole', () =>
  fc.assert(
    fc.asyncProperty(cases(true), (drawn) => check(simd, drawn)),
    runs(40),
  ));

test('and so it is on a processor without SIMD', () =>
  fc.assert(
    fc.asyncProperty(cases(false), (drawn) => check(scalar, drawn)),
    runs(20),
  ));
