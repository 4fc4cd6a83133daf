/** Whatever is done to the viewport, and however late its pages come, it ends on the lines that a list would show. */
import { appendFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Document } from '../../src/engine/document';
import { NO_CHIPS, withTerm } from '../../src/model/chips';
import type { ViewerState } from '../../src/protocol/state';
import type { Move } from '../../src/webview/viewport/cursor';
import { useEngine } from '../tools/engine';
import { runs } from '../tools/seed';
import { ViewportRig } from '../tools/viewport-rig';

const { write, using } = useEngine({ blockSize: 4096, pageBudget: 8192 });

const SCREEN = { lines: 20.4, columns: 30 };
const WORDS = ['all', 'even', 'rare', 'never'] as const;
type Word = (typeof WORDS)[number];

function lineText(number: number): string {
  const words = [
    number % 2 === 0 && 'even',
    number % 997 === 0 && 'rare',
    number % 7 === 0 && 'long '.repeat(15),
  ];
  return [`#${number}`, ...words.filter(Boolean), 'all'].join(' ');
}

const linesFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => `${lineText(first + index)}\n`).join('');

/** A user, a growing file, and the naive answer to what should be on screen. */
class Session {
  readonly rig: ViewportRig;
  private word: Word = 'all';

  constructor(
    private readonly doc: Document,
    private readonly path: string,
    private count: number,
    latencyMs: number,
  ) {
    this.rig = new ViewportRig(doc, SCREEN, latencyMs);
  }

  /** The numbers of the view's lines, in its order. */
  get expected(): number[] {
    const all = Array.from({ length: this.count }, (_, index) => index + 1);
    const passing = all.filter((number) => lineText(number).includes(this.word));
    return this.rig.state.reversal === 'none' ? passing : passing.reverse();
  }

  get shown(): number[] {
    const rows = new Set(this.rig.model.scroller.visible.value.map(({ row }) => row));
    return [...rows].map(({ text }) => parseInt(text.slice(1)));
  }

  get caretLine(): number | null | undefined {
    const { scroller, cursor } = this.rig.model;
    return scroller.lines.value[cursor.index.value]?.row.line;
  }

  filter(word: Word): void {
    this.word = word;
    const query = { pattern: word, kind: 'text', matchCase: true, wholeWord: false } as const;
    const filter = word === 'all' ? NO_CHIPS : withTerm(NO_CHIPS, { type: 'text', query, exclude: false });
    this.rig.update({ filter });
  }

  async append(count: number): Promise<void> {
    appendFileSync(this.path, linesFrom(this.count + 1, count));
    this.count += count;
    await this.doc.refresh();
  }

  /** As a rotation does, or an append if there are more lines than before. */
  async rewrite(count: number): Promise<void> {
    writeFileSync(this.path, linesFrom(1, (this.count = count)));
    await this.doc.refresh();
  }

  jump(line: number): void {
    const offset = linesFrom(1, line - 1).length;
    const selection = { anchor: offset, head: offset };
    this.rig.deliver(() => this.rig.model.reveal({ anchor: offset, place: 'auto', selection }));
  }

  /** Waits until nothing is under way and the screen is right, and then until `check` passes too. */
  settled(check?: () => void): Promise<void> {
    const verdict = (): boolean => {
      this.checkScreen();
      check?.();
      return true;
    };
    return expect.poll(verdict, { interval: 5, timeout: 15_000 }).toBe(true);
  }

  private checkScreen(): void {
    const { scroller, seeker, paused } = this.rig.model;
    const { expected, shown } = this;
    expect(this.rig.isQuiet).toBe(true);
    expect(seeker.wanted.value).toBeNull();
    expect(scroller.position.value.settled).toBe(true);
    const first = Math.max(0, expected.indexOf(shown[0]));
    expect(shown).toEqual(expected.slice(first, first + Math.max(1, shown.length)));
    const visible = scroller.visible.value;
    expect(visible.map(({ row }) => row.text)).toEqual(visible.map(({ row }) => lineText(row.line ?? 0)));
    if (visible.length < SCREEN.lines) expect(shown.at(-1)).toBe(expected.at(-1));
    if (this.rig.state.follow && !paused.value && expected.length > 0)
      expect(shown).toContain(Math.max(...expected));
    const loaded = scroller.window.value?.rows.map(({ text }) => parseInt(text.slice(1))) ?? [];
    const from = Math.max(0, expected.indexOf(loaded[0]));
    expect(loaded).toEqual(expected.slice(from, from + loaded.length));
    expect(loaded.length).toBeLessThan(6000);
  }
}

function inSession(
  count: number,
  latencyMs: number,
  use: (session: Session) => Promise<void>,
): Promise<void> {
  const path = write(linesFrom(1, count));
  return using(path, {}, async (doc) => {
    const session = new Session(doc, path, count, latencyMs);
    await session.settled();
    await use(session);
  });
}

const moves = fc.record<Move>({
  motion: fc.oneof(
    fc.constantFrom('top', 'bottom'),
    fc.record({
      by: fc.constantFrom('character', 'word', 'line', 'page', 'lineEdge'),
      backward: fc.boolean(),
    }),
  ),
  select: fc.boolean(),
});
const patches = fc.oneof<fc.Arbitrary<Partial<ViewerState>>[]>(
  fc.record({ reversal: fc.constantFrom('none', 'lines') }),
  fc.record({ wrap: fc.boolean() }),
  fc.record({ follow: fc.boolean() }),
);
const steps = fc.oneof(
  fc.record({ scroll: fc.integer({ min: -1500, max: 1500 }) }),
  fc.record({ drag: fc.array(fc.nat(100), { minLength: 1, maxLength: 6 }) }),
  fc.record({ move: moves }),
  fc.record({ patch: patches }),
  fc.record({ word: fc.constantFrom(...WORDS) }),
  fc.record({ append: fc.constantFrom(1, 30, 1200) }),
  fc.record({ rewrite: fc.constantFrom(0, 40, 5000) }),
  fc.record({ jump: fc.integer({ min: 1, max: 9000 }) }),
  fc.record({ pauseMs: fc.constantFrom(0, 2, 10) }),
);
const counts = fc.constantFrom(0, 5, 300, 9000);
const latencies = fc.constantFrom(0, 3);

test('any mix of scrolling, keys, views and changes to the file ends on a true stretch of the view', () =>
  fc.assert(
    fc.asyncProperty(
      counts,
      latencies,
      fc.array(steps, { maxLength: 14, size: 'max' }),
      (count, latency, script) =>
        inSession(count, latency, async (session) => {
          const { scroller, seeker, cursor, source } = session.rig.model;
          for (const step of script) {
            if ('scroll' in step) scroller.scrollBy(step.scroll);
            else if ('move' in step) cursor.move(step.move);
            else if ('patch' in step) session.rig.update(step.patch);
            else if ('word' in step) session.filter(step.word);
            else if ('append' in step) await session.append(step.append);
            else if ('rewrite' in step) await session.rewrite(step.rewrite);
            else if ('jump' in step) session.jump(step.jump);
            else if ('pauseMs' in step) await sleep(step.pauseMs);
            else {
              const size = source.status.value?.size ?? 0;
              for (const percent of step.drag)
                seeker.seek({ anchor: Math.floor((size * percent) / 100), streaming: true });
            }
          }
          await session.settled();
        }),
    ),
    { ...runs(40), endOnFailure: true },
  ));

test('keys pressed faster than their rows arrive all count', () =>
  inSession(9000, 10, async (session) => {
    const { cursor } = session.rig.model;
    cursor.move({ motion: 'bottom', select: false });
    for (let press = 0; press < 20; press++)
      cursor.move({ motion: { by: 'page', backward: true }, select: false });
    let lineInTurn: unknown;
    cursor.inTurn(() => (lineInTurn = session.caretLine));
    await session.settled(() => expect(lineInTurn).toBe(9000 - 20 * 19));
  }));

test("the caret's line stays where it is on screen through a filter, a reversal and wrapping", () =>
  inSession(9000, 3, async (session) => {
    const { scroller, cursor } = session.rig.model;
    const height = (): number => cursor.index.value - scroller.top.value;
    session.jump(4000);
    await session.settled(() => expect(session.caretLine).toBe(4000));
    const before = height();
    for (const change of [
      () => session.filter('even'),
      () => session.rig.update({ reversal: 'lines' }),
      () => session.rig.update({ wrap: true }),
      () => session.filter('all'),
    ]) {
      change();
      await session.settled(() => expect([session.caretLine, height()]).toEqual([4000, before]));
    }
  }));

test.each(['none', 'lines'] as const)(
  'with Follow paused and the order %s, appends do not move the screen',
  (reversal) =>
    inSession(300, 3, async (session) => {
      const { model } = session.rig;
      session.rig.update({ follow: true, reversal });
      await session.settled();
      model.scroller.scrollBy(reversal === 'none' ? -5 : 5);
      const before = session.shown;
      for (const count of [1, 1200, 9000]) {
        await session.append(count);
        await session.settled(() => expect(session.shown).toEqual(before));
      }
      model.reveal({ anchor: reversal === 'none' ? 'bottom' : 'top', place: 'auto' });
      await session.settled(() => expect(session.shown).toContain(10_501));
    }),
);
