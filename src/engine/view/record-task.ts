// The whole record around an offset, for the detail pane.
import { MAX_RECORD_BYTES, type RecordText } from '../../model/detail';
import type { OpenFile } from '../scan/open-file';
import { rowAt } from '../text/pieces';
import { decodeText } from '../text/text-tasks';
import { Groups } from './groups';
import { RowMaker } from './text-row';

/** At the end of the file it is the last record. Null if there is none. */
export function recordAt(
  file: OpenFile,
  { offset, rawAnsi }: { readonly offset: number; readonly rawAnsi: boolean },
): RecordText | null {
  const { lines } = file;
  if (lines.size <= lines.first) return null;
  const { from, to } = new Groups(file, 'records').at(
    Math.max(lines.first, Math.min(offset, lines.size - 1)),
  );
  const end = to - from > MAX_RECORD_BYTES ? lines.charStart(from + MAX_RECORD_BYTES) : to;
  const bytes = new Uint8Array(end - from);
  file.source.read(bytes, from);
  const endings = file.format.terminator === 'cr' ? /\n?\r/g : /\r{1,2}\n/g;
  const text = decodeText(file, { bytes, rawAnsi }).replace(endings, '\n').replace(/\n$/, '');
  const { fields = [], level = null } = new RowMaker(file, rawAnsi).make(rowAt(file, from));
  const isWholeLines = lines.start(from, 0) >= 0 && (to === lines.size || lines.start(to, 0) >= 0);
  return { from, to, text, shownBytes: bytes.length, whole: end === to && isWholeLines, fields, level };
}
