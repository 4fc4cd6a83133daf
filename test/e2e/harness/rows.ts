/** The rows of a viewer, as the user sees and points at them. */
import type { FrameLocator, Locator } from '@playwright/test';

export class Rows {
  /** The element that takes the keyboard. */
  readonly grid: Locator;
  /** The lines on screen from the top, and up to two just below it. A wrapped row is several. */
  readonly lines: Locator;
  /** The content of each line, without its gutter. */
  readonly texts: Locator;
  /** The line numbers or offsets in the gutter. */
  readonly labels: Locator;
  readonly cursorText: Locator;
  readonly cursorLabel: Locator;
  /** The selected pieces of text. */
  readonly selected: Locator;
  /** The pieces highlighted by find, the current hit's among them, and those highlighted by pins. */
  readonly hits: Locator;
  readonly currentHit: Locator;
  readonly pins: Locator;
  /** What is shown in the place of rows. */
  readonly emptyMessage: Locator;
  /** What a screen reader is told after a key. */
  readonly spoken: Locator;
  readonly scrollbar: Locator;
  readonly thumb: Locator;

  constructor(private readonly viewer: FrameLocator) {
    this.grid = viewer.locator('#rows');
    this.lines = this.grid.locator('.line');
    this.texts = this.grid.locator('.cell');
    this.labels = this.grid.locator('.label');
    this.cursorText = this.grid.locator('.line.current .cell').first();
    this.cursorLabel = this.grid.locator('.line.current .label');
    this.selected = this.grid.locator('.selected:not(.line-ending)');
    this.hits = this.grid.locator('.mark.find');
    this.currentHit = this.grid.locator('.mark.current');
    this.pins = this.grid.locator('.mark.pin');
    this.emptyMessage = viewer.locator('.viewport-empty');
    this.spoken = viewer.locator('.viewport [aria-live=assertive]');
    this.scrollbar = viewer.locator('.scrollbar.vertical');
    this.thumb = this.scrollbar.locator('.thumb');
  }

  /** The first line whose content has this text. */
  line(text: string | RegExp): Locator {
    return this.lines.filter({ has: this.viewer.locator('.cell', { hasText: text }) }).first();
  }

  /** The number of the line at the top of the screen. */
  async topLine(): Promise<number> {
    return Number((await this.labels.first().innerText()).replaceAll(',', ''));
  }

  /** The page coordinates of the caret position just before `text`, or `skip` characters into it. */
  async pointAt(text: string, skip = 0): Promise<{ x: number; y: number }> {
    const cell = this.line(text).locator('.cell');
    const within = await cell.evaluate(
      (element, wanted) => {
        let index = (element.textContent ?? '').indexOf(wanted.text) + wanted.skip;
        const walker = element.ownerDocument.createTreeWalker(element, 4 /* text nodes */);
        let node = walker.nextNode();
        for (; node && index >= (node.textContent ?? '').length; node = walker.nextNode()) {
          index -= (node.textContent ?? '').length;
        }
        const range = element.ownerDocument.createRange();
        if (node) range.setStart(node, index);
        const x = node
          ? range.getBoundingClientRect().left
          : element.firstElementChild?.getBoundingClientRect().right;
        return (x ?? 0) - element.getBoundingClientRect().left;
      },
      { text, skip },
    );
    const box = await cell.boundingBox();
    if (!box) throw new Error(`"${text}" is not on screen.`);
    return { x: box.x + within + 1, y: box.y + box.height / 2 };
  }

  /** Clicks just before a text. Two clicks select its first word; the right button opens the menu. */
  async click(text: string, options: { button?: 'left' | 'right'; clickCount?: number } = {}): Promise<void> {
    const { x, y } = await this.pointAt(text);
    await this.grid.page().mouse.click(x, y, options);
  }

  /** Holds back all that the host sends to this page, in order. */
  async addLatency(milliseconds: number): Promise<void> {
    await this.grid.evaluate((_, delay) => {
      // The frame around the page delivers by this method. A listener could not get ahead of the page's own.
      const deliver = window.postMessage.bind(window);
      window.postMessage = (data: unknown) => void setTimeout(() => deliver(data, '*'), delay);
    }, milliseconds);
  }
}
