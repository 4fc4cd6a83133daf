/**
 * What is remembered between sessions, for one file or for all. The version is part of the key, so a release
 * never reads or overwrites what a newer one stored. Files are named by a hash, so no path or URL is kept.
 */
import { createHash } from 'node:crypto';
import { isRecord, type Shape } from '../../protocol/shape';

export interface MemoryKind<T> {
  readonly name: string;
  readonly version: number;
  readonly accepts: Shape<T>;
  /** For what the user did not ask to keep: only this many files, the latest, are remembered. */
  readonly maxFiles?: number;
}

/** The part of VS Code's `Memento` that is needed. */
export interface Store {
  keys(): readonly string[];
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

const prefixOf = ({ name, version }: MemoryKind<unknown>): string => `${name}/v${version}/`;

function keyOf(kind: MemoryKind<unknown>, file: string | null): string {
  return prefixOf(kind) + (file === null ? '' : createHash('sha256').update(file).digest('base64url'));
}

export class Memory {
  constructor(private readonly store: Store) {}

  /** `file` is a `SharedDocument.key`, or null for what belongs to no file. */
  recall<T>(kind: MemoryKind<T>, file: string | null): T | undefined {
    const entry = this.store.get(keyOf(kind, file));
    return isRecord(entry) && kind.accepts(entry.value) ? entry.value : undefined;
  }

  /** `undefined` forgets. */
  async remember<T>(kind: MemoryKind<T>, file: string | null, value: T | undefined): Promise<void> {
    const key = keyOf(kind, file);
    const written = this.store.update(key, value === undefined ? undefined : { time: Date.now(), value });
    const evicted = value === undefined ? [] : this.surplus(kind, key);
    await Promise.all([written, ...evicted.map((old) => this.store.update(old, undefined))]);
  }

  private surplus(kind: MemoryKind<unknown>, newest: string): string[] {
    if (kind.maxFiles === undefined) return [];
    const timeOf = (key: string): number => {
      const entry = this.store.get(key);
      return isRecord(entry) ? Number(entry.time) : 0;
    };
    const others = this.store.keys().filter((key) => key.startsWith(prefixOf(kind)) && key !== newest);
    return others.sort((a, b) => timeOf(b) - timeOf(a)).slice(kind.maxFiles - 1);
  }
}
