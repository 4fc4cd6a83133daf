import type { ByteSource } from './byte-source';
import { FileSource, type FileSpec } from './file-source';

/** A plain description from which any worker can open the same snapshot. */
export type SourceSpec = FileSpec;

export function openSource(spec: SourceSpec): ByteSource {
  return new FileSource(spec);
}
