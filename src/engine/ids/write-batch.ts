// With more ids than open files, every write also opens and closes one. Holding small writes back until there
// are many makes that rare.
import type { Append } from '../export/output-set';

/** A write this long is worth making at once. */
const DIRECT_SHARE = 1 / 128;

export class WriteBatch {
  private readonly held: Buffer;
  private readonly joined: Buffer;
  private used = 0;
  /** For each file, pairs of a start and an end in `held`. */
  private readonly waiting = new Map<string, number[]>();

  constructor(
    private readonly write: Append,
    capacity: number,
  ) {
    this.held = Buffer.allocUnsafeSlow(capacity);
    this.joined = Buffer.allocUnsafeSlow(Math.ceil(8 * DIRECT_SHARE * capacity));
  }

  async append(name: string, bytes: Uint8Array): Promise<void> {
    if (bytes.length > DIRECT_SHARE * this.held.length) {
      await this.flushFile(name);
      return this.write(name, bytes);
    }
    if (this.used + bytes.length > this.held.length) await this.flush();
    const spans = this.waiting.get(name) ?? [];
    this.waiting.set(name, spans);
    this.held.set(bytes, this.used);
    spans.push(this.used, (this.used += bytes.length));
  }

  async flush(): Promise<void> {
    for (const name of this.waiting.keys()) await this.flushFile(name);
    this.used = 0;
  }

  private async flushFile(name: string): Promise<void> {
    const { held, joined } = this;
    const spans = this.waiting.get(name) ?? [];
    this.waiting.delete(name);
    for (let at = 0; at < spans.length;) {
      let length = 0;
      for (; at < spans.length && length + spans[at + 1] - spans[at] <= joined.length; at += 2) {
        length += held.copy(joined, length, spans[at], spans[at + 1]);
      }
      await this.write(name, joined.subarray(0, length));
    }
  }
}
