import { isDigit } from './ascii';
import { endsTime } from './header-pieces';

/** Enough for `Wednesday, 30 September 2026 10:00:00.123456789`. */
const MAX_WORDS = 12;

/**
 * Neighbouring lines nearly always have the same time but for the seconds. This remembers the last time that was
 * scanned and recognises such a twin four bytes at a stroke. It answers only where the scanner would say the same.
 */
export class TimeMemo {
  /** Per four bytes: the bits that must be equal, their value, and 6 in each byte that may be any digit. */
  private readonly words = new Int32Array(MAX_WORDS * 3);
  private wordCount = 0;
  private length = 0;
  private bytes: Uint8Array | null = null;
  private view: DataView = new DataView(new ArrayBuffer(0));

  /** The end of the time at `start`, or -1 if the scanner has to look. */
  match(bytes: Uint8Array, start: number, end: number): number {
    const { words, wordCount } = this;
    if (wordCount === 0 || start + wordCount * 4 > end) return -1;
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const { view } = this;
    for (let index = 0; index < wordCount; index++) {
      const word = view.getInt32(start + index * 4, true);
      const value = words[index * 3 + 1];
      // Of the bytes 0x30 to 0x3f, only the digits keep their high half when 6 is added.
      if ((((word ^ value) | ((word + words[index * 3 + 2]) ^ value)) & words[index * 3]) !== 0) return -1;
    }
    return start + this.length;
  }

  /** The byte after the time is remembered too, and must be one that no time can go on from. */
  remember(
    bytes: Uint8Array,
    start: number,
    timeEnd: number,
    end: number,
    secondsStart: number,
    secondsEnd: number,
  ): void {
    const next = timeEnd < end ? bytes[timeEnd] : 0;
    this.length = timeEnd - start;
    this.wordCount = (this.length >> 2) + 1;
    if (this.wordCount > MAX_WORDS || !endsTime(next)) this.wordCount = 0;
    for (let index = 0; index < this.wordCount; index++) {
      let mask = 0;
      let value = 0;
      let carry = 0;
      for (let shift = 0, at = start + index * 4; shift < 32 && at <= timeEnd; shift += 8, at++) {
        const anyDigit = at >= secondsStart && at < secondsEnd && isDigit(bytes[at]);
        mask |= (anyDigit ? 0xf0 : 0xff) << shift;
        value |= bytes[at] << shift;
        if (anyDigit) carry |= 6 << shift;
      }
      this.words[index * 3] = mask;
      this.words[index * 3 + 1] = value;
      this.words[index * 3 + 2] = carry;
    }
  }
}
