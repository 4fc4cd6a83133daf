/**
 * Keeps the window useful between jumps: rows well beyond both edges of the screen, and none that are out of
 * date. `run` compares what is loaded with what is needed, so it may be called after any change.
 */
import type { Page, Row } from '../../model/rows';
import { reach } from './lines';
import type { PageSource } from './page-source';
import { clamp } from '../../model/numbers';
import { comparePlaces, placeIn } from './place';
import type { Line } from './row-kind';
import { extended, holdsWholeView, isProvisional, outermostRow, trimmed, windowOf } from './row-window';
import type { RowWindow, Side } from './row-window';
import type { Scroller } from './scroller';
import type { Seeker } from './seeker';

/** Lines beyond each edge of the screen: what a held Page Down key covers in half a second of latency. */
const MARGIN = 600;
/** Rows are dropped at this many margins, so that turning back does not read them again at once. */
const KEPT_MARGINS = 3;
/** Rows on each side of the screen when it is read again, as on every key typed into the find box. */
const REREAD_MARGIN = 150;
/** While a thumb is dragged or a log pours in, rows off screen would be thrown away unseen. */
const STREAM_PAUSE_MS = 150;

type Job = Side | 'reread' | 'numbers';

export class Prefetcher {
  private readonly running = new Map<Job, AbortController>();
  /** `PageSource.news` when each job last asked and got less than it wanted. */
  private readonly blockedAt = new Map<Job, number>();
  private numbersArrived = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly source: PageSource,
    private readonly scroller: Scroller,
  ) {}

  /** The window has been replaced by rows that were asked for at `seen`. */
  restart(seen: number): void {
    this.stop();
    this.blockedAt.clear();
    this.blockedAt.set('numbers', seen);
    this.numbersArrived = false;
  }

  run(seeker: Seeker): void {
    const window = seeker.currentWindow();
    const { subject, status } = this.source;
    if (!window || seeker.wanted.value) return this.stop();
    const revised = window.revision !== subject.value?.revision;
    const outgrown = (status.value?.size ?? 0) > window.size && isProvisional(window);
    if (window.rows.length === 0) {
      if (revised || outgrown || !holdsWholeView(window)) seeker.seek({ anchor: 'top' });
      return;
    }
    const again = (): void => this.run(seeker);
    if (revised || outgrown || this.numbersArrived) this.reread(window, again);
    else this.probeLineNumbers(window, again);
    if (revised) return;

    const pause = seeker.streamedAt + STREAM_PAUSE_MS - performance.now();
    clearTimeout(this.timer);
    if (pause > 0) this.timer = setTimeout(again, pause);
    for (const side of ['top', 'bottom'] as const) {
      const short = pause > 0 ? !this.scroller.position.value.settled : !this.lineAtMargin(side, 1);
      const blank = side === 'bottom' && this.scroller.visible.value.length < this.scroller.screen.value;
      if (window[side] !== 'end' && (short || blank)) this.extend(window, side, again);
    }
  }

  private stop(): void {
    for (const abort of this.running.values()) abort.abort();
    this.running.clear();
  }

  /** Runs a job unless it is running or waiting for news. `use` returns false to wait for news. */
  private start(
    job: Job,
    read: (abort: AbortSignal) => Promise<Page | null>,
    use: (page: Page, window: RowWindow, seen: number) => boolean,
    again: () => void,
  ): void {
    const seen = this.source.news.value;
    if (this.running.has(job) || this.blockedAt.get(job) === seen) return;
    const abort = new AbortController();
    this.running.set(job, abort);
    void read(abort.signal).then((page) => {
      if (abort.signal.aborted) return;
      const window = this.scroller.window.value;
      if (!page || !window || !use(page, window, seen)) this.blockedAt.set(job, seen);
      if (this.running.get(job) === abort) this.running.delete(job);
      again();
    });
  }

  /** The line so many margins beyond an edge of the screen, if it is loaded. */
  private lineAtMargin(side: Side, margins: number): Line | undefined {
    const { lines, screen } = this.scroller.extent.value;
    const edge = Math.floor(this.scroller.top.value + (side === 'top' ? 0 : screen));
    return lines[reach(lines, edge, side === 'top' ? -1 : 1, MARGIN * margins, 2 * screen * margins)];
  }

  private extend(from: RowWindow, side: Side, again: () => void): void {
    const edge = outermostRow(from, side);
    if (!edge) return;
    const lines = this.scroller.lines.value.length;
    const count = clamp((MARGIN * from.rows.length) / lines, 2, MARGIN);
    const [above, below] = side === 'top' ? [count, 1] : [0, count + 1];
    this.start(
      side,
      (abort) => this.source.read(edge.offset, above, below, abort),
      (page, window, seen) => {
        if (outermostRow(window, side) !== edge || window.revision !== this.source.subject.value?.revision) {
          return true;
        }
        const grown = extended(window, side, page);
        this.scroller.setWindow(grown);
        this.trim(grown);
        this.blockedAt.set('numbers', Math.min(seen, this.blockedAt.get('numbers') ?? seen));
        return page[side] !== 'pending' && grown.rows.length > window.rows.length;
      },
      again,
    );
  }

  private trim(window: RowWindow): void {
    const first = this.lineAtMargin('top', KEPT_MARGINS)?.row ?? window.rows[0];
    const last = this.lineAtMargin('bottom', KEPT_MARGINS)?.row ?? window.rows[window.rows.length - 1];
    this.scroller.setWindow(trimmed(window, first, last));
  }

  private reread(from: RowWindow, again: () => void): void {
    const { row } = this.scroller.visible.value.at(0) ?? this.scroller.lines.value[0];
    const index = from.rows.indexOf(row);
    const whole = holdsWholeView(from);
    const above = REREAD_MARGIN + (whole ? index : 0);
    const below = REREAD_MARGIN + (whole ? from.rows.length - index : this.scroller.screen.value);
    this.start(
      'reread',
      (abort) => this.source.read(row.offset, above, below, abort),
      (page, _window, seen) => {
        const subject = this.source.subject.value;
        if (!subject || !this.holdsTopRow(page)) return true;
        const window = windowOf(subject, page);
        this.restart(seen);
        this.scroller.setWindow(window);
        if (window.rows.length > 0) this.trim(window);
        return true;
      },
      again,
    );
  }

  /** False when the user has scrolled out of a page while it was on its way. */
  private holdsTopRow({ rows, top, bottom }: Page): boolean {
    const line = this.scroller.visible.value.at(0);
    const [first, last] = [rows.at(0), rows.at(-1)];
    if (!line || !first || !last) return true;
    const place = placeIn(line.row);
    return (
      (top !== 'more' || comparePlaces(placeIn(first), place) <= 0) &&
      (bottom !== 'more' || comparePlaces(place, placeIn(last)) <= 0)
    );
  }

  /** Asks for a single unnumbered row as the count advances. Only when that has a number are all read again. */
  private probeLineNumbers(window: RowWindow, again: () => void): void {
    if (window.view.mode !== 'text') return;
    const unnumbered = (row: Row): boolean => row.line === null;
    const row =
      this.scroller.visible.value.map((line) => line.row).find(unnumbered) ?? window.rows.find(unnumbered);
    if (!row || !this.source.status.value?.lines.scannedBytes) return;
    this.start(
      'numbers',
      (abort) => this.source.read(row.offset, 0, 1, abort),
      (page) => {
        this.numbersArrived = page.rows.some((read) => !unnumbered(read));
        return false;
      },
      again,
    );
  }
}
