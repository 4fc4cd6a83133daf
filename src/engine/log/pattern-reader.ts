import { patternGroups, type Layout } from '../../model/layout';
import { FIELDS, type Level } from '../../model/log';
import { regexOf } from '../query/regex';
import { isBlank, skipBlanks } from './ascii';
import { SpanReader, slotOf, type FieldReader } from './span-reader';

/** The user's patterns see this much of a line, which bounds the work on a line of any length. */
const MAX_PATTERN_BYTES = 16 * 1024;

/** Read as the find box reads a regex, and case-sensitive. Throws if it does not parse. */
export function compilePattern(pattern: string, flags = ''): RegExp {
  const regex = regexOf({ kind: 'regex', pattern, matchCase: true, wholeWord: false });
  return new RegExp(regex, regex.flags + flags);
}

/** Reads the user's patterns, and from the detected layout the fields that they do not name. */
export class PatternReader extends SpanReader {
  private readonly pattern: RegExp | null;
  private readonly recordStart: RegExp | null;
  private readonly groups: readonly { readonly slot: number; readonly name: string }[];
  private readonly namesLevel: boolean;
  private detectedMatched = false;
  private bytes: Uint8Array | null = null;
  private buffer: Buffer = Buffer.alloc(0);

  constructor(
    layout: Layout,
    private readonly detected: FieldReader | null,
  ) {
    super(layout.clock);
    this.pattern = layout.pattern === null ? null : compilePattern(layout.pattern, 'd');
    this.recordStart = layout.recordStart === null ? null : compilePattern(layout.recordStart);
    const groups = patternGroups(layout.pattern ?? '');
    this.groups = FIELDS.flatMap((field) => {
      const name = groups[field];
      return name === undefined ? [] : { slot: slotOf(field), name };
    });
    this.namesLevel = 'level' in groups;
  }

  read(bytes: Uint8Array, start: number, end: number): boolean {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const seenEnd = Math.min(end, start + MAX_PATTERN_BYTES);
    const text = this.buffer.toString('utf8', start, seenEnd);
    if (this.recordStart?.test(text) === false) return false;

    const { spans, detected } = this;
    this.detectedMatched = detected?.read(bytes, start, end) ?? false;
    if (detected !== null && this.detectedMatched) spans.set(detected.spans);
    else this.clear();

    const match = this.pattern?.exec(text) ?? null;
    const offsetOf = (index: number): number =>
      text.length === seenEnd - start ? start + index : byteOffset(bytes, start, seenEnd, text, index);
    for (const { slot, name } of this.groups) {
      const range = match?.indices?.groups?.[name];
      let to = range ? offsetOf(range[1]) : -1;
      const from = range ? skipBlanks(bytes, offsetOf(range[0]), to) : -1;
      while (to > from && isBlank(bytes[to - 1])) to--;
      spans[slot] = from < to ? from : -1;
      spans[slot + 1] = from < to ? to : -1;
    }
    return this.recordStart !== null || this.detectedMatched || match !== null;
  }

  override level(bytes: Uint8Array): Level | null {
    return this.detected !== null && this.detectedMatched && !this.namesLevel
      ? this.detected.level(bytes)
      : super.level(bytes);
  }
}

/** Where `text[index]` came from. A U+FFFD stands for one to three bytes, so those are measured in `bytes`. */
function byteOffset(bytes: Uint8Array, start: number, end: number, text: string, index: number): number {
  let at = start;
  for (let i = 0; i < index; i++) {
    const unit = text.charCodeAt(i);
    if (unit === 0xfffd) at += replacedLength(bytes, at, end);
    else at += unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;
  }
  return at;
}

function replacedLength(bytes: Uint8Array, at: number, end: number): number {
  let length = Math.min(3, end - at);
  while (length > 1 && Buffer.from(bytes.subarray(at, at + length)).toString() !== '\ufffd') length--;
  return length;
}
