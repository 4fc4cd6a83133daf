/** The page's one viewport, connected to the host. Other features read and steer it through this module. */
import { computed, effect, untracked } from '@preact/signals';
import type { Row } from '../../model/rows';
import type { View } from '../../model/view';
import { onEvent, request } from '../bridge';
import { runCommand } from '../store';
import { byteKind } from './bytes/byte-kind';
import { font } from './font';
import { ViewportModel } from './model';
import { keepPosition } from './persistence';
import type { RowKind } from './row-kind';
import { textKind } from './text/text-kind';
import { cachedStops } from './text/text-rows';

/** In a very narrow editor it is better to scroll sideways than to read a letter on each line. */
const MIN_WRAP_COLUMNS = 10;

const stopsIn = computed(() => cachedStops(font.value));

const wrapWidth = computed((): number | null => {
  const { charWidth } = font.value;
  if (!viewport.wrap.value) return null;
  return (
    Math.max(MIN_WRAP_COLUMNS, Math.floor(viewport.scroller.width.value / charWidth) - 1) * charWidth + 0.5
  );
});

/** Runs in a computed signal: a kind is made anew when any signal read here changes. */
function kindOf(view: View | null): RowKind {
  if (view && view.mode !== 'text') return byteKind(view.mode, view);
  return textKind(stopsIn.value, wrapWidth.value);
}

export const viewport: ViewportModel = new ViewportModel(
  (params, abort) => request('page', params, abort),
  kindOf,
);

/** The row under the caret, while it is loaded. */
export const cursorRow = computed((): Row | null => {
  const index = viewport.cursor.index.value;
  return index < 0 ? null : viewport.scroller.lines.value[index].row;
});

export const ROWS_ID = 'rows';

export function focusRows(): void {
  document.getElementById(ROWS_ID)?.focus({ preventScroll: true });
}

onEvent('presentation', (presentation) => viewport.present(presentation));
onEvent('status', (status) => viewport.setStatus(status));
onEvent('filter', () => viewport.source.news.value++);
let revealed: number | undefined;
onEvent('reveal', (reveal) => {
  revealed = reveal.serial;
  viewport.reveal(reveal);
  if (reveal.focus) focusRows();
});
onEvent('action', (action) => {
  if (action === 'selectAll') viewport.cursor.inTurn(() => viewport.cursor.selectAll());
  focusRows();
});
effect(() => {
  if (!viewport.cursor.isEmpty.value) untracked(() => viewport.pauseFollow());
});
const reportPosition = keepPosition(viewport, () => revealed);

/** Runs a command that acts on the selection, once the keys pressed before have moved it. */
export function runOnSelection(command: string): void {
  viewport.cursor.inTurn(() => {
    reportPosition();
    runCommand(command);
  });
}
