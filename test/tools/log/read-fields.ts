import { createFieldReader, slotOf } from '../../../src/engine/log/field-reader';
import type { Layout } from '../../../src/model/layout';
import type { Field } from '../../../src/model/log';

/** What a layout makes of each line; null where no record starts. The lines share one buffer, as in a scan. */
export function readFields(layout: Layout | null, lines: readonly string[]) {
  const reader = layout && createFieldReader(layout);
  const bytes = Buffer.from(lines.join(''));
  let end = 0;
  return lines.map((line) => {
    const start = end;
    end += Buffer.byteLength(line);
    if (!reader?.read(bytes, start, end)) return null;
    const text = (field: Field) => {
      const [from, to] = reader.spans.subarray(slotOf(field));
      return from < 0 ? undefined : bytes.toString('utf8', from, to);
    };
    const [time, level] = [reader.time(bytes) ?? undefined, reader.level(bytes) ?? undefined];
    return { time, level, pid: text('pid'), thread: text('thread'), name: text('name') };
  });
}
