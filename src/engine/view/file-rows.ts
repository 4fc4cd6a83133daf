// The rows that a view shows, in the order of the file.
import type { ByteRange } from '../../model/view';
import type { PassingLines } from '../query/passing-lines';
import type { OpenFile } from '../scan/open-file';
import { rowAt } from '../text/pieces';

export interface RowSpan extends ByteRange {
  readonly context?: boolean;
}

export interface FileRows {
  /** The row that holds `offset`, or else the next one shown; null if that would start at or after `limit`. */
  atOrAfter(offset: number, limit: number): RowSpan | null;
  /** The last row shown before the row boundary `offset`; null if that would end at or before `floor`. */
  before(offset: number, floor: number): RowSpan | null;
}

export class AllRows implements FileRows {
  constructor(private readonly file: OpenFile) {}

  atOrAfter(offset: number, limit: number): RowSpan | null {
    const { first, size } = this.file.lines;
    return Math.max(offset, first) < Math.min(limit, size) ? rowAt(this.file, offset) : null;
  }

  before(offset: number, floor: number): RowSpan | null {
    return offset > Math.max(floor, this.file.lines.first) ? rowAt(this.file, offset - 1) : null;
  }
}

/** The rows of the passing lines, and of `context` lines on each side of them. */
export class FilteredRows implements FileRows {
  private readonly all: AllRows;
  /** A stretch known to be within one line, so that the rows of a long line look for its start only once. */
  private line = { start: -1, reaches: -1 };

  constructor(
    private readonly file: OpenFile,
    private readonly passing: PassingLines,
    private readonly context: number,
  ) {
    this.all = new AllRows(file);
  }

  atOrAfter(offset: number, limit: number): RowSpan | null {
    const { lines } = this.file;
    const row = this.all.atOrAfter(offset, limit);
    if (!row) return null;
    const here = this.lineStart(row.from);
    const reach =
      limit >= lines.size || this.context === 0 ? limit : lines.ahead(limit - 1, this.context + 1);
    const match = this.passing.atOrAfter(lines.back(here, this.context), reach);
    if (match < 0) return null;
    const shown = match <= here ? here : Math.max(here, lines.back(match, this.context));
    return shown < limit ? this.flagged(shown === here ? row : rowAt(this.file, shown), shown) : null;
  }

  before(offset: number, floor: number): RowSpan | null {
    const { lines } = this.file;
    const row = this.all.before(offset, floor);
    if (!row) return null;
    const here = this.lineStart(row.from);
    const reach = floor <= lines.first ? 0 : lines.back(lines.start(floor), this.context);
    const match = this.passing.before(lines.ahead(here, this.context) + 1, reach);
    if (match < 0) return null;
    const shown = match >= here ? here : Math.min(here, lines.ahead(match, this.context));
    const last = shown === here ? row : rowAt(this.file, lines.end(shown) - 1);
    return last.to > floor ? this.flagged(last, shown) : null;
  }

  private flagged(row: RowSpan, start: number): RowSpan {
    return this.context > 0 && this.passing.atOrAfter(start, start + 1) < 0 ? { ...row, context: true } : row;
  }

  private lineStart(offset: number): number {
    const { start, reaches } = this.line;
    if (offset >= start && offset <= reaches) return start;
    const found = this.file.lines.start(offset, offset > reaches && start >= 0 ? offset - reaches : Infinity);
    this.line = { start: found < 0 ? start : found, reaches: offset };
    return this.line.start;
  }
}
