// Follows a file by name, holding no handle between looks.
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Section } from '../cache/entry';
import { archiveWarnings } from './archives';
import { readFailure } from './file-errors';
import { type FileSnapshot, fingerprintAt, takeSnapshot } from './file-snapshot';
import type { FileSpec } from './file-source';
import { FileWatch } from './file-watch';
import { digest, endsOf, MIN_EXTENDED_BYTES } from './fingerprint';
import type { Ends, OriginChange, StoredOrigin, WatchMode } from './origin';

/** A write sets a file's time before its size, so a new time alone may be an append that is under way. */
const APPEND_SETTLE_MS = 100;

interface Stamp extends Pick<FileSpec, 'size' | 'inode' | 'modifiedMs' | 'changedMs'> {
  readonly fingerprint: string;
}

function classify(before: FileSpec, { spec, extendsEarlier }: FileSnapshot): OriginChange | null {
  // The inode is left out here: a share that is mounted again may number the same file anew.
  if (extendsEarlier && spec.size === before.size && spec.modifiedMs === before.modifiedMs) return null;
  if (spec.inode !== before.inode) return { kind: 'replaced', intact: false };
  if (extendsEarlier && spec.size > before.size) return { kind: 'appended', intact: true };
  if (spec.size === before.size) return spec.size === 0 ? null : { kind: 'rewritten', intact: false };
  const head = Math.min(64, spec.size, before.size);
  const sameHead =
    Buffer.compare(spec.fingerprint.subarray(0, head), before.fingerprint.subarray(0, head)) === 0;
  return { kind: spec.size > before.size && sameHead ? 'rewritten' : 'truncated', intact: false };
}

export class FileOrigin implements StoredOrigin {
  readonly estimatedSize = null;
  readonly costly = false;
  readonly seekBytes = 0;
  readonly packed = null;
  readonly download = null;
  unavailable: string | null = null;
  private watcher: FileWatch | null = null;

  private constructor(private current: FileSpec) {}

  static async open(path: string): Promise<FileOrigin> {
    try {
      return new FileOrigin((await takeSnapshot(path)).spec);
    } catch (error) {
      throw readFailure(path, error);
    }
  }

  get size(): number {
    return this.current.size;
  }

  get localPaths(): string[] {
    return [this.current.path];
  }

  get key(): string {
    return this.current.path;
  }

  get ends(): Ends {
    return endsOf(this.current.fingerprint);
  }

  get warnings(): string[] {
    return archiveWarnings(this.ends.head);
  }

  spec(): FileSpec {
    return this.current;
  }

  stamp(): Section {
    const { size, inode, modifiedMs, changedMs, fingerprint } = this.current;
    const meta: Stamp = { size, inode, modifiedMs, changedMs, fingerprint: digest(fingerprint) };
    return { meta, data: [] };
  }

  async resume({ meta }: Section): Promise<boolean> {
    const then = meta as Stamp;
    const now = this.current;
    if (then.inode !== now.inode || then.size > now.size) return false;
    if (then.size === now.size) return isDeepStrictEqual(then, this.stamp().meta);
    if (then.size <= MIN_EXTENDED_BYTES) return false;
    const fingerprint = await fingerprintAt(now.path, then.size);
    return fingerprint !== null && digest(fingerprint) === then.fingerprint;
  }

  async refresh(): Promise<OriginChange | null> {
    const before = this.current;
    const wasMissing = this.unavailable !== null;
    let snapshot: FileSnapshot | null;
    try {
      snapshot = await this.look();
    } catch (error) {
      this.unavailable = readFailure(before.path, error).message;
      return wasMissing ? null : { kind: 'missing', intact: true };
    }
    if (!snapshot) return null;
    const change = classify(before, snapshot);
    this.current = snapshot.spec;
    this.unavailable = null;
    if (wasMissing || snapshot.spec.inode !== before.inode) this.watcher?.rearm();
    return wasMissing ? { kind: 'returned', intact: change?.intact ?? true } : change;
  }

  watch(mode: WatchMode, suspect: () => void): void {
    this.dispose();
    if (mode !== 'off') this.watcher = new FileWatch(this.current.path, mode, suspect);
  }

  dispose(): void {
    this.watcher?.close();
    this.watcher = null;
  }

  /** Null when one `stat` shows that nothing happened. */
  private async look(): Promise<FileSnapshot | null> {
    const { path, size, inode, modifiedMs } = this.current;
    const stats = await stat(path);
    if (this.unavailable === null && stats.size === size && stats.ino === inode) {
      if (stats.mtimeMs === modifiedMs) return null;
      await sleep(APPEND_SETTLE_MS);
    }
    return takeSnapshot(path, this.current);
  }
}
