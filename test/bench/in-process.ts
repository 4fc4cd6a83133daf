/** For figures that a whole process would drown: the engine, driven as the editor drives it. */
import type { Document } from '../../src/engine/document';
import { Engine } from '../../src/engine/engine';
import { DIST } from './process';
import { secondsOf } from './statistics';

export async function withDocument<T>(path: string, use: (doc: Document) => Promise<T>): Promise<T> {
  const doc = await new Engine({ distDir: DIST }).open({ kind: 'file', path });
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
