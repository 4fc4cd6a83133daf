/** For figures that a whole process would drown: the engine, driven as the editor drives it. */
import type { Document } from '../../src/engine/document';
import { Engine } from '../../src/engine/engine';
import type { Location } from '../../src/engine/source/open-origin';
import { DIST } from './process';
import { secondsOf } from './statistics';

export async function withDocument<T>(
  source: string | Location,
  use: (doc: Document) => Promise<T>,
  cacheDir?: string,
): Promise<T> {
  const location: Location = typeof source === 'string' ? { kind: 'file', path: source } : source;
  const doc = await new Engine({ distDir: DIST, cacheDir }).open(location);
  try {
    return await use(doc);
  } finally {
    await doc.close();
  }
}

/** The seconds that each of `count` calls takes, one after the other. */
export async function timings(count: number, action: () => unknown): Promise<number[]> {
  const seconds: number[] = [];
  while (seconds.length < count) seconds.push(await secondsOf(action));
  return seconds;
}
