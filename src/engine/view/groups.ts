// Newest first, a file is a run of groups that are shown in reverse but each read top-down: records, or lines.
import type { ByteRange, Reversal } from '../../model/view';
import { RecordReader } from '../query/records';
import type { OpenFile } from '../scan/open-file';
import { pieceAt } from '../text/pieces';

export class Groups {
  private readonly records: RecordReader | null;
  private last: ByteRange = { from: 0, to: 0 };

  constructor(
    private readonly file: OpenFile,
    reversal: Reversal,
  ) {
    this.records = reversal === 'records' ? RecordReader.of(file) : null;
  }

  /** The group that holds the byte at `offset`. */
  at(offset: number): ByteRange {
    if (offset < this.last.from || offset >= this.last.to) this.last = this.find(offset);
    return this.last;
  }

  private find(offset: number): ByteRange {
    const { file, records } = this;
    const piece = pieceAt(file, offset, file.tuning.groupBytes);
    const head = records && file.lines.start(piece.from, 0) >= 0 ? records.headOf(piece.from) : -1;
    if (!records || head < 0) return piece;
    return { from: head, to: pieceAt(file, records.lastLineOf(head), file.tuning.groupBytes).to };
  }
}
