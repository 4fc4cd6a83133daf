// The same growing bytes behind each kind of source.
import { appendFileSync, writeFileSync } from 'node:fs';
import type { Location } from '../../../src/engine/source/open-origin';
import { gzipMember } from '../gzip';
import { RangeServer } from '../range-server';

export interface GrowingSource {
  readonly location: Location;
  append(bytes: Buffer): void;
  close(): Promise<void>;
}

export const SOURCE_KINDS = ['file', 'file', 'gzip', 'http', 'gzip over http'] as const;

/** A gzip file grows by another member, as `gzip >>` makes it. */
export async function growingSource(
  kind: (typeof SOURCE_KINDS)[number],
  path: string,
  first: Buffer,
): Promise<GrowingSource> {
  const pack = (bytes: Buffer) => (kind.startsWith('gzip') ? gzipMember(bytes) : bytes);
  if (kind.endsWith('http')) {
    const server = await RangeServer.start(pack(first));
    return {
      location: { kind: 'url', url: server.url() },
      append: (bytes) => server.append(pack(bytes)),
      close: () => server.close(),
    };
  }
  writeFileSync(path, pack(first));
  return {
    location: { kind: 'file', path },
    append: (bytes) => appendFileSync(path, pack(bytes)),
    close: async () => {},
  };
}
