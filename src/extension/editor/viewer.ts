/**
 * An editor whose file is open: what features work with. It holds the state, keeps the view and the filter's
 * scan in step with it, and passes on what features want shown. Its listeners end with it.
 */
import * as vscode from 'vscode';
import type { Document } from '../../engine/document';
import type { FilterScan } from '../../engine/query/filter-scan';
import { refuse } from '../../engine/query/validate';
import type { Row } from '../../model/rows';
import type { ByteRange, View } from '../../model/view';
import type { EventName, Events, RequestName } from '../../protocol';
import { RULER_BUCKETS } from '../../protocol/core';
import type { GutterMark, Position, Presentation, Reveal, RulerLane } from '../../protocol/core';
import { isBoolean } from '../../protocol/shape';
import { INITIAL_STATE, type ViewerState } from '../../protocol/state';
import type { App } from '../app';
import { Lifetime } from '../services/lifetime';
import { setting } from '../services/settings';
import { throttle } from '../services/throttle';
import type { Handler } from './channel';
import { Chrome, type ContextValue, type StatusItem } from './chrome';
import type { Editor } from './editor';
import { History } from './history';
import { present, stateProblem } from './presentation';
import type { SharedDocument } from './shared-document';

/** Often enough to look continuous, and well inside the time in which an appended line must show. */
const STATUS_MILLISECONDS = 80;

export class Viewer extends Lifetime {
  readonly app: App;
  readonly shared: SharedDocument;
  readonly history = new History();
  readonly chrome: Chrome;
  /** As the webview last reported it, or as a `reveal` has since set it. */
  position: Position = { top: 0, selection: { anchor: 0, head: 0 } };
  /** The scan of `view.filter`. */
  scan: FilterScan | null = null;

  private readonly stateChanged = this.own(new vscode.EventEmitter<ViewerState>());
  private readonly positionChanged = this.own(new vscode.EventEmitter<Position>());
  private readonly statusChanged = this.own(new vscode.EventEmitter<void>());
  /** Each of these two passes the previous value. */
  readonly onState = this.stateChanged.event;
  readonly onPosition = this.positionChanged.event;
  /** The document or one of its scans has progressed or changed. Already throttled. */
  readonly onStatus = this.statusChanged.event;

  private presentation: Presentation;
  private reveals = 0;
  private readonly lanes = new Map<string, RulerLane>();
  private readonly gutters = new Map<string, readonly GutterMark[]>();

  constructor(
    readonly editor: Editor,
    readonly doc: Document,
    restored: Partial<ViewerState>,
  ) {
    super();
    this.shared = editor.shared;
    this.app = editor.shared.app;
    this.chrome = new Chrome(() => this.app.drawChrome());
    const initial: ViewerState = {
      ...INITIAL_STATE,
      mode: doc.status().format.binary ? 'hex' : 'text',
      wrap: setting('hugeFile.wordWrap', isBoolean, this.shared.uri),
    };
    const state = { ...initial, ...restored };
    this.presentation = present(stateProblem(state) === null ? state : initial);

    this.handle('update', (patch) => this.update(patch));
    this.handle('position', ({ selection, revealed = this.reveals, ...screen }) => {
      // A report that crossed a later reveal would take the selection back, and F3 would repeat a hit.
      this.moveTo({ ...screen, selection: revealed < this.reveals ? this.position.selection : selection });
    });
    this.handle('page', async ({ anchor, above, below }, signal) => {
      const { view, marks, revision } = this.presentation;
      const request = { view, anchor, above, below, marks: marks.map(({ query }) => query) };
      return { ...(await doc.page(request, signal)), revision };
    });

    const publishSoon = throttle(() => this.publishStatus(), STATUS_MILLISECONDS, this.signal);
    this.own(doc.onStatus(publishSoon));
    this.own(() => this.scan?.release());
    this.show(null);
  }

  get state(): ViewerState {
    return this.presentation.state;
  }

  get view(): View {
    return this.presentation.view;
  }

  /** The cursor's offset, within the file as it is now. */
  get cursor(): number {
    return Math.min(this.position.selection.head, this.doc.status().size);
  }

  /** The bytes between the selection's two ends, within the file as it is now. */
  get selectedRange(): ByteRange {
    const anchor = Math.min(this.position.selection.anchor, this.doc.status().size);
    return { from: Math.min(anchor, this.cursor), to: Math.max(anchor, this.cursor) };
  }

  /** Throws, and changes nothing, if the patch holds a filter that cannot run. */
  update(patch: Partial<ViewerState>): void {
    if (this.signal.aborted) return;
    const previous = this.presentation;
    const state = { ...previous.state, ...patch };
    refuse(stateProblem(state));
    this.presentation = present(state, previous);
    this.show(previous.view);
    this.stateChanged.fire(previous.state);
  }

  /** Scrolls, and perhaps selects, without a step in the history. */
  reveal(target: Reveal): void {
    if (target.selection) this.reveals++;
    this.send('reveal', { ...target, serial: this.reveals });
    const top = typeof target.anchor === 'number' ? target.anchor : this.position.top;
    if (target.selection) this.moveTo({ ...this.position, top, selection: target.selection });
  }

  /** Shows a place as it was, without a step in the history. */
  restore({ top, selection }: Position): void {
    this.reveal({ anchor: top, place: 'top', selection, focus: this.editor.panel.active });
  }

  /** Puts the cursor at `offset`, or selects up to `end`, in a way that "Go Back" can undo. */
  jump(offset: number, end = offset, options: Partial<Pick<Reveal, 'place' | 'focus'>> = {}): void {
    this.history.leave(this.position);
    this.reveal({
      anchor: offset,
      place: 'auto',
      focus: true,
      ...options,
      selection: { anchor: offset, head: end },
    });
  }

  /** The row under the cursor, with its record's fields. Undefined if the view has none there. */
  async cursorRow(): Promise<Row | undefined> {
    const anchor = Math.max(0, Math.min(this.cursor, this.doc.status().size - 1));
    const page = await this.doc.page({ view: this.view, anchor, above: 0, below: 1 }, this.signal);
    return page.rows[page.anchorIndex];
  }

  /** Answers a request of the webview. Its parameters have passed their shape, but are still untrusted. */
  handle<N extends RequestName>(name: N, handler: Handler<N>): void {
    this.editor.channel.handle(name, handler);
  }

  /** Sends a value that holds until the next, and sends it again whenever the webview reloads. */
  publish<N extends EventName>(name: N, value: Events[N]): void {
    this.editor.channel.publish(name, value);
  }

  /** Sends something that happens once. */
  send<N extends EventName>(name: N, value: Events[N]): void {
    this.editor.channel.send(name, value);
  }

  setLane(name: string, lane: RulerLane | null): void {
    if (lane) this.lanes.set(name, lane);
    else if (!this.lanes.delete(name)) return;
    this.publish('ruler', Object.fromEntries(this.lanes));
  }

  setGutter(name: string, marks: readonly GutterMark[]): void {
    this.gutters.set(name, marks);
    this.publish('gutter', Object.fromEntries(this.gutters));
  }

  /** Sets `hugeFile.<name>` for `when` clauses, while this viewer is the active one. */
  setContext(name: string, value: ContextValue): void {
    this.chrome.setContext(name, value);
  }

  /** Shows a status bar item while this viewer is the active one. */
  setStatus(id: string, item: StatusItem | null): void {
    this.chrome.setStatus(id, item);
  }

  private moveTo(position: Position): void {
    const previous = this.position;
    this.position = position;
    this.positionChanged.fire(previous);
  }

  private show(previous: View | null): void {
    const { view } = this;
    if (view.mode === 'text') this.shared.wantLineCount();
    if (view !== previous) this.rescan();
    this.publish('presentation', this.presentation);
    if (view !== previous) this.publishStatus();
  }

  /** The new scan is taken before the old is released, so an equal or narrower filter can use its results. */
  private rescan(): void {
    const { filter, reversal, rawAnsi } = this.view;
    const backward = reversal !== 'none';
    const old = this.scan;
    const from = backward && this.position.top === 0 ? this.doc.status().size : this.position.top;
    this.scan = filter && this.doc.filter(filter, { from, backward, rawAnsi });
    old?.release();
  }

  private publishStatus(): void {
    const { scan } = this;
    this.publish('filter', scan && { status: scan.status(), density: scan.density(RULER_BUCKETS) });
    this.publish('status', this.doc.status());
    this.statusChanged.fire();
  }
}
