// The few cursors that a worker keeps between tasks, so that the next page, or the next run of a scan, goes on
// from where the last one stopped rather than from a checkpoint.
import { ViewerError } from '../../errors';
import { checkpointBefore } from './checkpoints';
import { GzipCursor, type GzipStream } from './cursor';

/** One each for the viewport and a scan. */
const MAX_CURSORS = 2;

/** The most recently used comes first. */
let kept: { readonly id: string; readonly cursor: GzipCursor }[] = [];

function take(stream: GzipStream, offset: number, suits: (cursor: GzipCursor) => boolean): GzipCursor {
  const checkpoint = checkpointBefore(stream.checkpoints, offset).output;
  const [nearest] = kept
    .filter(({ id, cursor }) => id === stream.id && cursor.first <= offset && suits(cursor))
    .filter(({ cursor }) => cursor.position >= checkpoint)
    .sort((a, b) => b.cursor.position - a.cursor.position);
  const taken = nearest ?? kept[MAX_CURSORS - 1];
  kept = kept.filter((entry) => entry !== taken);
  const cursor = taken?.cursor ?? new GzipCursor();
  if (!nearest) cursor.seek(stream, offset);
  return cursor;
}

/** Lends a cursor that holds `offset` or will come to it. One whose work throws is not used again. */
export function withCursor<T>(
  stream: GzipStream,
  offset: number,
  work: (cursor: GzipCursor) => T,
  suits: (cursor: GzipCursor) => boolean = () => true,
): T {
  const cursor = take(stream, offset, suits);
  try {
    const result = work(cursor);
    kept.unshift({ id: stream.id, cursor });
    return result;
  } catch (error) {
    cursor.close();
    throw error;
  }
}

export function forgetCursors(stream: GzipStream): void {
  for (const { id, cursor } of kept) if (id === stream.id) cursor.close();
  kept = kept.filter(({ id }) => id !== stream.id);
}

/** For a cursor that stops short of where the pass has been. */
export function packedChanged(): ViewerError {
  return new ViewerError('changed', 'The compressed file has changed.');
}
