// What the engine must answer, worked out the slow way from the whole file. It shares no code with the engine.
import iconv from 'iconv-lite';
import type { Filter, Term } from '../../../src/model/filter';
import type { Hit, Query } from '../../../src/model/query';
import type { View } from '../../../src/model/view';

export interface Line {
  readonly number: number;
  readonly offset: number;
  readonly end: number;
  /** The line's bytes without its ending. */
  readonly content: Buffer;
  /** With escape sequences. */
  readonly raw: string;
  readonly open: boolean;
  /** Where its record starts; its own offset if it is in none. */
  head: number;
  pid?: string;
  level?: string;
}

export interface Reading {
  readonly encoding: string;
  readonly terminator: 'lf' | 'cr';
  /** A regex with the groups `pid` and `level` that matches the first line of a record. */
  readonly record?: RegExp;
  readonly recordReach?: number;
}

const ESCAPES = /\x1b\[[0-?]*[ -/]*[@-~]/g;
const LEVELS: Record<string, string> = { ERROR: 'error', WARN: 'warn', INFO: 'info' };

export const encode = (text: string, encoding: string): Buffer => iconv.encode(text, encoding);

export const textOf = ({ raw }: Line, rawAnsi = false): string => (rawAnsi ? raw : raw.replace(ESCAPES, ''));

function regexOf({ pattern, kind, matchCase, wholeWord }: Query): RegExp {
  const source = kind === 'regex' ? pattern : pattern.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const word = String.raw`[\p{L}\p{N}_]`;
  return new RegExp(wholeWord ? `(?<!${word})(?:${source})(?!${word})` : source, matchCase ? 'gu' : 'giu');
}

export class NaiveFile {
  readonly lines: Line[] = [];
  readonly mark: Buffer;

  constructor(
    readonly bytes: Buffer,
    readonly reading: Reading,
  ) {
    const { encoding, terminator } = reading;
    const mark = encoding.startsWith('utf') ? encode('\ufeff', encoding) : Buffer.alloc(0);
    this.mark = bytes.subarray(0, mark.length).equals(mark) ? mark : Buffer.alloc(0);
    const [ending, companion] = (terminator === 'lf' ? ['\n', '\r'] : ['\r', '\n']).map((character) =>
      encode(character, encoding),
    );
    const unit = ending.length;
    const holds = (at: number, what: Buffer) => bytes.subarray(at, at + unit).equals(what);
    for (let offset = this.mark.length; offset < bytes.length;) {
      let stop = offset;
      while (stop < bytes.length && !holds(stop, ending)) stop += unit;
      const open = stop >= bytes.length;
      const end = open ? bytes.length : stop + unit;
      if (open) stop = end;
      for (let n = 0; n < 2 && stop % unit === 0 && stop > offset && holds(stop - unit, companion); n++)
        stop -= unit;
      const content = bytes.subarray(offset, stop);
      const number = this.lines.length + 1;
      this.lines.push({ number, offset, end, content, raw: this.decode(content), open, head: offset });
      offset = end;
    }
    this.joinRecords();
  }

  decode(bytes: Buffer): string {
    const { encoding } = this.reading;
    if (encoding.startsWith('utf')) return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    return iconv.decode(bytes, encoding);
  }

  passing({ terms, wholeRecords }: Filter, rawAnsi = false): Line[] {
    const holds = (term: Term, line: Line): boolean => {
      if (term.type === 'time') throw new Error('The model has no times.');
      if (term.type === 'id') return term.ids.includes(line.pid!) !== term.exclude;
      if (term.type === 'level') return term.levels.some((level) => level === line.level) !== term.exclude;
      const unit = wholeRecords ? this.lines.filter(({ head }) => head === line.head) : [line];
      return unit.some((member) => regexOf(term.query).test(textOf(member, rawAnsi))) !== term.exclude;
    };
    return this.lines.filter((line) => terms.every((term) => holds(term, line)));
  }

  /** The lines of a view, in its order. */
  shown({ filter, reversal, floor, rawAnsi }: View): (Line & { context: boolean })[] {
    const passing = filter ? this.passing(filter, rawAnsi) : this.lines;
    const near = (line: Line) =>
      passing.some(({ number }) => Math.abs(number - line.number) <= (filter?.context ?? 0));
    const lines = this.lines
      .filter((line) => line.end > floor && near(line))
      .map((line) => ({ ...line, context: !passing.includes(line) }));
    const group = (line: Line) => (reversal === 'records' ? line.head : line.offset);
    return reversal === 'none' ? lines : lines.sort((a, b) => group(b) - group(a) || a.offset - b.offset);
  }

  /** What an export of the view holds. An unterminated line gets `ending` if another follows it. */
  exported(view: View, ending: string): Buffer {
    const lines = this.shown(view);
    const parts = lines.flatMap(({ offset, end, open }, index) => [
      this.bytes.subarray(offset, end),
      encode(open && index < lines.length - 1 ? ending : '', this.reading.encoding),
    ]);
    return Buffer.concat([this.mark, ...parts]);
  }

  hits(query: Query, rawAnsi = false): Hit[] {
    return this.lines.flatMap((line) => {
      const matches = [...textOf(line, rawAnsi).matchAll(regexOf(query))];
      const offsets = matches.length > 0 ? this.offsetsIn(line, rawAnsi) : [];
      // V8 reports an empty match between the halves of a surrogate pair now and then.
      return matches
        .filter(({ index, input }) => !/[\udc00-\udfff]/.test(input[index] ?? ''))
        .map(({ index, 0: match }) => ({ offset: offsets[index], end: offsets[index + match.length] }));
    });
  }

  /** The offset of each visible character of a line, and of its end. */
  private offsetsIn({ raw, content, offset }: Line, rawAnsi: boolean): number[] {
    const offsets = new Array<number>(raw.length + 1);
    for (let length = 0; length <= content.length; length++) {
      const prefix = this.decode(content.subarray(0, length));
      if (raw.startsWith(prefix)) offsets[prefix.length] = offset + length;
    }
    const escapes = rawAnsi ? [] : [...raw.matchAll(ESCAPES)];
    const hidden = (at: number) =>
      escapes.some(({ index, 0: text }) => at >= index && at < index + text.length);
    return [...offsets].filter((_, at) => !hidden(at));
  }

  private joinRecords(): void {
    const { record, recordReach = Infinity } = this.reading;
    let first: Line | undefined;
    for (const line of this.lines) {
      const groups = record?.exec(textOf(line))?.groups;
      if (groups) first = Object.assign(line, { pid: groups.pid, level: LEVELS[groups.level] });
      else if (first && line.offset - first.offset <= recordReach)
        Object.assign(line, { head: first.offset, pid: first.pid, level: first.level });
    }
  }
}
