/**
 * Activation registers entry points and nothing more, since it happens in every window. The rest of the
 * extension, and the engine with it, is a second bundle, loaded when a viewer or a command first needs it.
 * What this file imports is built into both, so it must hold no state.
 */
import * as vscode from 'vscode';
import type { App } from './app';
import type { SharedDocument } from './editor/shared-document';
import { VIEW_TYPE } from './opening/tabs';
import { watchTextTabs } from './opening/text-tabs';

interface Manifest {
  readonly contributes: { readonly commands: readonly { readonly command: string }[] };
}

export function activate(context: vscode.ExtensionContext): void {
  let loading: Promise<App> | undefined;
  const app = (): Promise<App> => (loading ??= import('./app').then(({ App }) => new App(context)));

  const provider: vscode.CustomReadonlyEditorProvider<SharedDocument> = {
    openCustomDocument: async (uri) => (await app()).openDocument(uri),
    resolveCustomEditor: async (shared, panel) => (await app()).openEditor(shared, panel),
  };
  const { commands } = (context.extension.packageJSON as Manifest).contributes;
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider, {
      supportsMultipleEditorsPerDocument: true,
    }),
    watchTextTabs(context.workspaceState, async (tab) => (await app()).takeOver(tab)),
    ...commands.map(({ command }) =>
      vscode.commands.registerCommand(command, async (...args: unknown[]) =>
        (await app()).run(command, args),
      ),
    ),
  );
}
