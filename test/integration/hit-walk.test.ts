import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_TEXT_TERMS } from '../../src/engine/query/validate';
import { HitWalk } from '../../src/engine/view/hit-walk';
import type { Hit } from '../../src/model/query';
import { PLAIN_VIEW, type View } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { encodings, filters, queries, RECORD, samples, tunings } from '../tools/model/arbitraries';
import { NaiveFile } from '../tools/model/naive-file';
import { keeping, query } from '../tools/queries';
import { runs } from '../tools/seed';

const { using, write } = useEngine();

const cases = encodings.chain((encoding) =>
  fc.record({
    sample: samples(encoding, 12),
    tuning: tunings(false),
    query: queries(encoding, false),
    filter: fc.option(filters(encoding, false), { freq: 2 }),
    reversal: fc.constantFrom('none', 'records', 'lines'),
    floor: fc.oneof(fc.constant(0), fc.nat(100)),
    picks: fc.array(fc.nat(), { minLength: 3, maxLength: 3 }),
  }),
);

test('find steps through the hits that a view shows, in its order', () =>
  fc.assert(
    fc.asyncProperty(cases, async ({ sample, tuning, query, filter, reversal, floor, picks }) => {
      const { encoding, terminator, bytes } = sample;
      const model = new NaiveFile(bytes, {
        encoding,
        terminator,
        record: RECORD,
        recordReach: tuning.recordReach,
      });
      const view: View = { ...PLAIN_VIEW, filter, reversal, floor };
      const hits = model.hits(query);
      const carets = (of: View) =>
        model
          .shown(of)
          .flatMap(({ offset, content }) => Array.from({ length: content.length + 1 }, (_, i) => offset + i));
      const hitsAt = (offsets: number[]): Hit[] =>
        offsets.flatMap((at) => hits.filter(({ offset }) => offset === at));
      const shown = carets(view);
      const [visible, all] = [hitsAt(shown), hitsAt(carets({ ...view, filter: null, floor: 0 }))];

      const layout = { pattern: RECORD.source, recordStart: RECORD.source };
      await using(write(bytes), { tuning, encoding, terminator, layout }, async (doc) => {
        if (filter) doc.filter(filter);
        const scan = doc.search(query);
        const walk = new HitWalk(doc, view, query, scan, new AbortController().signal);
        expect(await walk.first(false)).toEqual(visible.at(0) ?? null);
        expect(await walk.first(true)).toEqual(visible.at(-1) ?? null);
        await scan.whenDone();
        for (const pick of shown.length > 0 ? picks : []) {
          const place = pick % shown.length;
          expect(await walk.from(shown[place], false)).toEqual(hitsAt(shown.slice(place)).at(0) ?? null);
          expect(await walk.from(shown[place], true)).toEqual(hitsAt(shown.slice(0, place)).at(-1) ?? null);
        }
        for (const pick of visible.length > 0 ? picks : []) {
          const index = pick % visible.length;
          expect(await walk.after(visible[index], false)).toEqual(visible[index + 1] ?? null);
          expect(await walk.after(visible[index], true)).toEqual(visible[index - 1] ?? null);
          expect(await walk.rank(visible[index])).toBe(all.indexOf(visible[index]) + 1);
        }
      });
    }),
    runs(100),
  ));

test('find gets past many hidden hits under a filter that has no room for another term', () =>
  using(write(`${'hit\nshown\n'.repeat(20)}shown hit\n`), {}, async (doc) => {
    const filter = keeping(...Array.from({ length: MAX_TEXT_TERMS }, (_, n) => `shown|${n}`));
    const view = { ...PLAIN_VIEW, filter };
    const walk = new HitWalk(doc, view, query('hit'), doc.search(query('hit')), new AbortController().signal);
    expect(await walk.first(false)).toEqual({ offset: doc.size - 4, end: doc.size - 1 });
  }));
