// Detection looks for kinds of field, not for formats: a time, then the columns around it, then which of those
// behave like a level or an id. It sees a bounded number of bounded lines, so its cost does not depend on the file.

import { PLAIN_CLOCK } from '../../model/clock';
import { chooseLayout, type Layout, type LayoutChoice, type Step, type Structure } from '../../model/layout';
import { findAnchor } from './detect/anchor';
import { detectClock } from './detect/clock';
import { learnColumns } from './detect/columns';
import { findKeyedLayout } from './detect/keys';
import { findKnownLayout } from './detect/known-layouts';
import { addLooseFields } from './detect/loose-fields';
import { assignRoles } from './detect/roles';
import { shareMatching, spread, toSampleLine, type SampleLine } from './detect/sample';
import { createFieldReader, slotOf } from './field-reader';
import { matchLevel, seekLevel } from './tokens';

/** Lines that are indented, and do not lead with a padded number, continue a record in any layout. */
const CAN_START_RECORD = /^(?:\S| \d| {1,7}(?:\d+|INFO|WARN) )/;
/** Without a time to go by, this share of the lines must have a level near their start. */
const MIN_LEVEL_SHARE = 0.3;
/** Learning the columns is most of the work, and once the records are known, fewer lines do. */
const COLUMN_LINES = 64;
/** Enough to see a day above 12 or a change of year, if the samples hold one. */
const CLOCK_LINES = 48;

function columnsOf(steps: readonly Step[], lines: readonly SampleLine[]): Structure | null {
  const anchor = ['time', 'level', 'pid', 'thread']
    .map((field) => steps.findIndex((step) => step.field === field))
    .find((index) => index >= 0);
  if (anchor === undefined) return null;
  const padded =
    shareMatching(
      lines.map(({ text }) => text),
      /^ /,
    ) > 0.05;
  return { kind: 'columns', steps, required: anchor + 1, padded: padded && steps[0].kind !== 'word' };
}

function learnUntimed(lines: readonly SampleLine[]): Structure | null {
  const levelled = lines.filter(({ bytes, text }) => {
    return (
      seekLevel(bytes, 0, bytes.length) >= 0 ||
      (/^\w{4,}: /.test(text) && matchLevel(bytes, 0, bytes.length) >= 0)
    );
  });
  const records = levelled.length >= lines.length * MIN_LEVEL_SHARE ? levelled : lines;
  const steps = assignRoles(learnColumns(records, null));
  // With neither a time nor a level, only an id that leads the line shows that this is a log.
  const level = steps.find((step) => step.kind === 'level');
  const credible =
    level === undefined
      ? steps.length <= 2 && steps[0]?.field === 'pid'
      : records === levelled && !level.seek;
  return columnsOf(addLooseFields(credible ? steps : [], records), records);
}

function detectStructure(lines: readonly string[]): Structure | null {
  const sample = lines.map(toSampleLine);
  const known = findKnownLayout(sample.map(({ text }) => text));
  if (known !== null && known.share > 0.5) return known.structure;
  const keyed = findKeyedLayout(lines);
  if (keyed !== null && keyed.share > 0.8) return keyed.structure;

  // A few such lines may be all the records there are among long traces, or only dumps inside other records.
  const others = keyed === null ? sample : sample.filter(({ text }) => !/^(?:\{|[\w.]+=)/.test(text));
  const anchor = findAnchor(others);
  const timed = (anchor?.lines.length ?? 0) / lines.length;
  if (known !== null && known.share > Math.max(timed / 2, 0.02)) return known.structure;
  if (keyed?.structure && keyed.share > Math.max(timed * 4, 0.1)) return keyed.structure;
  if (anchor === null) return learnUntimed(sample);
  const records = spread(anchor.lines, COLUMN_LINES);
  const steps = assignRoles(learnColumns(records, anchor));
  if (!steps.some((step) => step.field === 'time'))
    steps.splice(0, Infinity, {
      kind: 'time',
      format: anchor.format,
      suffix: anchor.suffix,
      seek: true,
      field: 'time',
    });
  return columnsOf(addLooseFields(steps, records), records);
}

function timeTexts(layout: Layout, lines: readonly string[]): Uint8Array[] {
  const reader = createFieldReader(layout);
  const slot = slotOf('time');
  return lines.flatMap((line) => {
    const bytes = Buffer.from(line);
    const timed = reader.read(bytes, 0, bytes.length) && reader.spans[slot] >= 0;
    return timed ? [bytes.subarray(reader.spans[slot], reader.spans[slot + 1])] : [];
  });
}

/**
 * `samples` are runs of lines from across the file, in file order. With a `choice`, the clock is learnt from the
 * times that its pattern finds, so this runs the user's regex.
 */
export function detectLayout(
  samples: readonly (readonly string[])[],
  choice: LayoutChoice = {},
): Layout | null {
  const all = samples.flat();
  const starts = all.filter((line) => CAN_START_RECORD.test(line));
  const lines = spread(starts.length > 0 ? starts : all.filter((line) => line !== ''));
  const detected = lines.length === 0 ? null : detectStructure(lines);
  const layout = chooseLayout({ detected, clock: PLAIN_CLOCK }, choice);
  if (!layout?.fields.includes('time')) return layout;
  const few = timeTexts(layout, spread(lines, CLOCK_LINES));
  const texts = few.length >= CLOCK_LINES / 4 ? few : timeTexts(layout, choice.pattern ? spread(all) : lines);
  return { ...layout, clock: detectClock(texts, choice.dateOrder) };
}
