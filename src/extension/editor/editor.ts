/**
 * One tab: its webview, and the wait until both that and the file are ready. Only then is there a `Viewer`,
 * so features never meet a file that is not open or a state that is not yet restored.
 */
import * as vscode from 'vscode';
import { cancelled, type ViewerError } from '../../engine/errors';
import { SAVED_VERSION, type Failure } from '../../protocol/core';
import { isRecord } from '../../protocol/shape';
import { usableFields, type ViewerState } from '../../protocol/state';
import { publicUrlOf } from '../opening/locations';
import { Lifetime } from '../services/lifetime';
import { logUnexpected } from '../services/notify';
import { onSettingChange } from '../services/settings';
import { urlFailureActions } from '../sources/failure-actions';
import { Channel } from './channel';
import { editorSettings } from './editor-settings';
import { pageHtml } from './page-html';
import type { SharedDocument } from './shared-document';
import { Viewer } from './viewer';

export class Editor extends Lifetime {
  readonly channel: Channel;
  /** Null again once the tab is closed, since a notification's button may yet run a command on it. */
  viewer: Viewer | null = null;
  /** Null until the webview has first said what it saved. */
  private restored: Partial<ViewerState> | null = null;
  /** As in the text editor, a second editor on a file starts out as a copy of the first. */
  private readonly splitFrom: Pick<Viewer, 'state' | 'position'> | null;
  private readonly waiters: (() => void)[] = [];

  constructor(
    readonly shared: SharedDocument,
    readonly panel: vscode.WebviewPanel,
    sibling: Viewer | null,
  ) {
    super();
    this.splitFrom = sibling && { state: sibling.state, position: sibling.position };
    const { webview } = panel;
    this.channel = new Channel({
      post: (message) => void webview.postMessage(message),
      onError: logUnexpected,
    });
    this.channel.handle('ready', ({ saved }) => {
      this.restored ??= isRecord(saved) && saved.version === SAVED_VERSION ? usableFields(saved.state) : {};
      this.advance();
    });
    this.channel.handle('command', ({ id }) => shared.app.runFromWebview(this, id));
    this.own(webview.onDidReceiveMessage((message) => this.channel.receive(message)));

    const publishSettings = (): void => this.channel.publish('settings', editorSettings());
    publishSettings();
    this.own(onSettingChange('editor', publishSettings));
    this.own(shared.onOpenChange(() => this.advance()));
    this.own(panel.onDidChangeViewState(() => this.setVisible(panel.visible)));
    this.own(panel.onDidDispose(() => this.dispose()));
    this.setVisible(panel.visible);
    this.advance();

    const dist = vscode.Uri.joinPath(shared.app.context.extensionUri, 'dist');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageHtml(webview, dist);
  }

  /** For a command given while the tab is still loading. Throws if the file cannot be opened. */
  async whenViewer(): Promise<Viewer> {
    for (;;) {
      if (this.signal.aborted) throw cancelled();
      if (this.viewer) return this.viewer;
      if (this.shared.failure) throw this.shared.failure;
      await new Promise<void>((resolve) => this.waiters.push(resolve));
    }
  }

  override dispose(): void {
    this.setVisible(false);
    super.dispose();
    this.viewer = null;
    this.wake();
  }

  private setVisible(visible: boolean): void {
    if (!visible) this.channel.disconnect();
    this.shared.setVisible(this, visible);
  }

  private advance(): void {
    const { app, doc, failure } = this.shared;
    this.channel.publish('failure', failure && describeFailure(failure, this.shared.uri));
    if (doc && this.restored && !this.viewer) {
      const origin = Object.keys(this.restored).length === 0 ? this.splitFrom : null;
      this.viewer = this.own(new Viewer(this, doc, origin?.state ?? this.restored));
      if (origin && !origin.state.follow) this.viewer.restore(origin.position);
      app.attach(this.viewer);
    }
    this.wake();
  }

  private wake(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }
}

function describeFailure(error: ViewerError, uri: vscode.Uri): Failure {
  const { code, message } = error;
  if (publicUrlOf(uri) !== null) return { message, actions: urlFailureActions(error) };
  if (code !== 'unsupported') return { message, actions: [{ label: 'Retry', command: 'hugeFile.retry' }] };
  // The text editor reads virtual file systems, but a folder or a pipe would defeat it too.
  const asText = { label: 'Reopen as Text', command: 'hugeFile.reopenAsText' };
  return { message, actions: uri.scheme === 'file' || uri.scheme.startsWith('huge-file') ? [] : [asText] };
}
