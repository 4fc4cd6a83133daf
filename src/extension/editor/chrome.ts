/**
 * The status bar items and context keys of a viewer. There is one status bar and one set of keys for the
 * window, so each viewer only records what it wants, and the active one's wishes are drawn.
 */
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';

export type ContextValue = boolean | string | number;

export interface StatusItem {
  /** For the status bar's own menu, and for screen readers. */
  readonly name: string;
  /** Higher is further left. The cursor is at 90, the line count at 70 and the encoding at 30. */
  readonly priority: number;
  /** May hold `$(icons)`, so pass anything from the file through `plainText`. */
  readonly text: string;
  readonly tooltip?: string;
  readonly command?: string;
  readonly warning?: boolean;
}

/** Puts our items where the text editor has its own, to the left of the notification bell. */
const PRIORITY_BASE = 100;

export class Chrome {
  readonly contexts = new Map<string, ContextValue>([['ready', true]]);
  readonly items = new Map<string, StatusItem>();

  constructor(private readonly onChange: () => void) {}

  setContext(name: string, value: ContextValue): void {
    if (this.contexts.get(name) === value) return;
    this.contexts.set(name, value);
    this.onChange();
  }

  setStatus(id: string, item: StatusItem | null): void {
    if (isDeepStrictEqual(this.items.get(id) ?? null, item)) return;
    if (item) this.items.set(id, item);
    else this.items.delete(id);
    this.onChange();
  }
}

/** Tells the workbench only what differs from last time, since each call crosses to another process. */
export class ChromePainter {
  private contexts = new Map<string, ContextValue>();
  private readonly items = new Map<string, { drawn: StatusItem; widget: vscode.StatusBarItem }>();

  draw(chrome: Chrome | undefined): void {
    const contexts = new Map(chrome?.contexts);
    for (const name of new Set([...this.contexts.keys(), ...contexts.keys()])) {
      if (contexts.get(name) === this.contexts.get(name)) continue;
      void vscode.commands.executeCommand('setContext', `hugeFile.${name}`, contexts.get(name));
    }
    this.contexts = contexts;

    for (const [id, { widget }] of this.items) {
      if (chrome?.items.has(id)) continue;
      widget.dispose();
      this.items.delete(id);
    }
    for (const [id, item] of chrome?.items ?? []) this.drawItem(id, item);
  }

  /** The window is closing, and would refuse to hear of context keys. */
  dispose(): void {
    for (const { widget } of this.items.values()) widget.dispose();
  }

  private drawItem(id: string, item: StatusItem): void {
    const shown = this.items.get(id);
    if (shown?.drawn === item) return;
    const alignment = vscode.StatusBarAlignment.Right;
    const widget =
      shown?.widget ?? vscode.window.createStatusBarItem(id, alignment, PRIORITY_BASE + item.priority);
    widget.name = `Huge File: ${item.name}`;
    widget.text = item.text;
    widget.tooltip = item.tooltip;
    widget.command = item.command;
    widget.backgroundColor = item.warning
      ? new vscode.ThemeColor('statusBarItem.warningBackground')
      : undefined;
    widget.show();
    this.items.set(id, { drawn: item, widget });
  }
}
