import type { Position } from '../../protocol/core';

/** As many as VS Code's own navigation keeps. */
const MAX_ENTRIES = 50;

/** The places that jumps left, as a browser keeps pages. */
export class History {
  private behind: Position[] = [];
  private ahead: Position[] = [];

  get canGoBack(): boolean {
    return this.behind.length > 0;
  }

  get canGoForward(): boolean {
    return this.ahead.length > 0;
  }

  leave(from: Position): void {
    const last = this.behind.at(-1);
    if (last?.top === from.top && last.selection.head === from.selection.head) this.behind.pop();
    this.behind = [...this.behind, from].slice(-MAX_ENTRIES);
    this.ahead = [];
  }

  back(from: Position): Position | undefined {
    if (this.canGoBack) this.ahead.push(from);
    return this.behind.pop();
  }

  forward(from: Position): Position | undefined {
    if (this.canGoForward) this.behind.push(from);
    return this.ahead.pop();
  }

  /** In another order, filter or mode, a place's old top row may be far from its cursor, or below it. */
  forgetScrolling(): void {
    const atCursor = ({ selection }: Position): Position => ({ top: selection.head, selection });
    this.behind = this.behind.map(atCursor);
    this.ahead = this.ahead.map(atCursor);
  }

  clear(): void {
    this.behind = [];
    this.ahead = [];
  }
}
