// Decides which columns are fields. An id is held to two tests: it stands in the header, which is judged by its
// neighbours, and its values look like ids. In doubt there is no id: the user can point at one that was missed,
// but would trust one that was made up.

import type { Step } from '../../../model/layout';
import type { Field } from '../../../model/log';
import type { Column } from './columns';
import { behavesLikeId, isCounter, isMeasure, isStatusCode, onlyRises } from './numbers';
import { share, shareMatching } from './sample';

/** Names that runtimes give to threads, and that hardly anything else has. */
const THREAD_NAME =
  /^main$|thread|^pool-\d|-exec-\d|^qtp\d|-worker-\d|^Dummy-\d|^(?:0x)?7f[\da-f]{10}$|^0x[1-9a-f][\da-f]{2,15}$|^0x0[\da-f]{6,15}$/i;
/** Names that are a thread's when they are in brackets in the header. */
const LIKELY_THREAD_NAME = /^[a-z].*[-_ #]\d{1,4}$|worker|executor|scheduler|dispatcher|^(?:conn|T)\d+$/i;
const PROCESS_NAME = /^(?:MainProcess|\w*(?:Process|PoolWorker)-\d+(?::\d+)*|0\.\d+\.\d+)$/;
const LOGGER_NAME = /^[a-z][\w$]*(?:\.[\w$]+)+(?:[:(].*)?$/i;
/** A class or a file, with or without a line number. */
const SOURCE_NAME = /\.(?:py|go|c|cc|cpp|h|rs|java|kt|js|ts|rb|php|cs|lua)(?![\w.])|^line\b/;
const ADDRESS = /\d+\.\d+\.\d+\.\d+|^(?:client|remote|port)\b/;
/** Request and trace ids, and error codes. */
const OPAQUE = /[\da-f]{8}-[\da-f]{4}-|[\da-f]{16}|^[A-Z]+-\d{4,}$|^req(?:uest)?[-_ ]|=|^,*$/;

/** A number this long is a `pthread_t`. */
const MIN_THREAD_DIGITS = 12;

class Header {
  readonly fields: (Field | undefined)[];
  private readonly time: number;
  private readonly level: number;

  constructor(private readonly columns: readonly Column[]) {
    this.time = columns.findIndex(({ step }) => step.kind === 'time');
    this.level = columns.findLastIndex(({ step }) => step.kind === 'level' || step.kind === 'priority');
    this.fields = columns.map((_, index) =>
      index === this.time ? 'time' : index === this.level ? 'level' : undefined,
    );
    this.assign('pid', (column, index) => this.isTag(column, index) || this.isProcessName(column, index));
    this.assign('thread', (column, index) => this.isThreadName(column, index));
    this.assignNumbers();
  }

  private assign(field: Field, test: (column: Column, index: number) => boolean): number {
    if (this.fields.includes(field)) return -1;
    const found = this.columns.findIndex(
      (column, index) => this.fields[index] === undefined && test(column, index),
    );
    if (found >= 0) this.fields[found] = field;
    return found;
  }

  /** Plain words between the last of time and level and this column. The message may have begun at the first. */
  private wordsBefore(index: number): number {
    const from = Math.max(this.time, this.level) + 1;
    return this.columns.slice(from, Math.max(from, index)).filter(({ step }, offset) => {
      return step.kind === 'word' && !/[-|\t:]/.test(this.columns[from + offset + 1].before);
    }).length;
  }

  private isTag({ step, values }: Column, index: number): boolean {
    if (step.kind !== 'tag' || this.wordsBefore(index) > 2) return false;
    const numbered = values.filter((value) => /\]:?$/.test(value));
    // In syslog a PID may be rare, or missing from the samples altogether.
    const afterHost =
      index > this.level &&
      this.columns[index - 1]?.step.kind === 'word' &&
      this.columns[index - 2]?.step.kind === 'time';
    if (afterHost && (numbered.length > 0 || values.includes('kernel:'))) return true;
    if (shareMatching(numbered, SOURCE_NAME) > 0.5 || numbered.length < values.length * 0.3) return false;
    return (
      shareMatching(numbered, /:$/) > 0.5 ||
      index < this.level ||
      (this.wordsBefore(index) === 0 && numbered.length === values.length)
    );
  }

  private isProcessName({ values }: Column, index: number): boolean {
    return this.wordsBefore(index) === 0 && shareMatching(values, PROCESS_NAME) >= 0.8;
  }

  private isThreadName({ step, values, bracketed }: Column, index: number): boolean {
    if (step.kind !== 'group' && step.kind !== 'word') return false;
    const inHeader = index < Math.max(this.time, this.level);
    const names =
      step.kind === 'group' && step.site ? values.map((value) => value.replace(/:[^:]*$/, '')) : values;
    const certain = share(names, (name) => THREAD_NAME.test(name) && !LOGGER_NAME.test(name));
    const likely = share(names, (name) => THREAD_NAME.test(name) || LIKELY_THREAD_NAME.test(name));
    if (!bracketed) {
      const delimited =
        inHeader || /[-|\t:]/.test(this.columns[index + 1]?.before ?? '') || this.loggerFollows(index);
      // `main` alone is as likely a logger, and `thread` alone a word of the message.
      const specific =
        shareMatching(names, /\d|\wThread/i) > (delimited ? 0 : 0.3) || this.loggerFollows(index);
      return (
        this.wordsBefore(index) === 0 &&
        specific &&
        (delimited ? certain > 0 && likely >= 0.5 : certain >= 0.8)
      );
    }
    const afterLogger = index > 0 && shareMatching(this.columns[index - 1].values, LOGGER_NAME) >= 0.8;
    const afterComponent = index > 0 && shareMatching(this.columns[index - 1].values, /^[A-Z_]+$/) >= 0.9;
    const mayFollowWord =
      (afterLogger && (step.open === '(' ? likely : certain) >= 0.3) || (afterComponent && likely >= 0.3);
    if (this.wordsBefore(index) > (mayFollowWord ? 1 : 0) || shareMatching(names, OPAQUE) > 0.5) return false;
    if (certain >= 0.1 || (afterLogger && mayFollowWord) || (step.kind === 'group' && step.site === true))
      return true;
    if (share(names, (name) => LOGGER_NAME.test(name) || SOURCE_NAME.test(name)) > 0.5) return false;
    if (shareMatching(names, /^(?:client |remote )?[\d.:]+$/) > 0.5 || this.level < 0) return false;
    // Elasticsearch puts its node's name after the logger; Spring Boot puts the application's before the thread.
    if (
      afterLogger ||
      (this.columns[index + 1]?.step.kind === 'group' &&
        this.isThreadName(this.columns[index + 1], index + 1))
    )
      return false;
    return (likely >= 0.3 && new Set(names).size > 1) || this.loggerFollows(index);
  }

  /** Java's layouts put the thread just before the logger, or before the level and the logger. */
  private loggerFollows(index: number): boolean {
    const next = this.columns[index + 1 === this.level ? index + 2 : index + 1] as Column | undefined;
    return (
      next?.step.kind === 'word' &&
      share(next.values, (value) => LOGGER_NAME.test(value) && !SOURCE_NAME.test(value)) >= 0.7
    );
  }

  private assignNumbers(): void {
    const { columns, fields } = this;
    const isLong = ({ step, values }: Column): boolean =>
      step.kind === 'number' &&
      values.every((value) => value.length >= MIN_THREAD_DIGITS) &&
      !onlyRises(values);
    const plain = (index: number): boolean =>
      columns[index]?.step.kind === 'number' && columns[index].before === '';
    // Of three numbers before logcat's level, the first is the user.
    const isUser = (index: number): boolean =>
      plain(index + 1) && plain(index + 2) && index + 3 === this.level;
    // A number and then a `pthread_t` are ids even after the logger's name, where Django puts them.
    const isPair = (index: number): boolean =>
      plain(index) && plain(index + 1) && isLong(columns[index + 1]) && this.wordsBefore(index) <= 1;
    const pid = this.assign(
      'pid',
      (column, index) => !isLong(column) && !isUser(index) && (isPair(index) || this.isId(column, index)),
    );
    this.assign('thread', (column, index) => {
      if (isLong(column)) return (pid >= 0 && index === pid + 1) || this.isId(column, index);
      if (
        pid < 0 ||
        index !== pid + 1 ||
        !/^(?:[#:/|,\t ]?|\]\[|--?)$/.test(column.before) ||
        column.step.close === '-'
      )
        return false;
      if (column.step.kind !== 'number')
        return column.bracketed && shareMatching(column.values, /^(?:0x)?[\da-f]+$/) === 1;
      // In PostgreSQL's `[123-4]` the second number counts the process's lines.
      return !(column.bracketed && column.before === '-') && this.isId(column, index, true);
    });
    // `[3/10]` is progress.
    if (
      pid >= 0 &&
      columns[pid].step.close === '/' &&
      columns[pid].values.every(
        (value, row) => Number(value) <= Math.min(999, Number(columns[pid + 1]?.values[row])),
      )
    ) {
      fields[pid] = fields[pid + 1] = undefined;
    }
  }

  private isId({ step, values, rests, before, bracketed }: Column, index: number, afterPid = false): boolean {
    if (step.kind !== 'number' || isCounter(values) || isStatusCode(values)) return false;
    const marked =
      bracketed ||
      before.endsWith('#') ||
      step.close === '#' ||
      rests.every((rest) => rest.startsWith(' ---'));
    if (
      !marked &&
      (onlyRises(values) ||
        isMeasure(values, rests) ||
        values.every((value) => /^1\d{9}(?:\d{3})?$/.test(value) && !value.startsWith('14')))
    )
      return false;
    if (
      this.time < 0 &&
      index === 0 &&
      !marked &&
      new Set(values).size > 2 &&
      values.every((value, row) => row === 0 || Number(value) >= Number(values[row - 1]))
    )
      return false;

    const previous = this.columns[index - 1] as Column | undefined;
    const afterName =
      previous !== undefined && this.fields[index - 1] === undefined && /word|group/.test(previous.step.kind);
    if (afterName) {
      if (share(previous.values, (value) => SOURCE_NAME.test(value) || ADDRESS.test(value)) > 0.5)
        return false;
      // After a logger's name, small numbers are its source lines.
      if (
        !bracketed &&
        share(values, (value) => Number(value) < 1000) > 0.8 &&
        (new Set(values).size > 1 || before === '::')
      )
        return false;
    }
    const last = Math.max(this.time, this.level);
    if (index > last && this.wordsBefore(index) > 0) return false;
    if (last < 0) return index === 0 && bracketed && new Set(values).size <= values.length * 0.6;
    if (marked || (afterPid && index < last)) return true;
    if (this.level < 0 && /[,;]/.test(before + (step.close ?? ''))) return false;

    const beside = (direction: number): boolean => {
      let other = index + direction;
      while (this.columns[other]?.step.kind === 'number') other += direction;
      return this.fields[other] !== undefined;
    };
    if (index < last)
      return (
        (beside(-1) || beside(1)) &&
        (this.level >= 0 ||
          behavesLikeId(values, rests) ||
          (this.columns[index + 1].step.kind === 'time' && values.length < 5))
      );
    const delimited =
      /[-|\t]/.test(before) && (step.close !== undefined || rests.every((rest) => rest.startsWith('\t')));
    return (beside(-1) || (delimited && index <= last + 2)) && behavesLikeId(values, rests);
  }
}

/** The steps up to the last column that holds a field, each with its field. */
export function assignRoles(columns: readonly Column[]): Step[] {
  const { fields } = new Header(columns);
  const count = fields.findLastIndex((field) => field !== undefined) + 1;
  return columns.slice(0, count).map(({ step, bracketed }, index): Step => {
    const field = fields[index];
    // A tag that is not the PID's is passed over like any word.
    if (field === undefined) return step.kind === 'tag' ? { ...step, kind: 'word' } : step;
    const tentative = step.kind === 'number' && !bracketed && step.close === undefined && index < count - 1;
    return { ...step, field, ...(tentative && { tentative }) };
  });
}
