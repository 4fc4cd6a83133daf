/** How a feature plugs into the extension. Each one is listed in `features.ts`. */
import type { Choices } from '../engine/text/survey';
import type { App } from './app';
import type { SharedDocument } from './editor/shared-document';
import type { Viewer } from './editor/viewer';

/** The `data-vscode-context` of the element whose context menu ran a command. It is untrusted. */
export type MenuContext = Readonly<Record<string, unknown>>;

/** What a command throws is shown to the user. `args` are those of a keybinding or of `executeCommand`. */
export type ViewerCommand = (viewer: Viewer, args: readonly unknown[], menu: MenuContext | null) => unknown;

export interface Feature {
  /** Commands that act on the active viewer, by id. Each must be in package.json's `contributes.commands`. */
  readonly commands?: Readonly<Record<string, ViewerCommand>>;
  /** Commands that need no open file. */
  readonly globalCommands?: Readonly<Record<string, (app: App, args: readonly unknown[]) => unknown>>;
  /** How to read a file that is about to be opened: what was remembered or set for it. */
  openOptions?(shared: SharedDocument): Choices;
  /** Called for each viewer once its file is open and its saved state is restored. */
  attach?(viewer: Viewer): void;
}
