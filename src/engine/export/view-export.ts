// The lines that a view shows, in its order, with the file's own bytes.
import type { ByteRange, Selection, View } from '../../model/view';
import type { Document } from '../document';
import { filterProblem, refuse } from '../query/validate';
import { encodedEnding, markOf } from '../text/line-ending';
import type { Stretch } from '../view/stretches';
import type { Job } from './job';
import { type Write, writeOutput } from './output';
import { type Chosen, requireSameEdition, runPipeline } from './pipeline';
import type { ViewBytes, ViewPiece } from './view-piece';

/** All of a view, what is selected in it, or its part of a range of the file. */
export interface ViewPart extends Chosen {
  readonly view: View;
  readonly selection?: Selection;
  readonly range?: ByteRange;
}

/** In blocks. A piece and its copy then stay in a core's cache. */
const PIECE_BLOCKS = 4;

export async function stretchesOf(
  doc: Document,
  { view, selection, range }: ViewPart,
  signal?: AbortSignal,
): Promise<Stretch[]> {
  const { reversal } = view;
  if (!selection) await doc.reach((range?.to ?? Infinity) + doc.tuning.lineLimit, { signal });
  const stretches = selection
    ? await doc.run('selectedStretches', { reversal, selection }, { signal })
    : [
        {
          from: range?.from ?? 0,
          to: Math.min(range?.to ?? Infinity, doc.size),
          reversed: reversal !== 'none',
        },
      ];
  const floor = Math.max(
    doc.format.bom,
    view.floor > 0 ? await doc.run('rowStart', { offset: view.floor }, { signal }) : 0,
  );
  return stretches
    .map((stretch) => ({ ...stretch, from: Math.max(stretch.from, floor) }))
    .filter(({ from, to }) => from < to);
}

function* piecesOf(stretches: readonly Stretch[], size: number): Generator<ViewPiece> {
  for (const stretch of stretches) {
    const [first, last] = [Math.floor(stretch.from / size), Math.floor((stretch.to - 1) / size)];
    for (let step = 0; step <= last - first; step++) {
      const index = stretch.reversed ? last - step : first + step;
      yield {
        stretch,
        from: Math.max(stretch.from, index * size),
        to: Math.min(stretch.to, (index + 1) * size),
      };
    }
  }
}

export async function streamView(
  doc: Document,
  view: View,
  stretches: readonly Stretch[],
  job: Job,
  write: Write,
): Promise<void> {
  refuse(view.filter && filterProblem(view.filter));
  const scan = view.filter && doc.scans.existing(view.filter, view.rawAnsi);
  /** The file's unterminated last line was written last, and must not run into what follows it. */
  let open = false;
  const emit = async (bytes: Uint8Array): Promise<void> => {
    if (bytes.length === 0) return;
    if (open) await write(encodedEnding(doc.format));
    open = false;
    await write(bytes);
  };
  await runPipeline<ViewPiece, ViewBytes>(doc, job, {
    pieces: piecesOf(stretches, PIECE_BLOCKS * doc.tuning.blockSize),
    total: stretches.reduce((sum, { from, to }) => sum + to - from, 0),
    weight: ({ from, to }) => to - from,
    make: (piece, buffer, signal) =>
      doc.run(
        'viewPiece',
        { view, table: scan?.table.data ?? null, piece, buffer },
        { lane: 'scan', signal, onStall: job.onStall },
      ),
    async consume(made, piece, remake) {
      for (
        let { bytes, rest, openEnd } = made;
        ;
        { bytes, rest, openEnd } = await remake({ ...piece, rest })
      ) {
        if (openEnd >= 0) {
          await emit(bytes.subarray(0, openEnd));
          open = true;
        }
        await emit(bytes.subarray(Math.max(0, openEnd)));
        if (rest.length === 0) return;
      }
    },
  });
}

export async function exportView(doc: Document, part: ViewPart, path: string, job: Job): Promise<void> {
  await writeOutput({ path, viewed: doc.localPaths }, job, async (write) => {
    if (!part.selection && !part.range) await doc.reach(Infinity, job);
    await write(markOf(doc.format));
    requireSameEdition(doc, part);
    await streamView(doc, part.view, await stretchesOf(doc, part, job.signal), job, write);
  });
}
