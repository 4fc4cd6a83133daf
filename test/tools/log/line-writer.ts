/** Fills templates straight into bytes: building strings would take minutes for a 4 GiB log. */
import type { Random } from '../random';
import { WORDS } from './messages';

type Part =
  | { kind: 'words'; words: Uint8Array[]; limit: 0 }
  | { kind: 'ip' | 'uuid' | 'hex' | 'number'; words: null; limit: number };

export type Template = Part[];

const HEX_DIGITS = Buffer.from('0123456789abcdef');
const ZERO = 48;
const DOT = 46;
const DASH = 45;

export function compile(text: string): Template {
  const choice = (words: string[]): Part => ({
    kind: 'words',
    words: words.map((word) => Buffer.from(word)),
    limit: 0,
  });
  return text.split(/\{(\w+)\}/).map((piece, index) => {
    if (index % 2 === 0) return choice([piece]);
    if (piece in WORDS) return choice(WORDS[piece]);
    if (piece === 'ip' || piece === 'uuid' || piece === 'hex') return { kind: piece, words: null, limit: 0 };
    return { kind: 'number', words: null, limit: Number(piece) };
  });
}

export class LineWriter {
  length = 0;

  constructor(
    readonly bytes: Buffer,
    private readonly random: Random,
  ) {}

  copy(source: Uint8Array): void {
    this.bytes.set(source, this.length);
    this.length += source.length;
  }

  byte(value: number): void {
    this.bytes[this.length++] = value;
  }

  /** Writes a number below 2^31, padded with zeros to the width. */
  decimal(value: number, width = 1): void {
    let digits = 1;
    for (let limit = 10; value >= limit; limit *= 10) digits++;
    const start = this.length;
    this.length += Math.max(digits, width);
    for (let at = this.length - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
      this.bytes[at] = ZERO + (rest % 10);
    }
  }

  fill(template: Template): void {
    for (const { kind, words, limit } of template) {
      if (words) this.copy(words.length === 1 ? words[0] : this.random.pick(words));
      else if (kind === 'number') this.decimal(this.random.skewed(limit));
      else if (kind === 'ip') this.address();
      else if (kind === 'uuid') this.uuid();
      else {
        this.hex(8);
        this.hex(8);
      }
    }
  }

  private hex(digits: number): void {
    let bits = this.random.bits();
    for (let count = 0; count < digits; count++, bits >>= 4) this.byte(HEX_DIGITS[bits & 15]);
  }

  private address(): void {
    this.decimal(10);
    for (let octet = 0; octet < 3; octet++) {
      this.byte(DOT);
      this.decimal(this.random.below(256));
    }
  }

  private uuid(): void {
    this.hex(8);
    for (let group = 0; group < 4; group++) {
      this.byte(DASH);
      this.hex(4);
    }
    this.hex(8);
  }
}
