import type { Layout } from '../../model/layout';
import { ColumnReader } from './column-reader';
import { JsonReader, LogfmtReader } from './keyed-reader';
import { PatternReader } from './pattern-reader';
import type { FieldReader } from './span-reader';

export { slotOf, type FieldReader } from './span-reader';

function detectedReader({ detected, clock }: Layout): FieldReader | null {
  if (detected === null) return null;
  if (detected.kind === 'columns') return new ColumnReader(detected, clock);
  return detected.kind === 'json'
    ? new JsonReader(detected.keys, clock)
    : new LogfmtReader(detected.keys, clock);
}

/** A layout with the user's patterns runs them, so its reader belongs in a worker. */
export function createFieldReader(layout: Layout): FieldReader {
  const detected = detectedReader(layout);
  if (detected !== null && layout.pattern === null && layout.recordStart === null) return detected;
  return new PatternReader(layout, detected);
}
