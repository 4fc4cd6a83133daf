/** A viewer of gzip: its sizes, and the way between the unpacked and the compressed bytes. */
import { ViewerError } from '../../engine/errors';
import { rangeOf } from '../../model/byte-range';
import type { Viewer } from '../editor/viewer';
import { postNotice } from '../notices/board';
import { locationOf } from '../opening/locations';
import { embeddedText, noStreamText, packedText, RAW_TEXT } from './gzip-text';
import { openLocation } from './tabs';

export async function showBytes(
  { shared, editor, doc }: Viewer,
  kind: 'compressed' | 'unpacked',
): Promise<void> {
  const location = locationOf(shared.uri);
  if (kind === 'compressed' ? !doc.origin.packed : location.gzip !== 'raw') {
    throw new ViewerError('input', `This is not a gzip file whose ${kind} bytes are hidden.`);
  }
  await openLocation({ ...location, gzip: kind === 'compressed' ? 'raw' : undefined }, editor);
}

/** A selection, such as a hit of the bytes 1f 8b 08, counts from its start. */
export async function openGzipAtCursor({ shared, doc, position, signal }: Viewer): Promise<void> {
  if (doc.origin.packed) {
    throw new ViewerError(
      'input',
      'These bytes are unpacked already. Export them to open a stream inside them.',
    );
  }
  const offset = rangeOf(position.selection).from;
  if (!(await doc.run('gzipStartsAt', { offset }, { signal })))
    throw new ViewerError('input', noStreamText(offset));
  await openLocation({ ...locationOf(shared.uri), gzip: offset });
}

function trackPacked(viewer: Viewer): void {
  let reported: number | null = null;
  const draw = (): void => {
    const { packed } = viewer.doc.origin;
    if (!packed) return;
    const item = { name: 'Compression', priority: 60, command: 'hugeFile.showCompressedBytes' };
    viewer.setStatus('gzip', { ...item, ...packedText(packed, viewer.doc.status()) });
    if (!packed.embedded || packed.end === null || packed.end === reported) return;
    reported = packed.end;
    postNotice(viewer, { id: 'gzip-end', severity: 'info', text: embeddedText(packed.start, packed.end) });
  };
  viewer.onStatus(draw);
  draw();
}

export function attachGzip(viewer: Viewer): void {
  const { doc, shared } = viewer;
  const raw = locationOf(shared.uri).gzip === 'raw';
  viewer.setContext('unpacked', doc.origin.packed !== null);
  viewer.setContext('compressed', raw);
  if (raw) {
    viewer.setStatus('gzip', {
      name: 'Compression',
      priority: 60,
      ...RAW_TEXT,
      command: 'hugeFile.showUnpackedBytes',
    });
  }
  if (!doc.origin.packed) return;
  // The count is the pass that finds the size, which the byte modes need too.
  shared.wantLineCount();
  trackPacked(viewer);
}
