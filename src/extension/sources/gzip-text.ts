/** The words about gzip in the status bar and the banner. */
import { countOf, formatCount, formatSize, hexOffset } from '../../model/format';
import type { DocumentStatus, PackedStatus } from '../../model/status';
import type { StatusText } from '../reading/status-text';

export const RAW_TEXT: StatusText = { text: '$(file-zip) Compressed Bytes', tooltip: 'Show Unpacked Bytes' };

const place = (offset: number): string => `byte ${formatCount(offset)} (${hexOffset(offset)})`;

export function packedText(
  { start, end }: PackedStatus,
  { size, estimatedSize }: Pick<DocumentStatus, 'size' | 'estimatedSize'>,
): StatusText {
  const packed =
    end === null ? 'The end of the stream is not found yet' : `${countOf(end - start, 'byte')} compressed`;
  const unpacked =
    estimatedSize === null
      ? `${countOf(size, 'byte')} unpacked`
      : `about ${formatSize(estimatedSize)} unpacked, which is an estimate until all is read`;
  return {
    text: end === null ? '$(file-zip) gzip' : `$(file-zip) gzip ${formatSize(end - start)}`,
    tooltip: `${packed}; ${unpacked}. Click to show the compressed bytes.`,
  };
}

export function embeddedText(start: number, end: number): string {
  return `This gzip stream takes ${countOf(end - start, 'byte')} of its file, from ${place(start)} up to ${place(end)}.`;
}

export function noStreamText(offset: number): string {
  return `No gzip stream starts at ${place(offset)}. Find the bytes 1f 8b 08 to put the cursor on one.`;
}
