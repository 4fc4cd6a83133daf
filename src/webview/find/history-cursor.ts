/** Walks through earlier searches as a shell does. What was being typed is kept, below the newest. */
export class HistoryCursor {
  private walk: { readonly entries: readonly string[]; index: number } | null = null;

  /** The text to show one step older or newer than `typed`. */
  step(history: readonly string[], typed: string, older: boolean): string {
    if (this.walk?.entries[this.walk.index] !== typed) {
      const entries = [...history.filter((entry) => entry !== typed), typed];
      this.walk = { entries, index: entries.length - 1 };
    }
    const { entries, index } = this.walk;
    this.walk.index = Math.max(0, Math.min(entries.length - 1, index + (older ? -1 : 1)));
    return entries[this.walk.index];
  }
}
