import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { afterAll } from 'vitest';
import { findProgram } from '../../../scripts/lib/commands.mjs';
import type { Document } from '../../../src/engine/document';
import type { Tuning } from '../../../src/engine/tuning';
import { useEngine } from '../../tools/engine';
import { Random } from '../../tools/random';
import { SEED } from '../../tools/seed';

/** The GNU tools and xxd are what the output must equal. BSD's `base64` does not wrap. */
export const HAS_PEERS =
  process.platform === 'linux' && ['xxd', 'base64', 'sha256sum'].every((name) => findProgram(name));

export function peer(program: string, ...args: string[]): Buffer {
  return execFileSync(program, args, { maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'ignore'] });
}

export function noise(size: number): Buffer {
  const random = new Random(SEED + size);
  const words = new Int32Array(Math.ceil(size / 4)).map(() => random.bits());
  return Buffer.from(words.buffer, 0, size);
}

/** `useEngine`, for tests that go through many inputs and outputs one after another. */
export function useFiles(tuning: Partial<Tuning> = {}) {
  const { engine, folder, path, write } = useEngine(tuning);
  let last: Document | undefined;
  afterAll(() => last?.close());

  /** Closes the document before it. */
  async function open(file: string): Promise<Document> {
    await last?.close();
    return (last = await engine.open({ kind: 'file', path: file }));
  }

  /** What `work` writes to the path that it is given. */
  async function output(work: (file: string) => Promise<unknown>): Promise<Buffer> {
    const file = path();
    await work(file);
    const bytes = readFileSync(file);
    rmSync(file);
    return bytes;
  }

  return { path, write, open, output, listing: () => readdirSync(folder).sort() };
}
