/** When a scan that nobody asked for may run: the scrollbar's error marks and the histogram's exact count. */
import * as vscode from 'vscode';
import { BlockScan } from '../../engine/scan/block-scan';
import type { Viewer } from '../editor/viewer';
import { oneEach } from './lifetime';
import { isMegabytes, MEGABYTE, onSettingChange, setting } from './settings';

const LIMIT_SETTING = 'hugeFile.backgroundScanLimitMB';

class Background {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires whenever the answers below may have changed. */
  readonly onChange = this.changed.event;
  private requested = false;

  constructor(private readonly viewer: Viewer) {
    viewer.own(this.changed);
    viewer.onStatus(() => this.changed.fire());
    viewer.onState(() => this.changed.fire());
    viewer.own(onSettingChange(LIMIT_SETTING, () => this.changed.fire()));
  }

  /** The file is too large, or too costly to read, and the user has not asked. */
  get withheld(): boolean {
    const { doc, shared } = this.viewer;
    if (this.requested) return false;
    return doc.origin.costly || doc.size > setting(LIMIT_SETTING, isMegabytes, shared.uri) * MEGABYTE;
  }

  request(): void {
    this.requested = true;
    this.changed.fire();
  }

  /** The `own` scans give way to every other, and stay still while the user has paused the count or the filter. */
  mayRun(own: readonly unknown[]): boolean {
    const { doc, scan } = this.viewer;
    if (this.withheld || (scan && scan.status().state !== 'done')) return false;
    if (doc.index.status().state === 'paused' && !this.requested) return false;
    return ![...doc.followers].some(
      (other) => other instanceof BlockScan && !own.includes(other) && other.status().state === 'running',
    );
  }
}

export const backgroundOf = oneEach((viewer: Viewer) => new Background(viewer));
