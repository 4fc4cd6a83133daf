export const TAB = 0x09;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const EQUALS = 0x3d;
export const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
const UNDERSCORE = 0x5f;
export const OPEN_BRACE = 0x7b;
export const PIPE = 0x7c;
export const CLOSE_BRACE = 0x7d;

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isUpper = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;
export const isLower = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
export const isLetter = (byte: number): boolean => isLower(byte | 0x20);
export const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;
export const isWordByte = (byte: number): boolean =>
  isDigit(byte) || isLetter(byte) || byte === UNDERSCORE || byte >= 0x80;

export function skipBlanks(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && isBlank(bytes[at])) at++;
  return at;
}

export function skipDigits(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && isDigit(bytes[at])) at++;
  return at;
}

export function skipLetters(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && isLetter(bytes[at])) at++;
  return at;
}

/** From just inside a double quote to the one that closes it, or to `end`. */
export function skipQuoted(bytes: Uint8Array, at: number, end: number): number {
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) return at;
    if (byte === BACKSLASH) at++;
  }
  return end;
}

export function startsWith(bytes: Uint8Array, at: number, end: number, text: Uint8Array): boolean {
  if (at + text.length > end) return false;
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text[i]) return false;
  return true;
}

export function parseDigits(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + (bytes[at] - ZERO);
  return value;
}

/** Up to six letters as one small integer, whatever their case: a key for a table that needs no string. */
export function packLetters(bytes: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end && at < start + 6; at++) key = (key << 5) | (bytes[at] & 31);
  return key;
}

export const packName = (name: string): number => packLetters(Buffer.from(name), 0, name.length);
