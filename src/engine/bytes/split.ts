// Cuts a range into files that concatenate to it. The cuts are found first, so that the names can have a fixed
// width and sort in order.
import { parse } from 'node:path';
import { formatCount } from '../../model/format';
import type { ByteRange } from '../../model/view';
import type { Document } from '../document';
import { ViewerError } from '../errors';
import type { Job } from '../export/job';
import { writeOutputSet } from '../export/output-set';
import { changedMeanwhile } from '../export/pipeline';
import { refuse } from '../query/validate';
import { type ChosenRange, cut, lengthOf, settleRange, streamBytes } from './pieces';

/** More files than this in a folder come from a slip, such as 100 typed for 100 MB. */
export const MAX_PARTS = 10_000;

export interface SplitRequest extends ChosenRange {
  readonly unit: 'bytes' | 'lines';
  /** In each part but the last. */
  readonly count: number;
  /** `app.log` gives `app.part001.log` and so on. */
  readonly name: string;
}

/** Why a range cannot be split into this many parts, or null. */
export function partsProblem(parts: number): string | null {
  if (parts <= MAX_PARTS) return null;
  return `That would make ${formatCount(parts)} files. The most is ${formatCount(MAX_PARTS)}.`;
}

function endsBySize(range: ByteRange, bytes: number): number[] {
  refuse(partsProblem(Math.ceil(lengthOf(range) / bytes)));
  return Array.from(cut(range, bytes), ({ to }) => to);
}

async function endsByLines(
  doc: Document,
  range: ByteRange,
  lines: number,
  { signal }: Job,
): Promise<number[]> {
  doc.index.start();
  await doc.index.whenDone(signal);
  const first = await doc.index.lineAt(range.from, signal);
  const last = await doc.index.lineAt(range.to - 1, signal);
  if (first === null || last === null) throw changedMeanwhile();
  refuse(partsProblem(Math.ceil((last - first + 1) / lines)));
  const ends: number[] = [];
  for (let line = first + lines; line <= last; line += lines)
    ends.push(await doc.index.offsetOfLine(line, signal));
  return [...ends, range.to];
}

/** Returns the names of the parts, in order. */
export function splitIntoParts(
  doc: Document,
  request: SplitRequest,
  folder: string,
  job: Job,
): Promise<string[]> {
  const { unit, count } = request;
  return writeOutputSet({ path: folder, viewed: doc.localPaths }, job, async (append) => {
    if (!Number.isSafeInteger(count) || count < 1) {
      throw new ViewerError('input', `A part must hold a whole number of ${unit}, and at least one.`);
    }
    const range = await settleRange(doc, request, job);
    if (lengthOf(range) === 0) throw new ViewerError('input', 'There is nothing to split.');
    const { generation } = doc.status();
    const ends = unit === 'bytes' ? endsBySize(range, count) : await endsByLines(doc, range, count, job);
    if (doc.status().generation !== generation) throw changedMeanwhile();

    const { name, ext } = parse(request.name);
    const digits = Math.max(3, String(ends.length).length);
    let part = 0;
    await streamBytes(doc, range, 'raw', job, async (bytes, piece) => {
      for (let from = piece.from; from < piece.to;) {
        const to = Math.min(ends[part], piece.to);
        const file = `${name}.part${String(part + 1).padStart(digits, '0')}${ext}`;
        await append(file, bytes.subarray(from - piece.from, to - piece.from));
        if (to === ends[part]) part++;
        from = to;
      }
    });
  });
}
