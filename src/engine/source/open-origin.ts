import { FileOrigin } from './file-origin';
import type { Origin } from './origin';

/** What the user asked to open. */
export type Location = { readonly kind: 'file'; readonly path: string };

export function openOrigin(location: Location): Promise<Origin> {
  return FileOrigin.open(location.path);
}
