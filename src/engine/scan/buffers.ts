// The parts of the heap that the text scans share. A worker runs one task at a time, and a task reads one
// chunk at a time.
import { DEFAULT_TUNING } from '../tuning';
import { heap, reserve } from './heap';
import type { OpenFile } from './open-file';

/** A whole line and one more read. Tests only ever shrink the tuning. */
export const TEXT_BYTES = DEFAULT_TUNING.lineLimit + 2 * DEFAULT_TUNING.blockSize;

/** The source's own bytes. */
export const TEXT = reserve(TEXT_BYTES);
const NARROW = reserve(TEXT_BYTES / 2);

export function readText(file: OpenFile, at: number, offset: number, length: number): number {
  return file.source.read(heap.subarray(TEXT + at, TEXT + at + length), offset);
}

/**
 * The address of the `length` bytes at `address` in `TEXT` with one byte to a code unit, ASCII unchanged and all
 * else above 127. That lets one set of kernels serve every encoding.
 */
export function narrowed({ codec, kernels }: OpenFile, length: number, address = TEXT): number {
  if (codec.unit === 1) return address;
  kernels.narrowUnits(address, length >> 1, NARROW, codec.bigEndian);
  // Half a unit at the end of a file decodes as U+FFFD.
  if (length % 2 === 1) heap[NARROW + (length >> 1)] = 255;
  return NARROW;
}
