/** A small seeded generator (Marsaglia's xorshift128), fast enough to fill gigabytes. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    // The state must not be all zeros, and near seeds should diverge at once.
    this.state.set([seed, 0x159a55e5, 0x1f123bb5, 0x05491333]);
    for (let round = 0; round < 32; round++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    const last = (state[2] = state[3]);
    return (state[3] = last ^ (last >>> 19) ^ mixed ^ (mixed >>> 8));
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, the limit. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** As `below`, but small numbers are far more likely, as with real latencies and popular pages. */
  skewed(limit: number): number {
    const fraction = this.fraction();
    return Math.floor(fraction * fraction * fraction * limit);
  }
}
