// The terms that ask about a record's fields: ids, levels and times.
import type { IdTerm, Term, TextTerm } from '../../model/filter';
import type { Query } from '../../model/query';
import { escapeRegex } from '../../model/regex-escape';
import { slotOf } from '../log/field-reader';
import type { RecordReader } from './records';

export type FieldTerm = Exclude<Term, TextTerm>;

/** Whether the record last read passes. */
type RecordTest = (record: RecordReader) => boolean;

/** Up to this many ids are compared as bytes; more are looked up as strings. */
const FEW_IDS = 8;
/** A prefilter for more ids than this would cost more than reading every line's fields. */
const MAX_PREFILTER_IDS = 32;

function hasId({ field, ids }: IdTerm): RecordTest {
  // A U+FFFD may stand for any bytes that are not UTF-8.
  if (ids.length > FEW_IDS || ids.some((id) => id.includes('\ufffd'))) {
    const wanted = new Set<string | undefined>(ids);
    return (record) => wanted.has(record.value(field));
  }
  const slot = slotOf(field);
  const wanted = ids.map((id) => Buffer.from(id));
  return ({ bytes, fields: { spans } }) => {
    const start = spans[slot];
    const length = start < 0 ? -1 : spans[slot + 1] - start;
    for (const id of wanted) {
      if (id.length !== length) continue;
      let index = 0;
      while (index < length && bytes[start + index] === id[index]) index++;
      if (index === length) return true;
    }
    return false;
  };
}

function testOf(term: FieldTerm): RecordTest {
  if (term.type === 'time') {
    const [since, until] = [term.since ?? -Infinity, term.until ?? Infinity];
    return ({ fields, bytes }) => {
      const time = fields.time(bytes);
      return time !== null && time >= since && time <= until;
    };
  }
  const levels = new Set<string | null>(term.type === 'level' ? term.levels : []);
  const has: RecordTest =
    term.type === 'id' ? hasId(term) : ({ fields, bytes }) => levels.has(fields.level(bytes));
  return term.exclude ? (record) => !has(record) : has;
}

export class FieldTerms {
  /** Whether a line that belongs to no record, and so has no fields, passes. */
  readonly passesWithout: boolean;
  /** A query that the first line of every passing record matches. */
  readonly prefilter: Query | null;
  private readonly tests: RecordTest[];

  constructor(terms: readonly FieldTerm[]) {
    this.tests = terms.map(testOf);
    this.passesWithout = terms.every((term) => term.type !== 'time' && term.exclude);
    const ids = terms.find((term): term is IdTerm => term.type === 'id' && !term.exclude)?.ids;
    this.prefilter =
      ids && ids.length <= MAX_PREFILTER_IDS
        ? { pattern: ids.map(escapeRegex).join('|'), kind: 'regex', matchCase: true, wholeWord: false }
        : null;
  }

  get isEmpty(): boolean {
    return this.tests.length === 0;
  }

  passes(record: RecordReader): boolean {
    for (const test of this.tests) if (!test(record)) return false;
    return true;
  }
}
