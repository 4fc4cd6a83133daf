import type { ByteSource } from './byte-source';
import { FileSource, type FileSpec } from './file-source';
import { GzipSource, type GzipSpec } from './gzip/gzip-source';
import { HttpSource, type HttpSpec } from './http/http-source';

/** A plain description from which any worker can open the same snapshot. */
export type SourceSpec = FileSpec | GzipSpec | HttpSpec;

export function openSource(spec: SourceSpec): ByteSource {
  switch (spec.kind) {
    case 'file':
      return new FileSource(spec);
    case 'gzip':
      return new GzipSource({ ...spec, packed: openSource(spec.packed) }, spec.size);
    case 'http':
      return new HttpSource(spec);
  }
}
