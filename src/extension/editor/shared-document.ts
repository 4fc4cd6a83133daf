/**
 * One file, for all the editors that show it. VS Code makes one for each URI and disposes of it when the last
 * of them closes. It exists even if the file cannot be opened, so that the editor can say why.
 */
import * as vscode from 'vscode';
import type { Document } from '../../engine/document';
import { messageOf, ViewerError } from '../../engine/errors';
import type { App } from '../app';
import { locationOf, nameOf, storageKeyOf } from '../opening/locations';
import { diagnostics } from '../services/diagnostics';
import { Lifetime } from '../services/lifetime';
import type { MemoryKind } from '../services/memory';
import { logUnexpected, reportError } from '../services/notify';
import { isMegabytes, MEGABYTE, onSettingChange, setting } from '../services/settings';

const DOWNLOAD_SETTING = 'hugeFile.downloadLimitMB';

export class SharedDocument extends Lifetime implements vscode.CustomDocument {
  readonly name: string;
  /** Identifies the file in `Memory`. */
  readonly key: string;
  /** Null until the file is open, and never again after that. */
  doc: Document | null = null;
  failure: ViewerError | null = null;

  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** Fires when `doc` or `failure` changes. */
  readonly onOpenChange = this.changed.event;
  private opening: Promise<void> | null = null;
  private countWanted = false;
  private readonly visibleEditors = new Set<object>();
  private readonly followingViewers = new Set<object>();

  constructor(
    readonly app: App,
    readonly uri: vscode.Uri,
  ) {
    super();
    this.name = nameOf(uri);
    this.key = storageKeyOf(uri);
  }

  /** Opens the file, or looks at it again if it is open. */
  async retry(): Promise<void> {
    if (this.doc) return this.doc.refresh();
    await (this.opening ??= this.open().finally(() => (this.opening = null)));
  }

  /** Starts the line count, the first time that an editor shows the file as text, unless it would have to ask. */
  wantLineCount(): void {
    const { doc } = this;
    if (this.countWanted || !doc) return;
    this.countWanted = true;
    if (!doc.downloads.wouldAsk(doc.expectedSize - doc.index.covered)) doc.index.start();
  }

  /** A file that no editor shows is checked for changes less often. */
  setVisible(editor: object, visible: boolean): void {
    if (visible) this.visibleEditors.add(editor);
    else this.visibleEditors.delete(editor);
    this.watch();
  }

  /** A URL is checked for changes only while it is followed, since each look is a request. */
  setFollowing(viewer: object, following: boolean): void {
    if (following === this.followingViewers.has(viewer)) return;
    if (following) this.followingViewers.add(viewer);
    else this.followingViewers.delete(viewer);
    this.watch();
  }

  recall<T>(kind: MemoryKind<T>): T | undefined {
    return this.app.memory.recall(kind, this.key);
  }

  remember<T>(kind: MemoryKind<T>, value: T | undefined): void {
    this.app.memory.remember(kind, this.key, value).catch(reportError);
  }

  private watch(): void {
    const wanted =
      this.visibleEditors.size > 0 && (!this.doc?.origin.download || this.followingViewers.size > 0);
    if (!this.signal.aborted) this.doc?.watch(wanted ? 'active' : 'background');
  }

  private async open(): Promise<void> {
    this.failure = null;
    this.changed.fire();
    const started = performance.now();
    try {
      const doc = await this.app.engine.open(locationOf(this.uri), this.app.openOptions(this), this.signal);
      this.own(() => doc.close().catch(logUnexpected));
      if (this.signal.aborted) return;
      const { size, format } = doc.status();
      const elapsed = Math.round(performance.now() - started);
      diagnostics().info(`Opened ${this.name} in ${elapsed} ms: ${size} bytes, ${format.encoding}`);
      this.own(
        doc.onChange(({ kind }) => {
          if (kind !== 'appended') diagnostics().info(`${this.name}: ${kind}`);
        }),
      );
      this.own(logLineCount(this.name, doc));
      this.own(() => diagnostics().info(`Closed ${this.name}`));
      const limitDownloads = (): void => {
        doc.downloads.limit = setting(DOWNLOAD_SETTING, isMegabytes) * MEGABYTE;
      };
      limitDownloads();
      this.own(onSettingChange(DOWNLOAD_SETTING, limitDownloads));
      this.doc = doc;
      this.watch();
    } catch (error) {
      logUnexpected(error);
      this.failure = error instanceof ViewerError ? error : new ViewerError('failed', messageOf(error));
      diagnostics().warn(this.failure.message);
    }
    this.changed.fire();
  }
}

/** Records each time that the count ends or stops. Returns the function that stops listening. */
function logLineCount(name: string, doc: Document): () => void {
  let logged = '';
  return doc.onStatus(() => {
    const { state, count, error } = doc.index.status();
    const event = `${doc.generation} ${state}`;
    if (state === 'idle' || state === 'running' || event === logged) return;
    logged = event;
    diagnostics().info(`${name}: line count ${state} at ${count}${error === null ? '' : `. ${error}`}`);
  });
}
