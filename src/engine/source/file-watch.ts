// Polling is what notices changes everywhere: shares and container mounts send no events. Events only make
// it quicker.
import { type FSWatcher, watch } from 'node:fs';

/** One `stat` each. The active pace puts a new line on screen within 200 ms without any event. */
const POLL_MS = { active: 100, background: 2000 };

export class FileWatch {
  private readonly timer: NodeJS.Timeout;
  private events: FSWatcher | null = null;

  constructor(
    private readonly path: string,
    private readonly mode: 'active' | 'background',
    private readonly suspect: () => void,
  ) {
    this.timer = setInterval(suspect, POLL_MS[mode]);
    this.rearm();
  }

  /** Events come from a file, not from its name, so call this when another file has taken the name. */
  rearm(): void {
    this.events?.close();
    this.events = null;
    // On Windows a watch holds the folder open, which would stop it being renamed or deleted.
    if (this.mode !== 'active' || process.platform === 'win32') return;
    try {
      this.events = watch(this.path, this.suspect).on('error', this.suspect);
    } catch {
      // The file is gone or the system is out of watches; polling covers both.
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.events?.close();
  }
}
