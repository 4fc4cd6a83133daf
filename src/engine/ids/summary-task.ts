// The worker's side of a summary: it runs the user's regexes and reports what they captured.
import type { IdField } from '../../model/log';
import { summaryQuery } from '../../model/summary';
import type { ByteRange } from '../../model/view';
import { matcherFor } from '../query/line-matcher';
import { LineValues } from '../query/line-values';
import { MAX_CHUNK_LINES } from '../scan/chunk';
import type { OpenFile } from '../scan/open-file';
import { stripEscapes } from '../text/ansi';
import type { Captures, LineMatches } from './cycles';
import { idColumn } from './id-column';
import { KeyTable } from './key-table';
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

/** For each line of a chunk, a bit for each pattern that may match it. */
const candidates = new Int32Array(MAX_CHUNK_LINES);

export function summaryPiece(
  file: OpenFile,
  args: ByteRange & { field: IdField; patterns: readonly SummaryPattern[] },
): SummaryPiece {
  const ids = new KeyTable();
  const lineValues = new LineValues(file, [idColumn(args.field, ids)]);
  const [lineIds] = lineValues.values;
  const matches: LineMatches[] = [];
  let lines = 0;

  walkRecords(file, args, lineValues, (chunk, first, count) => {
    candidates.fill(chunk.long ? -1 : 0, 0, count);
    const regexes = args.patterns.map(({ source }, index) => {
      const matcher = matcherFor(file, summaryQuery(source));
      const marks = chunk.long ? [] : matcher.mark(chunk, false);
      for (let line = 0; line < marks.length; line++) candidates[line] |= marks[line] << index;
      return matcher.regex;
    });
    for (let line = first; line < count; line++) {
      if (candidates[line] === 0 || lineIds[line] < 0) continue;
      const text = chunk.hasEscape ? stripEscapes(chunk.text(line)) : chunk.text(line);
      const captures = args.patterns.map(({ groups }, index): Captures | null => {
        const match = (candidates[line] >> index) & 1 ? regexes[index].exec(text) : null;
        return match && groups.map((name) => match.groups?.[name] ?? null);
      });
      if (captures.some(Boolean))
        matches.push({ id: ids.text(lineIds[line]), line: lines + line - first, captures });
    }
    lines += count - first;
    return undefined;
  });
  return { matches, lines };
}
