// Turns the bytes of a row into what is drawn: its text, colours, and the fields of its record.
import { FIELDS } from '../../model/log';
import type { FieldSpan, Row } from '../../model/rows';
import { slotOf } from '../log/field-reader';
import { RecordReader } from '../query/records';
import type { OpenFile } from '../scan/open-file';
import { stylesOf } from '../text/ansi-styles';
import { visibleText } from '../text/visible-text';
import type { RowSpan } from './file-rows';

type RecordValues = Pick<Row, 'pid' | 'thread' | 'level'>;

function fieldSpans({ bytes, fields }: RecordReader, textLength: number): FieldSpan[] {
  const indexOf = (at: number): number => Math.min(textLength, bytes.toString('utf8', 0, at).length);
  return FIELDS.flatMap((field) => {
    const [start, end] = fields.spans.subarray(slotOf(field));
    return start < 0 || indexOf(start) === indexOf(end)
      ? []
      : [{ field, start: indexOf(start), end: indexOf(end) }];
  });
}

/** Give it rows in the order of the file: it remembers the record above. */
export class RowMaker {
  private readonly records: RecordReader | null;
  private head = -1;
  private values: RecordValues = {};
  private previousEnd = -1;

  constructor(
    private readonly file: OpenFile,
    private readonly rawAnsi: boolean,
  ) {
    this.records = RecordReader.of(file);
  }

  make({ from, to, context }: RowSpan): Row {
    const { lines, codec } = this.file;
    const continued = lines.start(from, 0) < 0;
    const continues = to < lines.size && lines.start(to, 0) < 0;
    const bytes = lines.cache.bytes(from, continues ? to : lines.contentEnd(from, to));
    const { text, raw, columns } = visibleText(codec, bytes, 0, bytes.length, this.rawAnsi);
    const row: Row = {
      offset: from,
      end: to,
      line: null,
      text,
      ...(columns && { columns }),
      ...(continued && { continued }),
      ...(continues && { continues }),
      ...(to === lines.size && lines.endsOpen() && { open: true }),
      ...(context && { context }),
    };
    if (text !== raw) row.styles = stylesOf(raw);
    if (this.records) this.addRecord(this.records, row, this.rawAnsi && raw.includes('\x1b'));
    return row;
  }

  private addRecord(records: RecordReader, row: Row, showsEscapes: boolean): void {
    const { lines, tuning } = this.file;
    const follows = row.offset === this.previousEnd;
    this.previousEnd = row.end;
    if (!follows) {
      const start = lines.start(row.offset, tuning.lineLimit);
      this.enter(records, start < 0 ? -1 : records.headOf(start));
    } else if (!row.continued) {
      if (records.readAt(row.offset)) this.enter(records, row.offset);
      else if (row.offset - this.head > tuning.recordReach) this.enter(records, -1);
    }
    if (this.head === row.offset && !showsEscapes) row.fields = fieldSpans(records, row.text.length);
    Object.assign(row, this.values);
  }

  private enter(records: RecordReader, head: number): void {
    this.head = head;
    this.values = {};
    if (head < 0) return;
    const [pid, thread, level] = [
      records.value('pid'),
      records.value('thread'),
      records.fields.level(records.bytes),
    ];
    this.values = {
      ...(pid !== undefined && { pid }),
      ...(thread !== undefined && { thread }),
      ...(level && { level }),
    };
  }
}
