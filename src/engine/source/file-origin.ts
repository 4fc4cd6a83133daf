// Follows a file by name, holding no handle between looks.
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { readFailure } from './file-errors';
import { type FileSnapshot, takeSnapshot } from './file-snapshot';
import type { FileSpec } from './file-source';
import { FileWatch } from './file-watch';
import type { Origin, OriginChange, WatchMode } from './origin';

/** A write sets a file's time before its size, so a new time alone may be an append that is under way. */
const APPEND_SETTLE_MS = 100;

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

export class FileOrigin implements Origin {
  readonly estimatedSize = null;
  readonly costly = false;
  readonly warnings = [];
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

  spec(): FileSpec {
    return this.current;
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
