import { dumpRow, rowBytes } from '../../model/byte-rows';
import type { Page, PageRequest, Row } from '../../model/rows';
import type { ByteSource } from '../source/byte-source';

/** Keeps a page's message small whatever is asked for; the edges then say that there is more. */
const MAX_BYTES_EACH_SIDE = 128 * 1024;

/** The rows of the hex, bits or base64 view around an anchor, in one read. */
export function bytePage(source: ByteSource, request: PageRequest): Omit<Page, 'generation' | 'size'> {
  const { view, anchor } = request;
  const width = rowBytes(view);
  const rowCount = Math.ceil(source.size / width);
  const rowAt = (offset: number): number => (offset >= source.size ? rowCount : Math.floor(offset / width));
  const topRow = rowAt(view.floor);
  const anchorRow =
    anchor === 'top' ? topRow : anchor === 'bottom' ? rowCount : Math.max(rowAt(anchor), topRow);
  const most = Math.ceil(MAX_BYTES_EACH_SIDE / width);
  const first = Math.max(anchorRow - Math.min(request.above, most), topRow);
  const last = Math.min(anchorRow + Math.min(request.below, most), rowCount);

  const buffer = Buffer.alloc((last - first) * width);
  const length = buffer.length > 0 ? source.read(buffer, first * width) : 0;
  const rows: Row[] = [];
  for (let at = 0; at < length; at += width) {
    const bytes = buffer.subarray(at, Math.min(at + width, length));
    const offset = first * width + at;
    const text =
      view.mode === 'base64'
        ? bytes.toString('base64')
        : dumpRow(view.mode === 'bits' ? 'bits' : 'hex', offset, bytes, width);
    rows.push({ offset, end: offset + bytes.length, line: null, text, bytes: [...bytes] });
  }
  return {
    rows,
    anchorIndex: anchorRow - first,
    top: first === topRow ? 'end' : 'more',
    bottom: last === rowCount ? 'end' : 'more',
  };
}
