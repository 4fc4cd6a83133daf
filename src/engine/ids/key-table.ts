// Numbers byte strings in order of arrival. The census looks up an id for every line, so a lookup
// allocates nothing: keys stay bytes in one array and become strings only when they are shown.

/** The keys of a table, end to end. Key `n` is `bytes[ends[n - 1], ends[n])`. */
export interface PackedKeys {
  readonly bytes: Uint8Array;
  readonly ends: Uint32Array;
}

export type Copy = <T extends Uint8Array | Uint32Array | Int32Array | Float64Array>(table: T) => T;

const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class KeyTable {
  size = 0;
  bytes = new Uint8Array(1024);
  /** Key `n` is `bytes[bounds[n], bounds[n + 1])`. */
  bounds = new Uint32Array(65);
  /** Open addressing, at most half full. A slot holds a key's number plus one, or 0. */
  private slots = new Int32Array(128);

  get byteLength(): number {
    return this.bounds[this.size];
  }

  /** The key's number, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(source, start, end)] - 1;
  }

  findText(text: string): number {
    const key = encoder.encode(text);
    return this.find(key, 0, key.length);
  }

  /** The key's number; a new key gets the next one. */
  intern(source: Uint8Array, start: number, end: number): number {
    const slot = this.slotOf(source, start, end);
    return this.slots[slot] === 0 ? this.append(slot, source, start, end) : this.slots[slot] - 1;
  }

  text(key: number): string {
    return decoder.decode(this.bytes.subarray(this.bounds[key], this.bounds[key + 1]));
  }

  pack(copy: Copy): PackedKeys {
    return {
      bytes: copy(this.bytes.subarray(0, this.byteLength)),
      ends: copy(this.bounds.subarray(1, this.size + 1)),
    };
  }

  /** Forgets the newest keys. No older key's probe passes through their slots, so emptying them is safe. */
  truncate(size: number): void {
    for (; this.size > size; this.size--) {
      this.slots[this.slotOf(this.bytes, this.bounds[this.size - 1], this.bounds[this.size])] = 0;
    }
  }

  /** The slot that holds the key, or the empty one where it belongs. */
  private slotOf(source: Uint8Array, start: number, end: number): number {
    const { slots, bytes, bounds } = this;
    const mask = slots.length - 1;
    let hash = FNV_BASIS;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ source[at], FNV_PRIME);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) return slot;
      let stored = bounds[entry - 1];
      if (bounds[entry] - stored !== end - start) continue;
      let at = start;
      while (at < end && source[at] === bytes[stored++]) at++;
      if (at === end) return slot;
    }
  }

  private append(slot: number, source: Uint8Array, start: number, end: number): number {
    if (this.size === this.slots.length / 2) {
      this.growSlots();
      slot = this.slotOf(source, start, end);
    }
    let used = this.byteLength;
    if (used + end - start > this.bytes.length) {
      const bytes = new Uint8Array(2 * (used + end - start));
      bytes.set(this.bytes);
      this.bytes = bytes;
    }
    for (let at = start; at < end; at++) this.bytes[used++] = source[at];
    this.bounds[++this.size] = used;
    this.slots[slot] = this.size;
    return this.size - 1;
  }

  private growSlots(): void {
    const bounds = new Uint32Array(this.slots.length + 1);
    bounds.set(this.bounds);
    this.bounds = bounds;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let key = 0; key < this.size; key++) {
      this.slots[this.slotOf(this.bytes, bounds[key], bounds[key + 1])] = key + 1;
    }
  }
}

export function keyStart(keys: PackedKeys, key: number): number {
  return key === 0 ? 0 : keys.ends[key - 1];
}
