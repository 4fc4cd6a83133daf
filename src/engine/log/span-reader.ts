import type { Clock } from '../../model/clock';
import { FIELDS, type Field, type Level } from '../../model/log';
import { levelOfField } from './levels';
import { MinuteMemo } from './minute-memo';
import { TimeScanner } from './time-scanner';

/** Finds the fields of one line at a time. Reading allocates nothing, unless the user gave a regex. */
export interface FieldReader {
  /** True if the line starts a record. The line is UTF-8, without its ending or escape sequences. */
  read(bytes: Uint8Array, start: number, end: number): boolean;
  /** After a true read: start and end in `bytes` of each of `FIELDS`, without padding; -1 if absent. */
  readonly spans: Int32Array;
  /** Of the last true read. */
  level(bytes: Uint8Array): Level | null;
  /** Of the last true read, in milliseconds on the layout's clock. */
  time(bytes: Uint8Array): number | null;
}

/** Where in `spans` a field's start is. Its end is next. */
export const slotOf = (field: Field): number => FIELDS.indexOf(field) * 2;

const TIME = slotOf('time');
const LEVEL = slotOf('level');

/** What the readers share: `read` only finds the spans, and their values are worked out when asked for. */
export abstract class SpanReader implements FieldReader {
  readonly spans = new Int32Array(FIELDS.length * 2).fill(-1);
  protected readonly scanner = new TimeScanner();
  private readonly minutes = new MinuteMemo();

  constructor(private readonly clock: Clock) {}

  abstract read(bytes: Uint8Array, start: number, end: number): boolean;

  level(bytes: Uint8Array): Level | null {
    return levelOfField(bytes, this.spans[LEVEL], this.spans[LEVEL + 1]);
  }

  time(bytes: Uint8Array): number | null {
    const start = this.spans[TIME];
    if (start < 0) return null;
    const end = this.spans[TIME + 1];
    const known = this.minutes.recall(bytes, start, end);
    return Number.isNaN(known) ? this.scanTime(bytes, start, end) : known;
  }

  private scanTime(bytes: Uint8Array, start: number, end: number): number | null {
    const { scanner } = this;
    const time = scanner.scanAny(bytes, start, end) < 0 ? null : scanner.written.on(this.clock);
    if (time !== null && !scanner.written.counted)
      this.minutes.remember(bytes, start, end, scanner.secondsStart, scanner.secondsEnd, time);
    return time;
  }

  /** A loop, because `fill` is a call into the runtime that costs as much as reading the line. */
  protected clear(): void {
    const { spans } = this;
    for (let slot = 0; slot < spans.length; slot++) spans[slot] = -1;
  }
}
