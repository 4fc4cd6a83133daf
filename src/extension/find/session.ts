/**
 * One viewer's find. `state.find` is the query being looked for: this keeps a scan of it running, moves the
 * selection between its hits, and tells the find box how things stand.
 */
import { isDeepStrictEqual } from 'node:util';
import type { HitScan } from '../../engine/query/hit-scan';
import { canRun, queryProblem } from '../../engine/query/validate';
import { HitWalk } from '../../engine/view/hit-walk';
import { rangeOf } from '../../model/byte-range';
import { sameQuery, type Hit, type Query } from '../../model/query';
import { RULER_BUCKETS } from '../../protocol/core';
import type { FindStatus } from '../../protocol/search';
import { isBoolean } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import { oneEach } from '../services/lifetime';
import { hint, logUnexpected, reportError } from '../services/notify';
import { setting } from '../services/settings';
import { nearestHit } from './nearest';
import { SeekQueue } from './seek-queue';

/** Shorter than a pause in typing, and longer than the gap between the keys of a word. */
const TYPING_MILLISECONDS = 90;

export const findOf = oneEach((viewer: Viewer) => new FindSession(viewer));

class FindSession {
  private active: { readonly query: Query; readonly rawAnsi: boolean; readonly hits: HitScan } | null = null;
  private current: Hit | null = null;
  private rank: number | null = null;
  private ranking: 'idle' | 'busy' | 'again' = 'idle';
  private allHidden = false;
  /** Where typing began, so that deleting a character goes back to the earlier hit. */
  private typedFrom: number | null = null;
  private typing: { readonly timer: NodeJS.Timeout; readonly run: () => void } | null = null;
  private published: FindStatus | null = null;
  private readonly seeks = new SeekQueue(
    () => this.publish(),
    () => [this.active?.hits, this.viewer.scan].some((scan) => scan?.status().state === 'running'),
  );

  constructor(private readonly viewer: Viewer) {
    let { view } = viewer;
    viewer.onState(() => {
      if (viewer.view !== view) this.forgetOrder();
      view = viewer.view;
      this.followState();
    });
    viewer.own(
      viewer.doc.onChange(({ kind, intact }) => {
        if (!intact || kind === 'reinterpreted') this.current = null;
        this.allHidden = false;
      }),
    );
    viewer.onStatus(() => {
      // Newest first, each appended hit pushes the selected one down.
      if (this.rank === null || view.reversal !== 'none') void this.findRank();
      this.publish();
    });
    viewer.onPosition(() => this.publish());
    viewer.own(() => {
      clearTimeout(this.typing?.timer);
      this.seeks.cancel();
      this.active?.hits.release();
    });
    this.followState();
  }

  /** The hit that the selection is on. */
  get selected(): Hit | null {
    const { from, to } = rangeOf(this.viewer.position.selection);
    return this.current?.offset === from && this.current.end === to ? this.current : null;
  }

  /** Takes what the user has typed and, when they pause, goes to its nearest hit. */
  type(query: Query, cursorOnScreen: boolean): void {
    const { position } = this.viewer;
    const caret = rangeOf(position.selection).from;
    const resumed = cursorOnScreen && this.selected ? this.typedFrom : null;
    const from = resumed ?? (cursorOnScreen ? caret : position.top);
    const run = (): void => {
      this.look(query);
      this.seek((walk) => nearestHit(walk, from), from, resumed === null).catch(reportError);
    };
    this.stopTyping();
    this.typing = { timer: setTimeout(run, TYPING_MILLISECONDS), run };
    this.viewer.update({ findBox: query });
  }

  /** Puts a query in the box and counts its hits, without moving. */
  look(query: Query): void {
    this.stopTyping();
    this.viewer.update({ findBox: query, find: canRun(query) ? query : null });
  }

  /** Selects the next hit down the screen, or up it. */
  async step(up: boolean): Promise<void> {
    if (this.typing) this.typing.run();
    else this.look(this.viewer.state.findBox);
    await this.seek(async (walk) => {
      const { from, to } = rangeOf(this.viewer.position.selection);
      const { selected } = this;
      const hit = await (selected ? walk.after(selected, up) : walk.from(up ? from : to, up));
      if (hit) return hit;
      const wrapped = await walk.first(up);
      if (!wrapped) return null;
      const loops = setting('editor.find.loop', isBoolean);
      if (!loops) hint(up ? 'No more results above' : 'No more results below');
      else hint(up ? 'Find went on from the bottom' : 'Find went on from the top');
      return loops ? wrapped : undefined;
    }, null);
  }

  /** Makes the selection the current hit, if it is one. */
  adoptSelection(): Promise<void> {
    return this.seeks.add(async (signal) => {
      const { from, to } = rangeOf(this.viewer.position.selection);
      const hit = await this.active?.hits.next(from, false, signal);
      if (signal.aborted || hit?.offset !== from || hit.end !== to) return;
      this.current = hit;
      this.rank = this.typedFrom = null;
      await this.findRank();
    });
  }

  /** Ends the scan and the highlights. The box keeps its text. */
  stop(): void {
    this.stopTyping();
    this.viewer.update({ find: null });
  }

  private stopTyping(): void {
    clearTimeout(this.typing?.timer);
    this.typing = null;
  }

  /** `choose` gives null if the view shows no hit at all, and undefined to stay put. */
  private seek(
    choose: (walk: HitWalk) => Promise<Hit | null | undefined>,
    typedFrom: number | null,
    undoable = true,
  ): Promise<void> {
    return this.seeks.add(async (signal) => {
      const walk = this.walk(signal);
      if (!walk) return;
      const hit = await choose(walk);
      if (signal.aborted || hit === undefined) return;
      this.allHidden = hit === null;
      if (!hit) return;
      this.current = hit;
      this.rank = null;
      this.typedFrom = typedFrom;
      if (undoable) this.viewer.history.leave(this.viewer.position);
      const selection = { anchor: hit.offset, head: hit.end };
      this.viewer.reveal({ anchor: hit.offset, place: 'auto', selection });
      await this.findRank();
    });
  }

  private walk(signal: AbortSignal): HitWalk | null {
    const { active, viewer } = this;
    return active && new HitWalk(viewer.doc, viewer.view, active.query, active.hits, signal);
  }

  private followState(): void {
    const { find } = this.viewer.state;
    const wanted = find && canRun(find) ? find : null;
    const { rawAnsi } = this.viewer.view;
    const { active } = this;
    if (
      wanted && active ? !sameQuery(wanted, active.query) || rawAnsi !== active.rawAnsi : wanted || active
    ) {
      this.forgetOrder();
      this.current = null;
      active?.hits.release();
      const from = this.viewer.position.top;
      this.active = wanted && {
        query: wanted,
        rawAnsi,
        hits: this.viewer.doc.search(wanted, { from, rawAnsi }),
      };
    }
    void this.findRank();
    this.publish();
  }

  private forgetOrder(): void {
    this.seeks.cancel();
    this.rank = null;
    this.allHidden = false;
  }

  private async findRank(): Promise<void> {
    const busy = this.ranking !== 'idle';
    this.ranking = 'again';
    if (busy) return;
    while (this.ranking === 'again') {
      this.ranking = 'busy';
      const { current } = this;
      const { view, signal } = this.viewer;
      if (!current) continue;
      const rank = await this.walk(signal)?.rank(current).catch(logUnexpected);
      if (current === this.current && view === this.viewer.view) this.rank = rank ?? this.rank;
    }
    this.ranking = 'idle';
    this.publish();
  }

  private publish(): void {
    const { viewer, active } = this;
    if (viewer.signal.aborted) return;
    const { findBox } = viewer.state;
    viewer.setContext('hasQuery', findBox.pattern !== '');
    const status: FindStatus = {
      problem: findBox.pattern === '' ? null : queryProblem(findBox),
      scan: active?.hits.status() ?? null,
      rank: this.selected && this.rank,
      seeking: this.seeks.busy,
      allHidden: this.allHidden,
    };
    if (isDeepStrictEqual(status, this.published)) return;
    const recounted = !isDeepStrictEqual(status.scan, this.published?.scan);
    this.published = status;
    viewer.publish('findStatus', status);
    viewer.setContext('finding', active !== null);
    if (!recounted) return;
    const color = 'editorOverviewRuler.findMatchForeground';
    viewer.setLane('find', active && { color, side: 'center', density: active.hits.density(RULER_BUCKETS) });
  }
}
