/** The bars above a viewer's rows, and what the specs of find, the filter and Follow have in common. */
import type { FrameLocator, Locator } from '@playwright/test';
import type { Rows } from './rows';
import type { Workbench } from './workbench';

export class Bars {
  readonly findBox: Locator;
  readonly findCount: Locator;
  /** The marks of find's hits along the scrollbar. */
  readonly findLane: Locator;
  /** What hangs below an input that is wrong. */
  readonly problem: Locator;
  readonly chips: Locator;
  /** The input of the term being written. */
  readonly termBox: Locator;
  readonly filterCount: Locator;
  readonly pins: Locator;
  readonly notices: Locator;
  /** The button that floats over the rows while Follow is paused. */
  readonly resume: Locator;

  constructor(private readonly viewer: FrameLocator) {
    this.findBox = viewer.getByRole('textbox', { name: 'Find', exact: true });
    this.findCount = viewer.locator('.find-count');
    this.findLane = viewer.locator('[data-lane=find] rect');
    this.problem = viewer.locator('.input-problem');
    this.chips = viewer.locator('.chip-label');
    this.termBox = viewer.locator('.term-editor input');
    this.filterCount = viewer.locator('.filter-count');
    this.pins = viewer.locator('.pin-chip');
    this.notices = viewer.locator('.notice-text');
    this.resume = viewer.locator('.resume-follow');
  }

  button(name: string): Locator {
    return this.viewer.getByRole('button', { name, exact: true });
  }
}

/** Writes a file, opens it and gives its rows the focus. */
export async function openText(
  workbench: Workbench,
  content: string | Uint8Array,
): Promise<{ rows: Rows; bars: Bars; path: string }> {
  const path = workbench.write('app.log', content);
  return { rows: await workbench.openRows(path), bars: new Bars(workbench.viewer), path };
}

/** Line `number` of `requests`. Every tenth times out, and every third is a health check. */
export const request = (number: number): string =>
  `request ${number} ${number % 3 === 0 ? '/healthz' : '/orders'} ${number % 10 === 0 ? 'Timeout' : 'ok'}`;

/** So many lines, numbered from `first`. */
export const requests = (count: number, first = 1): string =>
  Array.from({ length: count }, (_, index) => `${request(first + index)}\n`).join('');

/** `(a+)+\1$` never finishes on this. The back-reference keeps it from the automaton, which would. */
export const BACKTRACKING_LINE = `${'a'.repeat(60)}!\n`;
