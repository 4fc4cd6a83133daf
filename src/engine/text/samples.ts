import type { ByteSource } from '../source/byte-source';

export const HEAD_SAMPLE_BYTES = 64 * 1024;
const SAMPLE_BYTES = 16 * 1024;
const SPREAD_SAMPLES = 6;

export interface Sample {
  /** Even, so that UTF-16 stays aligned. */
  readonly offset: number;
  readonly bytes: Buffer;
  readonly atEnd: boolean;
}

/** The head of the source and, if `spread`, stretches evenly across the rest, the last one at its end. */
export function takeSamples(source: ByteSource, spread: boolean): Sample[] {
  const sample = (offset: number, length: number): Sample => {
    const bytes = Buffer.allocUnsafe(Math.min(length, source.size - offset));
    source.read(bytes, offset);
    return { offset, bytes, atEnd: offset + bytes.length === source.size };
  };
  if (!spread) return [sample(0, HEAD_SAMPLE_BYTES)];
  if (source.size <= HEAD_SAMPLE_BYTES + SPREAD_SAMPLES * SAMPLE_BYTES) return [sample(0, source.size)];
  const stride = (source.size - HEAD_SAMPLE_BYTES) / SPREAD_SAMPLES;
  const rest = Array.from({ length: SPREAD_SAMPLES }, (_, index) => {
    const offset = source.size - SAMPLE_BYTES - stride * (SPREAD_SAMPLES - 1 - index);
    return sample(2 * Math.ceil(offset / 2), SAMPLE_BYTES);
  });
  return [sample(0, HEAD_SAMPLE_BYTES), ...rest];
}
