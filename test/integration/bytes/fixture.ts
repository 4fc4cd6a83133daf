import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { findProgram } from '../../../scripts/lib/commands.mjs';
import type { Document } from '../../../src/engine/document';
import { Engine } from '../../../src/engine/engine';
import type { Tuning } from '../../../src/engine/tuning';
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

/** An engine and a folder, both kept until the tests around the call have ended. */
export class Fixture {
  private readonly folder = mkdtempSync(join(tmpdir(), 'huge-file-bytes-'));
  private readonly engine: Engine;
  private last: Document | undefined;
  private files = 0;

  constructor(tuning: Partial<Tuning> = {}) {
    this.engine = new Engine({ distDir: resolve('dist'), tuning });
    afterAll(async () => {
      await this.last?.close();
      rmSync(this.folder, { recursive: true });
    });
  }

  /** A name that has not been used. */
  path(): string {
    return join(this.folder, `file-${this.files++}`);
  }

  write(content: string | Uint8Array): string {
    const path = this.path();
    writeFileSync(path, content);
    return path;
  }

  /** Closes the document before it only afterwards, so that the workers stay. */
  async open(path: string): Promise<Document> {
    const previous = this.last;
    this.last = await this.engine.open({ kind: 'file', path });
    await previous?.close();
    return this.last;
  }

  /** What `work` writes to the path that it is given. */
  async output(work: (path: string) => Promise<unknown>): Promise<Buffer> {
    const path = this.path();
    await work(path);
    const bytes = readFileSync(path);
    rmSync(path);
    return bytes;
  }

  listing(): string[] {
    return readdirSync(this.folder).sort();
  }
}
