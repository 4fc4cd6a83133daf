import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSelection } from '../../src/engine/view/selection';
import { PLAIN_VIEW, type View } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { encodings, filters, RECORD, samples, tunings } from '../tools/model/arbitraries';
import { NaiveFile } from '../tools/model/naive-file';
import { runs } from '../tools/seed';

const { using, write } = useEngine();

const cases = encodings.chain((encoding) =>
  fc.record({
    sample: samples(encoding, 24),
    tuning: tunings(false),
    filter: fc.option(filters(encoding, false), { freq: 2 }),
    reversal: fc.constantFrom('none', 'records', 'lines'),
    carets: fc.tuple(fc.nat(), fc.nat()),
  }),
);

test('a selection holds what lies between its carets on screen', () =>
  fc.assert(
    fc.asyncProperty(cases, async ({ sample, tuning, filter, reversal, carets }) => {
      const { encoding, terminator, bytes } = sample;
      const reading = { encoding, terminator, record: RECORD, recordReach: tuning.recordReach };
      const model = new NaiveFile(bytes, reading);
      const view: View = { ...PLAIN_VIEW, filter, reversal, rawAnsi: true };
      const shown = model.shown(view);
      fc.pre(shown.length > 0 && !shown.some(({ open }) => open));
      const places = shown.flatMap(({ offset, content }) => [offset, offset + content.length]);
      const [anchor, head] = carets.map((caret) => places[caret % places.length]);
      const offsets = shown.flatMap(({ offset, end }) =>
        Array.from({ length: end - offset }, (_, i) => offset + i),
      );
      const [from, to] = [offsets.indexOf(anchor), offsets.indexOf(head)].sort((a, b) => a - b);
      const expected = model.decode(Buffer.from(offsets.slice(from, to).map((offset) => bytes[offset])));
      const layout = { pattern: RECORD.source, recordStart: RECORD.source };
      await using(write(bytes), { tuning, encoding, terminator, layout }, async (doc) => {
        expect(await readSelection(doc, view, { anchor, head }, to - from)).toBe(expected);
        if (to > from) expect(await readSelection(doc, view, { anchor, head }, to - from - 1)).toBeNull();
      });
    }),
    runs(150),
  ));
