// Where in the file an id occurs, as one bit for each region. Regions are a power of two long and their
// number is fixed, so the cost for an id is the same at any file size: when the file outgrows them, pairs
// of regions fold into one.

/** 64 bytes an id. A filter for a short-lived id then reads about 1/256 to 1/512 of the file. */
export const REGIONS = 512;
export const REGION_WORDS = REGIONS / 32;

export function regionSizeFor(fileSize: number): number {
  let size = 1;
  while (size * REGIONS < fileSize) size *= 2;
  return size;
}

/** `at` is the index of the id's first word. */
export function markRegion(words: Int32Array, at: number, region: number): void {
  words[at + (region >> 5)] |= 1 << (region & 31);
}

export function hasRegion(words: Int32Array, at: number, region: number): boolean {
  return (words[at + (region >> 5)] & (1 << (region & 31))) !== 0;
}

/** Adds the source's regions to the target's, which are `factor` times as long. */
export function addRegions(
  target: Int32Array,
  targetAt: number,
  source: Int32Array,
  sourceAt: number,
  factor: number,
): void {
  for (let word = 0; word < REGION_WORDS; word++) {
    let bits = source[sourceAt + word];
    if (factor === 1) {
      target[targetAt + word] |= bits;
      continue;
    }
    for (; bits !== 0; bits &= bits - 1) {
      const region = 32 * word + 31 - Math.clz32(bits & -bits);
      markRegion(target, targetAt, Math.floor(region / factor));
    }
  }
}

/** Cuts the first `used` regions into equal parts and gives the share of each part that is marked. */
export function regionShares(words: Int32Array, at: number, used: number, parts: number): number[] {
  return Array.from({ length: parts }, (_, part) => {
    const first = Math.floor((part * used) / parts);
    const end = Math.max(first + 1, Math.floor(((part + 1) * used) / parts));
    let marked = 0;
    for (let region = first; region < end; region++) if (hasRegion(words, at, region)) marked++;
    return marked / (end - first);
  });
}
