// One row for each cycle of each id, written as the cycle ends.
import type { SummaryRequest } from '../../model/summary';
import type { ByteRange } from '../../model/view';
import { cut, lengthOf, settleRange } from '../bytes/pieces';
import type { Document } from '../document';
import type { Job } from '../export/job';
import { writeOutput } from '../export/output';
import { type MadePiece, runPipeline } from '../export/pipeline';
import { refuse } from '../query/validate';
import { csvLine } from './csv';
import { type Cycle, Cycles, type CycleStatus } from './cycles';
import { requireField } from './require-field';
import { FIXED_COLUMNS, patternsOf, summaryProblem } from './summary-columns';
import type { SummaryPiece } from './summary-task';

export interface SummaryTotals extends Record<CycleStatus, number> {
  /** Of the unfinished rows, those given up because too many were open at once. */
  evicted: number;
}

type Cell = string | number | null;

const PIECE_BLOCKS = 4;
/** Of `Tuning.maxIds`: an open cycle costs about twice what a counted id does. */
const OPEN_SHARE = 0.4;
const MAX_OPEN_CHARACTERS = 16 * 2 ** 20;
/** Unfinished rows that go out in one write at the end. */
const FINAL_BATCH = 2000;
/** Without it Excel reads a CSV in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';
const NO_BYTES = new Uint8Array(0);

export async function summarise(
  doc: Document,
  request: SummaryRequest,
  path: string,
  job: Job,
): Promise<SummaryTotals> {
  refuse(summaryProblem(request));
  const { field, format } = request;
  const range = await settleRange(doc, {}, job);
  requireField(doc.layout, field);
  const patterns = patternsOf(request);
  const columns = [...FIXED_COLUMNS, ...patterns.flatMap(({ groups }) => groups)];
  const lineOf = (cells: Cell[]): string =>
    format === 'csv'
      ? csvLine(cells.map((cell) => String(cell ?? '')))
      : `${JSON.stringify(Object.fromEntries(columns.map((name, index) => [name, cells[index]])))}\n`;

  const totals = { complete: 0, partial: 0, unfinished: 0 };
  const rows = format === 'csv' ? [BYTE_ORDER_MARK, lineOf(columns)] : [];
  const addRow = ({ id, firstLine, lastLine, captures }: Cycle, status: CycleStatus): void => {
    const values = patterns.flatMap(({ groups }, index) => captures[index] ?? groups.map(() => null));
    rows.push(lineOf([id, firstLine, lastLine, status, ...values]));
    totals[status]++;
  };
  const cycles = new Cycles(
    {
      patternCount: request.patterns.length,
      hasEnd: request.end !== null,
      maxOpenCycles: OPEN_SHARE * doc.tuning.maxIds,
      maxOpenCharacters: MAX_OPEN_CHARACTERS,
    },
    addRow,
  );

  await writeOutput({ path, viewed: doc.localPaths }, job, async (write) => {
    const flush = (): Promise<void> => write(Buffer.from(rows.splice(0).join('')));
    let firstLine = 1;
    await runPipeline<ByteRange, SummaryPiece & MadePiece>(doc, job, {
      pieces: cut(range, PIECE_BLOCKS * doc.tuning.blockSize),
      total: lengthOf(range),
      weight: lengthOf,
      async make(piece, _buffer, signal) {
        const options = { lane: 'scan', signal, onStall: job.onStall } as const;
        return {
          ...(await doc.run('summaryPiece', { ...piece, field, patterns }, options)),
          bytes: NO_BYTES,
        };
      },
      consume({ matches, lines }) {
        for (const match of matches) cycles.add({ ...match, line: firstLine + match.line });
        firstLine += lines;
        return flush();
      },
    });
    do {
      cycles.abandon(FINAL_BATCH);
      await flush();
    } while (cycles.openCount > 0);
  });
  return { ...totals, evicted: cycles.evicted };
}
