import type { Field } from '../../../model/log';
import type { Column } from './cursors';
import { share } from './sample';

export const LOGGER_NAME = /^[a-z][\w$]*(?:\.[\w$]+)+(?:[:(].*)?$/i;
/** A class or a file, with or without a line number. */
export const SOURCE_NAME = /\.(?:py|go|c|cc|cpp|h|rs|java|kt|js|ts|rb|php|cs|lua)(?![\w.])|^line\b/;
/** A type as .NET names it. The numbers beside one are managed threads and event ids. */
export const DOTNET_TYPE = /^[A-Z]\w+(?:\.[A-Z]\w+)+(?:\[\d+\]|:)?$/;

/** The learnt columns, and the fields that have been given to them so far. */
export class Header {
  readonly fields: (Field | undefined)[];
  /** Indexes of columns, or -1. */
  readonly time: number;
  readonly level: number;

  constructor(readonly columns: readonly Column[]) {
    this.time = columns.findIndex(({ step }) => step.kind === 'time');
    this.level = columns.findLastIndex(({ step }) => step.kind === 'level' || step.kind === 'priority');
    this.fields = columns.map((_, index) =>
      index === this.time ? 'time' : index === this.level ? 'level' : undefined,
    );
  }

  /** Gives the field, unless a column has it, to the first free one that passes. Returns its index, or -1. */
  assign(field: Field, test: (column: Column, index: number) => boolean): number {
    if (this.fields.includes(field)) return -1;
    const found = this.columns.findIndex(
      (column, index) => this.fields[index] === undefined && test(column, index),
    );
    if (found >= 0) this.fields[found] = field;
    return found;
  }

  /** Plain words between the last of time and level and this column. The message may have begun at the first. */
  wordsBefore(index: number): number {
    const from = Math.max(this.time, this.level) + 1;
    return this.columns.slice(from, Math.max(from, index)).filter(({ step }, offset) => {
      return step.kind === 'word' && !/[-|\t:]/.test(this.columns[from + offset + 1].before);
    }).length;
  }

  /** Java's layouts put the thread just before the logger, or before the level and the logger. */
  loggerFollows(index: number): boolean {
    const next = this.columns[index + 1 === this.level ? index + 2 : index + 1] as Column | undefined;
    return (
      next?.step.kind === 'word' &&
      share(next.values, (value) => LOGGER_NAME.test(value) && !SOURCE_NAME.test(value)) >= 0.7
    );
  }
}
