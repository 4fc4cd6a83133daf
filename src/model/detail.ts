/** A record cut into the parts that the detail pane draws, and the filter that a click on each of them makes. */
import type { IdTerm, LevelTerm, TextTerm } from './filter';
import { idTerm } from './ids';
import { findJson, type JsonLine } from './json-tree';
import type { Level } from './log';
import type { Query } from './query';
import { escapeRegex } from './regex-escape';
import type { FieldSpan, Span } from './rows';
import type { ByteRange } from './view';

/** As long as a line that is matched whole. */
export const MAX_RECORD_BYTES = 1024 * 1024;

/** A longer value would make a term that no chip can show. */
const MAX_FILTERED_LENGTH = 2048;

export interface RecordText extends ByteRange {
  /** Its lines are joined by LF. */
  readonly text: string;
  /** From `from` on, what `text` was made of. */
  readonly shownBytes: number;
  /** False where the text is only a part of a very long record or line. */
  readonly whole: boolean;
  readonly fields: readonly FieldSpan[];
  readonly level: Level | null;
}

export type DetailPart =
  | { readonly kind: 'text'; readonly text: string }
  /** A field of the layout. */
  | { readonly kind: 'field'; readonly text: string; readonly field: FieldSpan['field'] }
  /** `key=value` in a message. */
  | { readonly kind: 'pair'; readonly text: string }
  | { readonly kind: 'json'; readonly line: JsonLine };

/** Every repeat is bounded, so the work is linear in the text. */
const PAIR =
  /(?<![\w.?&/=-])[A-Za-z_][\w.-]{0,63}=(?:"[^"\n]{0,1024}"|[^\s",;&=()[\]{}]{1,1024}(?![^\s",;&()[\]{}]))/g;

interface Claim extends Span {
  readonly parts: readonly DetailPart[];
}

/** Where two kinds want the same text, JSON comes before a layout's field, and that before a pair. */
export function detailParts({ text, fields }: RecordText): DetailPart[] {
  const taken = new Uint8Array(text.length);
  const claims: Claim[] = [];
  const claim = ({ start, end }: Span, parts: readonly DetailPart[]): void => {
    if (taken.subarray(start, end).includes(1)) return;
    taken.fill(1, start, end);
    claims.push({ start, end, parts });
  };
  for (const block of findJson(text))
    claim(
      block,
      block.lines.map((line) => ({ kind: 'json', line })),
    );
  for (const span of fields)
    claim(span, [{ kind: 'field', field: span.field, text: text.slice(span.start, span.end) }]);
  for (const { index, 0: pair } of text.matchAll(PAIR)) {
    claim({ start: index, end: index + pair.length }, [{ kind: 'pair', text: pair }]);
  }

  claims.sort((a, b) => a.start - b.start);
  return [...claims, { start: text.length, parts: [] }].flatMap(
    ({ start, parts }, index): readonly DetailPart[] => {
      const before = index > 0 ? claims[index - 1] : undefined;
      const between = text.slice(before?.end ?? 0, start);
      // JSON is drawn on lines of its own.
      const plain = before?.parts[0].kind === 'json' ? between.replace(/^ *\n?/, '') : between;
      return plain === '' ? parts : [{ kind: 'text', text: plain }, ...parts];
    },
  );
}

export interface FieldChoice {
  /** What Copy Value takes: a string without its quotes and escapes. */
  readonly value: string;
  /** Keeps the lines that have the value. Null where that would mean nothing, as with a time. */
  readonly term: TextTerm | IdTerm | LevelTerm | null;
  /** For the chip, in place of a regex. */
  readonly label?: string;
}

function textTerm(kind: Query['kind'], pattern: string, wholeWord = false): TextTerm | null {
  if (pattern.length > MAX_FILTERED_LENGTH) return null;
  return { type: 'text', query: { kind, pattern, matchCase: true, wholeWord }, exclude: false };
}

function jsonChoice({ key, kind, text }: JsonLine): FieldChoice {
  const before = key ? String.raw`${escapeRegex(key)}\s*:\s*` : String.raw`(?:^|[[,])\s*`;
  const after = key ? String.raw`(?![\w.])` : String.raw`\s*(?:[,\]]|$)`;
  return {
    value: kind === 'string' ? (JSON.parse(text) as string) : text,
    term: textTerm('regex', before + escapeRegex(text) + after),
    label: key ? `${key.slice(1, -1)}: ${text}` : text,
  };
}

export function isChoosable(part: DetailPart): boolean {
  return part.kind === 'json' ? !['open', 'close'].includes(part.line.kind) : part.kind !== 'text';
}

/** `level` is the record's. */
export function choiceOf(part: DetailPart, level: Level | null): FieldChoice {
  if (part.kind === 'json') return jsonChoice(part.line);
  const { text } = part;
  if (part.kind === 'pair') {
    const pattern = String.raw`(?<![\w.-])${escapeRegex(text)}(?![^\s",;&()[\]{}])`;
    const value = text.slice(text.indexOf('=') + 1).replace(/^"|"$/g, '');
    return { value, term: textTerm('regex', pattern), label: text };
  }
  const field = part.kind === 'field' ? part.field : null;
  if (field === 'pid' || field === 'thread') return { value: text, term: idTerm(field, [text]) };
  if (field === 'level' && level)
    return { value: text, term: { type: 'level', levels: [level], exclude: false } };
  return { value: text, term: field === 'time' ? null : textTerm('text', text, true) };
}
