import { exportDecodedBase64 } from '../../../src/engine/bytes/decode';
import { exportBytes } from '../../../src/engine/bytes/encode';
import { BYTE_FORMATS } from '../../../src/engine/bytes/formats';
import type { Document } from '../../../src/engine/document';
import type { Job } from '../../../src/engine/export/job';
import { exportView } from '../../../src/engine/export/view-export';
import { oneOf, type Options, usageError, wholeNumber } from './arguments';
import { viewOf } from './view';

/** A filter or `--reverse` exports lines. Without them it is the bytes, exactly. */
export async function exportTo(doc: Document, options: Options, operands: string[], job: Job): Promise<void> {
  if (operands.length !== 1) throw usageError('export takes the path to write to, after the file to read.');
  const [path] = operands;
  const range = { from: wholeNumber(options, 'from') ?? 0, to: wholeNumber(options, 'to') ?? Infinity };
  if (range.to < range.from) throw usageError('--to comes before --from.');
  const format = oneOf(options, 'as', [...BYTE_FORMATS, 'decoded-base64']);
  const view = await viewOf(doc, options);
  if (view.filter || view.reversal !== 'none') {
    if (format === 'raw') return exportView(doc, { view, range }, path, job);
    throw usageError(`--as ${format} exports bytes, so it takes neither a filter nor --reverse.`);
  }
  if (format === 'decoded-base64') return exportDecodedBase64(doc, range, path, job);
  return exportBytes(doc, range, format, path, job);
}
