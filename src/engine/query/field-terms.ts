// The terms that ask about a record's fields: ids, levels and times.
import type { IdTerm, Term, TextTerm } from '../../model/filter';
import type { Field } from '../../model/log';
import { escapeRegex } from '../../model/regex-escape';
import { slotOf } from '../log/field-reader';
import type { Column, Prefilter } from './line-values';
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

const fieldOf = (term: FieldTerm): Field => (term.type === 'id' ? term.field : term.type);

export class FieldTerms {
  /** For each field that is asked about, 1 where it passes. A line that belongs to no record has no fields. */
  readonly columns: readonly Column[];
  readonly prefilter: Prefilter | null;

  constructor(terms: readonly FieldTerm[]) {
    const lead = terms.find(
      (term): term is IdTerm => term.type === 'id' && !term.exclude && term.ids.length <= MAX_PREFILTER_IDS,
    );
    const pattern = lead?.ids.map(escapeRegex).join('|');
    this.prefilter = pattern
      ? {
          query: { pattern, kind: 'regex', matchCase: true, wholeWord: false },
          cheap: lead?.ids.length === 1,
        }
      : null;
    this.columns = [...new Set([...(lead ? [lead] : []), ...terms].map(fieldOf))].map((field) => {
      const own = terms.filter((term) => fieldOf(term) === field);
      const tests = own.map(testOf);
      return {
        field,
        of(record) {
          for (const test of tests) if (!test(record)) return 0;
          return 1;
        },
        none: Number(own.every((term) => term.type !== 'time' && term.exclude)),
      };
    });
  }

  get isEmpty(): boolean {
    return this.columns.length === 0;
  }
}
