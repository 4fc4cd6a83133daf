// JSON Lines and logfmt name their fields, in any order. Both readers walk the pairs, so a key inside a string
// or a nested object is never taken for a field, and stop once they have every field.

import type { Clock } from '../../model/clock';
import type { FieldKeys } from '../../model/layout';
import { FIELDS } from '../../model/log';
import * as ascii from './ascii';
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, EQUALS, OPEN_BRACE, OPEN_BRACKET, QUOTE } from './ascii';
import { isBlank, skipBlanks, skipQuoted } from './ascii';
import { SpanReader, slotOf } from './span-reader';

interface Key {
  readonly name: Uint8Array;
  /** -1 for an object on the way to a field. */
  slot: number;
  readonly children: Key[];
}

const NULL = Buffer.from('null');

/** `a.b` is both a key of its own and `b` inside `a`. */
function addKey(keys: Key[], path: string, slot: number): void {
  const entry = (text: string): Key => {
    const name = Buffer.from(text);
    let key = keys.find((other) => name.equals(other.name));
    if (key === undefined) keys.push((key = { name, slot: -1, children: [] }));
    return key;
  };
  entry(path).slot = slot;
  const dot = path.indexOf('.');
  if (dot > 0) addKey(entry(path.slice(0, dot)).children, path.slice(dot + 1), slot);
}

function findKey(keys: readonly Key[], bytes: Uint8Array, start: number, end: number): Key | null {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (key.name.length === end - start && ascii.startsWith(bytes, start, end, key.name)) return key;
  }
  return null;
}

abstract class KeyedReader extends SpanReader {
  protected readonly keys: Key[] = [];
  protected readonly fieldCount: number;
  /** Fields that the current line has yet to give. */
  protected missing = 0;

  constructor(keys: FieldKeys, clock: Clock) {
    super(clock);
    for (const field of FIELDS) for (const path of keys[field] ?? []) addKey(this.keys, path, slotOf(field));
    this.fieldCount = Object.keys(keys).length;
  }

  protected keep(key: Key | null, start: number, end: number): void {
    if (key === null || key.slot < 0 || start >= end || this.spans[key.slot] >= 0) return;
    this.spans[key.slot] = start;
    this.spans[key.slot + 1] = end;
    this.missing--;
  }
}

export class JsonReader extends KeyedReader {
  read(bytes: Uint8Array, start: number, end: number): boolean {
    if (start === end || bytes[start] !== OPEN_BRACE) return false;
    this.clear();
    this.missing = this.fieldCount;
    this.readObject(bytes, start + 1, end, this.keys);
    return true;
  }

  /** From just inside an object to just after it. Recursion is no deeper than the longest key path. */
  private readObject(bytes: Uint8Array, at: number, end: number, keys: readonly Key[]): number {
    while (this.missing > 0) {
      while (at < end && (bytes[at] === COMMA || isBlank(bytes[at]))) at++;
      if (at >= end || bytes[at] !== QUOTE) return at + 1;
      const keyEnd = skipQuoted(bytes, at + 1, end);
      const key = findKey(keys, bytes, at + 1, keyEnd);
      at = skipBlanks(bytes, keyEnd + 1, end);
      if (at >= end || bytes[at] !== COLON) return end;
      const start = skipBlanks(bytes, at + 1, end);
      if (start === end) return end;
      const first = bytes[start];
      if (first === QUOTE) {
        at = skipQuoted(bytes, start + 1, end);
        if (at < end) this.keep(key, start + 1, at++);
      } else if (first === OPEN_BRACE && key !== null && key.children.length > 0) {
        at = this.readObject(bytes, start + 1, end, key.children);
      } else if (first === OPEN_BRACE || first === OPEN_BRACKET) {
        at = skipNested(bytes, start, end);
      } else {
        at = start;
        while (at < end && bytes[at] !== COMMA && bytes[at] !== CLOSE_BRACE && !isBlank(bytes[at])) at++;
        if (!ascii.startsWith(bytes, start, at, NULL)) this.keep(key, start, at);
      }
    }
    return end;
  }
}

function skipNested(bytes: Uint8Array, at: number, end: number): number {
  for (let depth = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) at = skipQuoted(bytes, at + 1, end);
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && --depth === 0) return at + 1;
  }
  return end;
}

export class LogfmtReader extends KeyedReader {
  read(bytes: Uint8Array, start: number, end: number): boolean {
    this.clear();
    this.missing = this.fieldCount;
    for (let at = start; at < end && this.missing > 0; at = skipBlanks(bytes, at, end)) {
      const keyStart = at;
      while (at < end && bytes[at] !== EQUALS && !isBlank(bytes[at])) at++;
      if (at === end || bytes[at] !== EQUALS) {
        if (keyStart === start) return false;
        continue;
      }
      const key = findKey(this.keys, bytes, keyStart, at);
      const valueStart = ++at;
      if (at < end && bytes[at] === QUOTE) {
        at = skipQuoted(bytes, at + 1, end);
        this.keep(key, valueStart + 1, at++);
      } else {
        while (at < end && !isBlank(bytes[at])) at++;
        this.keep(key, valueStart, at);
      }
    }
    return this.missing < this.fieldCount;
  }
}
