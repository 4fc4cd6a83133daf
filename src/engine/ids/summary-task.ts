// The worker's side of a summary: it runs the user's regexes and reports what they captured.
import type { IdField } from '../../model/log';
import { summaryQuery } from '../../model/summary';
import type { ByteRange } from '../../model/view';
import { slotOf } from '../log/field-reader';
import { matcherFor } from '../query/line-matcher';
import { type Chunk, MAX_CHUNK_LINES } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';
import { stripEscapes } from '../text/ansi';
import type { Captures, LineMatches } from './cycles';
import { KeyTable } from './key-table';
import { numberOfId } from './record-id';
import { walkRecords } from './record-walk';

export interface SummaryPiece {
  /** Their `line` counts from 0 at the piece's first. */
  readonly matches: LineMatches[];
  /** How many lines start in the piece. */
  readonly lines: number;
}

export interface SummaryPattern {
  readonly source: string;
  readonly groups: readonly string[];
}

/** For each line of a chunk: the number of its id, and a bit for each pattern that may match it. */
const lineIds = new Int32Array(MAX_CHUNK_LINES);
const candidates = new Int32Array(MAX_CHUNK_LINES);

export function summaryPiece(
  file: OpenFile,
  args: ByteRange & { field: IdField; patterns: readonly SummaryPattern[] },
): SummaryPiece {
  const slot = slotOf(args.field);
  const ids = new KeyTable();
  const add = (id: Uint8Array): number => ids.intern(id, 0, id.length);
  const matches: LineMatches[] = [];
  let id = -1;
  let lines = 0;

  const matchLines = (chunk: Chunk): void => {
    const { count } = chunk;
    candidates.fill(chunk.long ? -1 : 0, 0, count);
    const regexes = args.patterns.map(({ source }, index) => {
      const matcher = matcherFor(file, summaryQuery(source));
      const marks = chunk.long ? [] : matcher.mark(chunk, false);
      for (let line = 0; line < marks.length; line++) candidates[line] |= marks[line] << index;
      return matcher.regex;
    });
    for (let line = 0; line < count; line++) {
      if (candidates[line] === 0 || lineIds[line] < 0) continue;
      const text = chunk.hasEscape ? stripEscapes(chunk.text(line)) : chunk.text(line);
      const captures = args.patterns.map(({ groups }, index): Captures | null => {
        const match = (candidates[line] >> index) & 1 ? regexes[index].exec(text) : null;
        return match && groups.map((name) => match.groups?.[name] ?? null);
      });
      if (captures.some(Boolean)) matches.push({ id: ids.text(lineIds[line]), line: lines + line, captures });
    }
    lines += count;
  };

  walkRecords(file, args.from, args.to, {
    record(record) {
      id = record ? numberOfId(record, slot, ids, add) : -1;
    },
    line(_chunk, line) {
      lineIds[line] = id;
    },
    chunk: (chunk) => void matchLines(chunk),
  });
  return { matches, lines };
}
