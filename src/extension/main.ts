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

type Commands = readonly { readonly command: string }[];

interface Manifest {
  readonly contributes: {
    readonly commands: Commands;
    readonly menus: { readonly commandPalette: Commands };
  };
}

export function activate(context: vscode.ExtensionContext): void {
  const { commands, menus } = (context.extension.packageJSON as Manifest).contributes;
  // Each registration is a message to the window. The commands that the palette shows only in a viewer follow
  // the activation, one to a turn of the event loop, or all at once if a viewer comes first.
  const waiting = new Set(menus.commandPalette.map(({ command }) => command));
  const register = (id: string): void => {
    waiting.delete(id);
    const run = async (...args: unknown[]): Promise<unknown> => (await app()).run(id, args);
    context.subscriptions.push(vscode.commands.registerCommand(id, run));
  };

  let loading: Promise<App> | undefined;
  const app = (): Promise<App> =>
    (loading ??= import('./app').then(({ App }) => {
      waiting.forEach(register);
      return new App(context);
    }));

  for (const { command } of commands) if (!waiting.has(command)) register(command);
  const trickle = setInterval(() => {
    const [next] = waiting;
    if (next === undefined) clearInterval(trickle);
    else register(next);
  });
  const provider: vscode.CustomReadonlyEditorProvider<SharedDocument> = {
    openCustomDocument: async (uri) => (await app()).openDocument(uri),
    resolveCustomEditor: async (shared, panel) => (await app()).openEditor(shared, panel),
  };
  context.subscriptions.push(
    { dispose: () => clearInterval(trickle) },
    vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider, {
      supportsMultipleEditorsPerDocument: true,
    }),
    watchTextTabs(context.workspaceState, async (tab) => (await app()).takeOver(tab)),
  );
}
