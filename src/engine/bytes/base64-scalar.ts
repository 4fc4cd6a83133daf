// The twins of base64.as.ts, for processors without SIMD.
import { heap } from '../scan/heap';
import { CR, LF, SEXTETS, STANDARD, URL_SAFE } from './alphabet';

export function encodeBase64Rows(
  input: number,
  rows: number,
  rowBytes: number,
  output: number,
  wrap: boolean,
  urlSafe: boolean,
): number {
  const alphabet = urlSafe ? URL_SAFE : STANDARD;
  for (let row = 0; row < rows; row++) {
    for (const end = input + rowBytes; input < end; input += 3) {
      const group = (heap[input] << 16) | (heap[input + 1] << 8) | heap[input + 2];
      for (let shift = 18; shift >= 0; shift -= 6) heap[output++] = alphabet[(group >> shift) & 63];
    }
    if (wrap) heap[output++] = LF;
  }
  return output;
}

export function decodeBase64Groups(input: number, end: number, output: number, result: number): number {
  // A leading 1 marks how many sextets the group holds.
  let group = 1;
  for (let next = input; next < end; next++) {
    const code = heap[next];
    if (code !== LF && code !== CR) {
      if (SEXTETS[code] < 0) break;
      group = (group << 6) | SEXTETS[code];
    }
    if (group >= 1 << 24) {
      for (let shift = 16; shift >= 0; shift -= 8) heap[output++] = group >> shift;
      group = 1;
    }
    if (group === 1) input = next + 1;
  }
  heap.writeUInt32LE(output, result);
  return input;
}
