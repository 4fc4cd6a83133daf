// Base64 a character at a time, for all that the kernels leave: padding, faults, the end of the input, and the
// groups of four that straddle two pieces.
import { ViewerError } from '../errors';
import { PADDING, SEXTETS, SPACE } from './alphabet';

/** A character of the input that is no line break. */
export interface Letter {
  /** A byte, or a UTF-16 code unit. */
  readonly code: number;
  readonly offset: number;
}

export class Base64Error extends ViewerError {
  constructor(
    readonly offset: number,
    readonly fault: string,
  ) {
    super('input', `Not valid base64: ${fault} at offset ${offset} (0x${offset.toString(16)}).`);
  }
}

function nameOf(code: number): string {
  const hex = code.toString(16).toUpperCase();
  if (code > 0xff) return `character U+${hex.padStart(4, '0')}`;
  if (code === SPACE) return 'space';
  return code > SPACE && code < 0x7f
    ? `character "${String.fromCharCode(code)}"`
    : `byte 0x${hex.padStart(2, '0')}`;
}

export class GroupDecoder {
  /** The unfinished group. */
  readonly pending: Letter[] = [];

  /** Letters still needed to finish the group; 0 between groups. */
  get missing(): number {
    return (4 - this.pending.length) % 4;
  }

  /** Returns the bytes that the letter completes. Like `base64 -d`, it goes on after a padded group. */
  push(letter: Letter): number[] {
    const { code, offset } = letter;
    if (code === PADDING) {
      if (this.pending.length < 2) throw new Base64Error(offset, 'misplaced padding "="');
    } else if (code > 0xff || SEXTETS[code] < 0) {
      throw new Base64Error(offset, `unexpected ${nameOf(code)}`);
    } else if (this.pending.at(-1)?.code === PADDING) {
      throw new Base64Error(offset, `${nameOf(code)} inside the padding`);
    }
    return this.pending.push(letter) === 4 ? this.finish() : [];
  }

  /** Ends the group, whether or not it is padded. */
  finish(): number[] {
    const letters = this.pending.splice(0).filter(({ code }) => code !== PADDING);
    if (letters.length === 1)
      throw new Base64Error(letters[0].offset, 'the data ends in the middle of a byte');
    const group = letters.reduce((bits, { code }, index) => bits | (SEXTETS[code] << (18 - index * 6)), 0);
    return letters.slice(1).map((_, index) => (group >> (16 - index * 8)) & 0xff);
  }
}
