// A record is a line that the layout recognises and the lines under it. Looking back is bounded: a line that
// starts more than `recordReach` after that first line belongs to no record.
import type { Field } from '../../model/log';
import { type FieldReader, slotOf } from '../log/field-reader';
import type { Chunk } from '../scan/chunk';
import { heap } from '../scan/heap';
import type { OpenFile } from '../scan/open-file';
import { ESCAPE_BYTE, stripEscapes } from '../text/ansi';

/** Gives lines to the layout's reader as it wants them: visible text, in UTF-8. */
export class RecordReader {
  /** What `fields.spans` point into after a read. Pass it to `fields.level` and `fields.time`. */
  bytes: Buffer = heap;

  constructor(
    private readonly file: OpenFile,
    readonly fields: FieldReader,
  ) {}

  /** Null for a file without a layout, in which every line stands alone. */
  static of(file: OpenFile): RecordReader | null {
    return file.fields && new RecordReader(file, file.fields);
  }

  /** Whether the chunk's lines are visible text in UTF-8 as they lie in the heap. */
  readsInPlace(chunk: Chunk): boolean {
    return !chunk.hasEscape && (!chunk.hasHigh || this.file.codec.utf8);
  }

  /** Whether this line of a chunk starts a record. */
  readLine(chunk: Chunk, line: number): boolean {
    if (!this.readsInPlace(chunk)) return this.readText(chunk.text(line));
    return this.readInPlace(chunk.starts[line], chunk.contentEnd(line));
  }

  /** Whether the visible text in UTF-8 between these addresses starts a record. */
  readInPlace(start: number, end: number): boolean {
    this.bytes = heap;
    return this.fields.read(heap, start, end);
  }

  /** Whether the line that starts at `start` starts a record. */
  readAt(start: number): boolean {
    const { lines, codec, tuning } = this.file;
    const limit = start + tuning.lineLimit;
    const end = lines.end(start, limit);
    const bytes = lines.cache.bytes(start, end < 0 ? limit : lines.contentEnd(start, end));
    if (!codec.utf8 || bytes.includes(ESCAPE_BYTE))
      return this.readText(codec.decode(bytes, 0, bytes.length));
    this.bytes = bytes;
    return this.fields.read(bytes, 0, bytes.length);
  }

  /** A field of the line last read. */
  value(field: Field): string | undefined {
    const { spans } = this.fields;
    const slot = slotOf(field);
    return spans[slot] < 0 ? undefined : this.bytes.toString('utf8', spans[slot], spans[slot + 1]);
  }

  /** The start of the record that has the line at `start`, whose first line is then the one last read; or -1. */
  headOf(start: number): number {
    const { lines, tuning } = this.file;
    const floor = start - tuning.recordReach;
    for (let at = start; at >= 0; at = at > lines.first ? lines.start(at - 1, at - 1 - floor) : -1) {
      if (this.readAt(at)) return at;
    }
    return -1;
  }

  /** The start of the last line of the record at `head`. */
  lastLineOf(head: number): number {
    const { lines, tuning } = this.file;
    for (let last = head; ;) {
      const next = lines.startWithin(last + 1, head + tuning.recordReach + 1);
      if (next < 0 || this.readAt(next)) return last;
      last = next;
    }
  }

  private readText(text: string): boolean {
    this.bytes = Buffer.from(stripEscapes(text));
    return this.fields.read(this.bytes, 0, this.bytes.length);
  }
}
