// A needle as the kernels read it. Four words: its length, the two positions to probe, and a count of false
// alarms. Then its values and its masks, each padded with zeros to a multiple of 16.
import { heap, heapWords } from '../scan/heap';
import { MAX_NEEDLE_BYTES, type Needle } from './needle';

export const NEEDLE_SIZE = 16 + 2 * MAX_NEEDLE_BYTES;

export function writeNeedle(address: number, needle: Needle): void {
  const padded = (needle.length + 15) & ~15;
  heap.fill(0, address, address + 16 + 2 * padded);
  heapWords.set([needle.length, 0, needle.length - 1], address >> 2);
  needle.forEach(({ value, mask }, index) => {
    heap[address + 16 + index] = value;
    heap[address + 16 + padded + index] = mask;
  });
}

export const needleLength = (address: number): number => heapWords[address >> 2];

/** How often the probes have fitted where the needle did not. */
export const falseAlarms = (address: number): number => heapWords[(address >> 2) + 3];
