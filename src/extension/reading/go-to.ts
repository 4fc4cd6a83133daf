import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import { formatCount } from '../../model/format';
import { describeDestination, GO_TO_EXAMPLES, parseDestination } from '../../model/go-to';
import type { Destination, Extent } from '../../model/go-to';
import { PLAIN_VIEW } from '../../model/view';
import { isNumber, isString } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import { lowerFloorFor } from '../follow/clear-view';
import { runJob, type RunningJob } from '../services/job';
import { hint } from '../services/notify';

/** Rows read at a time while walking along a line to a column. */
const ROWS_PER_STEP = 16;

function extentOf({ doc, view }: Viewer): Extent {
  const { size, estimatedSize, lines, lineCount } = doc.status();
  return {
    size: estimatedSize ?? size,
    lineCount: lines.state === 'done' ? lineCount : null,
    hasLines: view.mode === 'text',
  };
}

function examples({ hasLines }: Extent): string {
  return `Type ${hasLines ? GO_TO_EXAMPLES : 'a byte offset (4096, 0x1F00, 1.5G, or -16 from the end) or 50%'}.`;
}

const notAPlace = (extent: Extent): string => `That names no place. ${examples(extent)}`;

async function ask(viewer: Viewer): Promise<string> {
  const text = await vscode.window.showInputBox({
    title: 'Go to Line or Offset',
    prompt: examples(extentOf(viewer)),
    validateInput(value) {
      if (value.trim() === '') return undefined;
      const extent = extentOf(viewer);
      const destination = parseDestination(value, extent);
      if (!destination) return notAPlace(extent);
      return { message: describeDestination(destination), severity: vscode.InputBoxValidationSeverity.Info };
    },
  });
  if (!text?.trim()) throw cancelled();
  return text;
}

/** A column past the end of the line is its end. */
async function offsetOfColumn(
  viewer: Viewer,
  start: number,
  column: number,
  signal: AbortSignal,
): Promise<number> {
  const view = { ...PLAIN_VIEW, rawAnsi: viewer.view.rawAnsi };
  let anchor = start;
  for (let left = column - 1; left > 0;) {
    const { rows } = await viewer.doc.page({ view, anchor, above: 0, below: ROWS_PER_STEP }, signal);
    if (rows.length === 0) break;
    for (const row of rows) {
      const index = Math.min(left, row.text.length);
      if (index === left || !row.continues) return row.offset + (row.columns?.[index] ?? index);
      left -= index;
      anchor = row.end;
    }
  }
  return anchor;
}

/** Waits until `find` has its answer, which may need the line count or the unpacking to get that far. */
async function whileCounting<T>(viewer: Viewer, job: RunningJob, find: () => Promise<T>): Promise<T> {
  const progress = viewer.onStatus(() => {
    const { scannedBytes, totalBytes } = viewer.doc.status().lines;
    job.onProgress(scannedBytes, totalBytes);
  });
  return find().finally(() => void progress.dispose());
}

/** It needs no line count, only the end of the file. */
export function startOfLastLines(viewer: Viewer, count: number): Promise<number> {
  return runJob(viewer, 'Reading back from the end', async (job) => {
    await viewer.doc.reach(Infinity, job);
    return viewer.doc.index.offsetFromEnd(count, job.signal);
  });
}

async function locate(viewer: Viewer, destination: Destination): Promise<number> {
  const { index } = viewer.doc;
  switch (destination.kind) {
    case 'offset':
      return destination.offset;
    case 'row': {
      const { offset } = destination;
      const { size } = viewer.doc.status();
      return viewer.doc.run(
        'rowStart',
        { offset: Math.max(0, Math.min(offset, size - 1)) },
        { signal: viewer.signal },
      );
    }
    case 'tail':
      return startOfLastLines(viewer, destination.lines);
    case 'line':
      return runJob(viewer, `Counting up to line ${formatCount(destination.line)}`, async (job) => {
        const start = await whileCounting(viewer, job, () =>
          index.offsetOfLine(destination.line, job.signal),
        );
        return offsetOfColumn(viewer, start, destination.column, job.signal);
      });
  }
}

async function explainIfHidden(viewer: Viewer, offset: number): Promise<void> {
  const row = await viewer.cursorRow();
  if (row && !(row.offset <= offset && offset <= row.end))
    hint('The filter hides that line. This is the next one shown.');
}

/** Waits for gzip to be unpacked up to an offset, which is then worked out again from the size that was found. */
async function unpackTo(viewer: Viewer, text: string, estimated: Destination): Promise<Destination> {
  const { doc } = viewer;
  if (!doc.growing || !('offset' in estimated)) return estimated;
  const within = (size: number): typeof estimated =>
    parseDestination(text, { ...extentOf(viewer), size }) as typeof estimated;
  // A share of the estimate will do. An offset may lie beyond it, and one from the end needs the end.
  const share = text.includes('%') && estimated.offset < doc.expectedSize;
  const { offset } = share ? estimated : within(Infinity);
  await runJob(viewer, 'Unpacking', (job) => doc.reach(offset + 1, job));
  return share && doc.status().estimatedSize !== null ? estimated : within(doc.size);
}

/** The argument is what would be typed. Returns the offset. */
export async function goTo(viewer: Viewer, [argument]: readonly unknown[]): Promise<number> {
  const given = argument ?? (await ask(viewer));
  const text = isString(given) || isNumber(given) ? String(given) : '';
  const extent = extentOf(viewer);
  const destination = parseDestination(text, extent);
  if (!destination) throw new ViewerError('input', notAPlace(extent));
  const offset = await locate(viewer, await unpackTo(viewer, text, destination));
  lowerFloorFor(viewer, offset);
  viewer.jump(offset);
  if (viewer.view.filter) await explainIfHidden(viewer, offset);
  return offset;
}
