// Reads the JSON in a record for display. Values stay the text they were written as, so a 64-bit id or
// `1.10` is shown, copied and filtered exactly; `JSON.parse` would round the one and shorten the other.

export interface JsonLine {
  readonly depth: number;
  /** As written, quotes included. */
  readonly key: string | null;
  /** `open` and `close` are brackets; `empty` is `{}` or `[]`. */
  readonly kind: 'string' | 'number' | 'keyword' | 'open' | 'close' | 'empty';
  readonly text: string;
  readonly comma: boolean;
}

export interface JsonBlock {
  /** Where the value lies in the record's text. */
  readonly start: number;
  readonly end: number;
  readonly lines: readonly JsonLine[];
}

/** Brackets tried as the start of a value. It bounds the work on a record made of nothing else. */
const MAX_ATTEMPTS = 32;

const SPACE = /[ \t\r\n]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const KEYWORD = /true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
/** An object with a key, or an array of objects. `[123]` in a log is a PID far more often than JSON. */
const LIKELY_START = /\{\s*"|\[\s*\{\s*"/g;

class Tokens {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  /** Takes the character if it comes next. */
  take(character: string): boolean {
    this.match(SPACE);
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  /** A loop, because a regex for a whole string overflows the stack on a long one. */
  string(): string | null {
    if (!this.take('"')) return null;
    const start = this.at - 1;
    while (this.text.charCodeAt(this.at) >= 0x20) {
      if (this.text[this.at] === '\\') {
        if (this.match(ESCAPE) === null) break;
      } else if (this.text[this.at++] === '"') return this.text.slice(start, this.at);
    }
    // Nothing else may be read from inside a broken string.
    this.at = this.text.length;
    return null;
  }

  value(): Pick<JsonLine, 'kind' | 'text'> | null {
    if (this.take('{')) return this.take('}') ? { kind: 'empty', text: '{}' } : { kind: 'open', text: '{' };
    if (this.take('[')) return this.take(']') ? { kind: 'empty', text: '[]' } : { kind: 'open', text: '[' };
    const string = this.string();
    if (string !== null) return { kind: 'string', text: string };
    const number = this.match(NUMBER);
    if (number !== null) return { kind: 'number', text: number };
    const keyword = this.match(KEYWORD);
    return keyword === null ? null : { kind: 'keyword', text: keyword };
  }

  private match(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? null;
    this.at += found?.length ?? 0;
    return found;
  }
}

/** The value that starts at `start`, or null if it is not valid JSON. Nesting costs no stack. */
function readValue(text: string, start: number): JsonBlock | null {
  const tokens = new Tokens(text, start);
  const lines: JsonLine[] = [];
  const closers: string[] = [];
  for (;;) {
    let key: string | null = null;
    if (closers.at(-1) === '}') {
      key = tokens.string();
      if (key === null || !tokens.take(':')) return null;
    }
    const value = tokens.value();
    if (!value) return null;
    let line: JsonLine = { depth: closers.length, key, ...value, comma: false };
    if (value.kind === 'open') closers.push(value.text === '{' ? '}' : ']');
    while (line.kind !== 'open' && !line.comma) {
      const closer = closers.at(-1);
      if (closer === undefined) return { start, end: tokens.at, lines: [...lines, line] };
      if (tokens.take(',')) line = { ...line, comma: true };
      else if (tokens.take(closer)) {
        lines.push(line);
        closers.pop();
        line = { depth: closers.length, key: null, kind: 'close', text: closer, comma: false };
      } else return null;
    }
    lines.push(line);
  }
}

/** The JSON in a record: the whole of it, or the objects that stand in its message. */
export function findJson(text: string): JsonBlock[] {
  const first = text.search(/\S/);
  const whole = text[first] === '[' || text[first] === '{' ? readValue(text, first) : null;
  if (whole && text.slice(whole.end).trim() === '') return [whole];

  const blocks: JsonBlock[] = [];
  for (let from = 0, failures = 0; failures < MAX_ATTEMPTS;) {
    LIKELY_START.lastIndex = from;
    const start = LIKELY_START.exec(text)?.index;
    if (start === undefined) break;
    const block = readValue(text, start);
    if (block) blocks.push(block);
    else failures++;
    from = block?.end ?? start + 1;
  }
  return blocks;
}
