// As much of the `vscode` module as the extension calls, for tests that decide when a dialog is answered.
// The suites that run in VS Code itself cannot hold one open while the file or the tab changes.
import { vi } from 'vitest';
import { contributions } from './manifest';

const ignored = () => ({ dispose() {}, show() {} });

export class EventEmitter<T> {
  private readonly listeners = new Set<(value: T) => void>();
  readonly event = (listener: (value: T) => void) => {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  };
  fire(value: T): void {
    for (const listener of [...this.listeners]) listener(value);
  }
  dispose(): void {
    this.listeners.clear();
  }
}

export class Uri {
  readonly scheme: string = 'file';
  readonly authority: string = '';
  readonly path: string = '';
  readonly query: string = '';

  static from = (parts: Partial<Uri>): Uri => Object.assign(new Uri(), parts);
  static file = (path: string): Uri => Uri.from({ path });
  static joinPath = (base: Uri, name: string): Uri => base.with({ path: `${base.path}/${name}` });
  get fsPath(): string {
    return this.path;
  }
  with(change: Partial<Uri>): Uri {
    return Uri.from({ ...this, ...change });
  }
  toString(): string {
    return `${this.scheme}://${this.authority}${this.path}?${this.query}`;
  }
}

export class ThemeIcon {}
export class ThemeColor {}
export const StatusBarAlignment = {};
export const ProgressLocation = {};
export const commands = { executeCommand: vi.fn() };

export const workspace = {
  getConfiguration: () => ({
    get: () => undefined,
    inspect: (name: string) => ({ defaultValue: contributions.configuration.properties[name]?.default }),
  }),
  onDidChangeConfiguration: ignored,
};

export const window = {
  showInformationMessage: vi.fn(),
  showErrorMessage: vi.fn(),
  showInputBox: vi.fn(),
  showQuickPick: vi.fn(),
  showSaveDialog: vi.fn(),
  showOpenDialog: vi.fn(),
  setStatusBarMessage: vi.fn(),
  withProgress: vi.fn(),
  createStatusBarItem: ignored,
  createOutputChannel: () => ({ info() {}, warn() {}, error: console.error }),
  onDidChangeWindowState: ignored,
};
