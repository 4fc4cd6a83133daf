import type { Selection, View } from '../../model/view';
import type { Document } from '../document';
import { streamView, stretchesOf } from '../export/view-export';

/** The text between two carets, as the view orders and filters it; null if it takes more than `maxBytes`. */
export async function readSelection(
  doc: Document,
  view: View,
  selection: Selection,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<string | null> {
  const stretches = await stretchesOf(doc, { view, selection }, signal);
  if (!view.filter && stretches.reduce((sum, { from, to }) => sum + to - from, 0) > maxBytes) return null;
  const parts: Buffer[] = [];
  const tooLarge = new Error('Too large');
  let length = 0;
  try {
    await streamView(doc, view, stretches, { signal }, (bytes) => {
      if ((length += bytes.length) > maxBytes) return Promise.reject(tooLarge);
      parts.push(Buffer.from(bytes));
      return Promise.resolve();
    });
  } catch (error) {
    if (error === tooLarge) return null;
    throw error;
  }
  return doc.run('decodeText', { bytes: Buffer.concat(parts), rawAnsi: view.rawAnsi }, { signal });
}
