// The real engine, with its built workers, for tests that open many small files.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import type { Document } from '../../src/engine/document';
import { Engine } from '../../src/engine/engine';
import type { Location } from '../../src/engine/source/open-origin';
import type { Choices } from '../../src/engine/text/survey';
import { DEFAULT_TUNING, type Tuning } from '../../src/engine/tuning';
import { suiteFolder } from './folders';

export const DIST = join(import.meta.dirname, '../../dist');

export interface OpenOptions extends Choices {
  readonly tuning?: Partial<Tuning>;
}

/** Call it at the top of a test file. One set of workers serves every test in it, whatever their tuning. */
export function useEngine(base: Partial<Tuning> = {}, distDir = DIST) {
  const folder = suiteFolder();
  const engine = new Engine({ distDir, tuning: base });
  let keeper: Document;
  let files = 0;

  /** A path that no other test has used. */
  const path = (): string => join(folder, `${++files}.log`);
  const write = (content: string | Uint8Array): string => {
    const file = path();
    writeFileSync(file, content);
    return file;
  };
  beforeAll(async () => {
    keeper = await engine.open({ kind: 'file', path: write('') });
  });
  afterAll(() => keeper.close());

  async function using<T>(
    location: string | Location,
    { tuning, ...choices }: OpenOptions,
    use: (doc: Document) => Promise<T>,
  ): Promise<T> {
    Object.assign(engine.tuning, DEFAULT_TUNING, base, tuning);
    const doc = await engine.open(
      typeof location === 'string' ? { kind: 'file', path: location } : location,
      choices,
    );
    try {
      return await use(doc);
    } finally {
      await doc.close();
    }
  }

  return { engine, folder, path, write, using };
}
