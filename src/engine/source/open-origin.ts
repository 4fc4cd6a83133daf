import type { Tuning } from '../tuning';
import { FileOrigin } from './file-origin';
import { startsWithGzip } from './gzip/framing';
import { GzipOrigin } from './gzip/gzip-origin';
import { HttpOrigin } from './http/http-origin';
import type { Origin } from './origin';

/** What the user asked to open. */
export type Location = (
  { readonly kind: 'file'; readonly path: string } | { readonly kind: 'url'; readonly url: string }
) & {
  /** Without it, gzip is unpacked if the content starts as gzip does. A number is where a stream starts. */
  readonly gzip?: 'raw' | number;
};

export async function openOrigin(location: Location, tuning: Tuning, signal?: AbortSignal): Promise<Origin> {
  const stored =
    location.kind === 'file'
      ? await FileOrigin.open(location.path)
      : await HttpOrigin.open(location.url, tuning.patience, signal);
  const { gzip } = location;
  if (typeof gzip === 'number') return new GzipOrigin(stored, gzip, tuning);
  return gzip !== 'raw' && startsWithGzip(stored.ends.head) ? new GzipOrigin(stored, null, tuning) : stored;
}
