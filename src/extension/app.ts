/** What one window's viewers have in common: the engine, the memory, the features and the active editor. */
import { join } from 'node:path';
import * as vscode from 'vscode';
import { Engine } from '../engine/engine';
import { ViewerError } from '../engine/errors';
import type { Choices } from '../engine/text/survey';
import { isRecord } from '../protocol/shape';
import { ChromePainter } from './editor/chrome';
import { Editor } from './editor/editor';
import { SharedDocument } from './editor/shared-document';
import type { Viewer } from './editor/viewer';
import type { MenuContext } from './feature';
import { FEATURES } from './features';
import { VIEW_TYPE } from './opening/tabs';
import { takeOver } from './opening/takeover';
import type { LargeTab } from './opening/text-tabs';
import { Memory } from './services/memory';
import { reportError } from './services/notify';
import { provideCache } from './sources/cache';

export class App {
  readonly engine: Engine;
  readonly memory: Memory;
  /** In the order in which they were last active. */
  readonly editors = new Set<Editor>();
  private readonly painter = new ChromePainter();
  private readonly commands = new Map(FEATURES.flatMap(({ commands }) => Object.entries(commands ?? {})));
  private readonly globalCommands = new Map(
    FEATURES.flatMap(({ globalCommands }) => Object.entries(globalCommands ?? {})),
  );

  constructor(readonly context: vscode.ExtensionContext) {
    this.engine = new Engine({
      distDir: join(context.extensionPath, 'dist'),
    });
    this.memory = new Memory(context.globalState);
    context.subscriptions.push(this.painter, provideCache(this));
  }

  get activeEditor(): Editor | undefined {
    return [...this.editors].find(({ panel, signal }) => !signal.aborted && panel.active);
  }

  requireEditor(): Editor {
    const editor = this.activeEditor;
    if (!editor) throw new ViewerError('input', 'Open a file in Huge File Viewer first.');
    return editor;
  }

  /** Returns at once. The editor shows how the opening went. */
  openDocument(uri: vscode.Uri): SharedDocument {
    const shared = new SharedDocument(this, uri);
    shared.retry().catch(reportError);
    return shared;
  }

  openEditor(shared: SharedDocument, panel: vscode.WebviewPanel): void {
    const sibling = [...this.editors].findLast((other) => other.shared === shared);
    const editor = new Editor(shared, panel, sibling?.viewer ?? null);
    this.editors.add(editor);
    editor.own(
      panel.onDidChangeViewState(() => {
        if (panel.active && this.editors.delete(editor)) this.editors.add(editor);
        this.drawChrome();
      }),
    );
    editor.own(() => {
      this.editors.delete(editor);
      this.drawChrome();
    });
  }

  takeOver(tab: LargeTab): void {
    takeOver(this.context.workspaceState, tab).catch(reportError);
  }

  openOptions(shared: SharedDocument): Choices {
    return FEATURES.reduce<Choices>(
      (options, feature) => ({ ...options, ...feature.openOptions?.(shared) }),
      {},
    );
  }

  /** A fault in one feature leaves the file readable. */
  attach(viewer: Viewer): void {
    for (const feature of FEATURES) {
      try {
        feature.attach?.(viewer);
      } catch (error) {
        reportError(error);
      }
    }
    this.drawChrome();
  }

  drawChrome(): void {
    this.painter.draw(this.activeEditor?.viewer?.chrome);
  }

  /** Runs a command, on the active editor if it needs one, and shows any failure. */
  async run(id: string, args: readonly unknown[], editor?: Editor): Promise<unknown> {
    try {
      const [first] = args;
      const menu: MenuContext | null = isRecord(first) && first.webview === VIEW_TYPE ? first : null;
      const command = this.commands.get(id);
      if (!command) return await this.globalCommand(id)(this, menu ? [] : args);
      const target = editor ?? this.requireEditor();
      // Without a wait, a command starts before whatever the webview sent after it.
      const viewer = target.viewer ?? (await target.whenViewer());
      // The editor's title bar passes the file's URI, which is no argument of ours.
      return await command(viewer, menu || first instanceof vscode.Uri ? [] : args, menu);
    } catch (error) {
      reportError(error);
      return undefined;
    }
  }

  /** A webview may run this extension's commands and no others, and gives them no arguments. */
  async runFromWebview(editor: Editor, id: string): Promise<void> {
    if (!this.commands.has(id)) this.globalCommand(id);
    await this.run(id, [], editor);
  }

  private globalCommand(id: string): (app: App, args: readonly unknown[]) => unknown {
    const command = this.globalCommands.get(id);
    if (!command) throw new ViewerError('input', 'There is no such command.');
    return command;
  }
}
