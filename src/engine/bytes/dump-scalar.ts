// Whole rows as `xxd`, `xxd -b` and `xxd -p` print them. Each function returns the end of its output.
// `dumpHexRows` is the twin of dump.as.ts.
import { bitDigits, byteCharacter, hexDigits, STANDARD_ROW_BYTES } from '../../model/byte-rows';
import { heap } from '../scan/heap';
import { LF, SPACE } from './alphabet';

const COLON = 0x3a;

/** What `format` gives for each byte, end to end. */
function tableOf(format: (byte: number) => string): DataView {
  const text = Array.from({ length: 256 }, (_, byte) => format(byte)).join('');
  return new DataView(new TextEncoder().encode(text).buffer);
}

const data = new DataView(heap.buffer);
const HEX = tableOf(hexDigits);
const BITS = tableOf(bitDigits);
const CHARACTERS = tableOf(byteCharacter);

function writeLabel(offset: number, output: number): number {
  let width = 8;
  for (let limit = 2 ** 32; offset >= limit; limit *= 16) width++;
  for (let index = width - 1, rest = offset; index >= 0; index--) {
    const higher = Math.floor(rest / 16);
    heap[output + index] = HEX.getUint8((rest - higher * 16) * 2 + 1);
    rest = higher;
  }
  heap[output + width] = COLON;
  return output + width + 1;
}

function writeCharacters(input: number, count: number, output: number): number {
  heap[output++] = SPACE;
  heap[output++] = SPACE;
  for (let index = 0; index < count; index++) heap[output++] = CHARACTERS.getUint8(heap[input + index]);
  heap[output] = LF;
  return output + 1;
}

export function dumpHexRows(input: number, rows: number, offset: number, output: number): number {
  const width = STANDARD_ROW_BYTES.hex;
  for (let row = 0; row < rows; row++, input += width) {
    output = writeLabel(offset + row * width, output);
    for (let index = 0; index < width; index++, output += 2) {
      if (index % 2 === 0) heap[output++] = SPACE;
      data.setUint16(output, HEX.getUint16(heap[input + index] * 2));
    }
    output = writeCharacters(input, width, output);
  }
  return output;
}

export function dumpBitRows(input: number, rows: number, offset: number, output: number): number {
  const width = STANDARD_ROW_BYTES.bits;
  for (let row = 0; row < rows; row++, input += width) {
    output = writeLabel(offset + row * width, output);
    for (let index = 0; index < width; index++, output += 9) {
      const digits = heap[input + index] * 8;
      heap[output] = SPACE;
      data.setUint32(output + 1, BITS.getUint32(digits, true), true);
      data.setUint32(output + 5, BITS.getUint32(digits + 4, true), true);
    }
    output = writeCharacters(input, width, output);
  }
  return output;
}

export function dumpPlainHexRows(input: number, rows: number, width: number, output: number): number {
  for (let row = 0; row < rows; row++) {
    for (const end = input + width; input < end; input++, output += 2) {
      data.setUint16(output, HEX.getUint16(heap[input] * 2, true), true);
    }
    heap[output++] = LF;
  }
  return output;
}
