// What a layout choice would make of a file, while the user is still typing it. It runs the user's regexes.
import { PLAIN_CLOCK, formatTime } from '../../model/clock';
import type { Field } from '../../model/log';
import type { OpenFile } from '../scan/open-file';
import { sampleLines, type SurveyArgs } from '../text/survey';
import { detectLayout } from './detect';
import { createFieldReader, slotOf } from './field-reader';

/** Null for a time or a level that was matched but cannot be read as one. */
export type FieldValues = Partial<Record<Field, string | null>>;

export interface LayoutPreview {
  readonly sampledLines: number;
  /** How many of the sampled lines start a record. */
  readonly records: number;
  /** For each field of the layout, the sampled lines that have it and how many values they hold. */
  readonly fields: readonly { readonly field: Field; readonly lines: number; readonly distinct: number }[];
  /** The fields of each of the `lines` that were asked about. Null where no record starts. */
  readonly examples: readonly (FieldValues | null)[];
}

export function previewLayout(
  file: OpenFile,
  args: SurveyArgs & { lines: readonly string[] },
): LayoutPreview {
  const { runs } = sampleLines(file, args);
  const layout = detectLayout(runs, args.choices.layout);
  const { fields = [], clock = PLAIN_CLOCK } = layout ?? {};
  const reader = layout && createFieldReader(layout);
  const read = (line: string): FieldValues | null => {
    const bytes = Buffer.from(line);
    if (!reader?.read(bytes, 0, bytes.length)) return null;
    const values: FieldValues = {};
    for (const field of fields) {
      const [start, end] = reader.spans.subarray(slotOf(field));
      if (start >= 0) values[field] = bytes.toString('utf8', start, end);
    }
    const time = reader.time(bytes);
    if (values.time) values.time = time === null ? null : formatTime(time, clock);
    if (values.level) values.level = reader.level(bytes);
    return values;
  };

  const sampled = runs.flat();
  const records = sampled.flatMap((line) => read(line) ?? []);
  return {
    sampledLines: sampled.length,
    records: records.length,
    fields: fields.map((field) => {
      const values = records.flatMap((record) => record[field] ?? []);
      return { field, lines: values.length, distinct: new Set(values).size };
    }),
    examples: args.lines.map(read),
  };
}
