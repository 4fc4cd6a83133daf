import type { OpenFile } from '../scan/open-file';
import { stripEscapes } from './ansi';
import { rowAt } from './pieces';

/** Where the row that holds `offset` starts; the size of the file if there is none. */
export function rowStart(file: OpenFile, { offset }: { offset: number }): number {
  const { first, size } = file.lines;
  return Math.max(offset, first) < size ? rowAt(file, offset).from : size;
}

/** Megabytes of a code page take long enough to decode that the host should not do it. */
export function decodeText(
  { codec }: OpenFile,
  { bytes, rawAnsi }: { bytes: Uint8Array; rawAnsi: boolean },
): string {
  const text = codec.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length);
  return rawAnsi ? text : stripEscapes(text);
}
