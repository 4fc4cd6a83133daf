/** The rows with their scrollbars, and the keys and pointer that act on them. */
import { effect, signal, untracked } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { holdFocus } from '../focus';
import { IS_MAC, status } from '../store';
import { editorSettings, font } from './font';
import { gutterWidth } from './gutter';
import { cursorRow, focusRows, ROWS_ID, runOnSelection, viewport } from './instance';
import { keyAction } from './keys';
import { pageLines } from './motion';
import { Notices } from './notices';
import { mouseDown, pointerDown } from './pointer';
import { menuContext, Rows } from './rows';
import { HorizontalScrollbar, VerticalScrollbar } from './scrollbars';
import { wheel } from './wheel';
import './viewport.css';

/** The horizontal scrollbar's height. The last line can be scrolled clear of it. */
const BOTTOM_ROOM = 12;

const { scroller, cursor } = viewport;
const box = signal({ width: 0, height: 0 });

effect(() => {
  const { width, height } = box.value;
  const screen = Math.max(1, (height - BOTTOM_ROOM) / font.value.lineHeight);
  const room = Math.max(0, width - gutterWidth.value);
  if (height > 0) untracked(() => viewport.resize(screen, room));
});

function copy(event: Event): void {
  event.preventDefault();
  runOnSelection('hugeFile.copy');
}

function keyDown(event: KeyboardEvent): void {
  const action = keyAction(event, IS_MAC);
  if (event.key === 'Escape' && !cursor.isEmpty.value) cursor.set(cursor.range.value.head);
  if (!action) return;
  // Left to bubble, the key would be passed to the workbench and act twice.
  event.stopPropagation();
  event.preventDefault();
  if (action.type === 'move') cursor.move(action, event.repeat);
  else if (action.type === 'selectAll') cursor.inTurn(() => cursor.selectAll());
  else if (action.type === 'selectLine') cursor.inTurn(() => cursor.expandByLine());
  else if (action.type === 'scroll') {
    scroller.scrollBy(
      (action.backward ? -1 : 1) * (action.by === 'page' ? pageLines(scroller.screen.value) : 1),
    );
  } else copy(event);
}

function connect(rows: HTMLElement): () => void {
  const measure = (): void => {
    const { width, height } = rows.getBoundingClientRect();
    box.value = { width, height };
  };
  const observer = new ResizeObserver(measure);
  observer.observe(rows);
  measure();
  const listening = new AbortController();
  document.addEventListener('copy', (event) => document.activeElement === rows && copy(event), listening);
  const releaseFocus = holdFocus(focusRows);
  return () => {
    releaseFocus();
    observer.disconnect();
    listening.abort();
  };
}

function Grid(): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (element.current ? connect(element.current) : undefined), []);
  const hasSelection = !cursor.isEmpty.value;
  const counted = status.value?.lines.state === 'done' && scroller.view.value?.mode === 'text';
  return (
    <div
      ref={element}
      id={ROWS_ID}
      class={`rows cursor-${editorSettings.value.cursorBlinking}${hasSelection ? ' has-selection' : ''}`}
      style={font.value.style}
      tabIndex={0}
      role="grid"
      aria-label="File contents"
      aria-readonly="true"
      aria-multiselectable="true"
      aria-rowcount={counted ? status.value?.lineCount : -1}
      data-vscode-context={JSON.stringify({
        webviewSection: 'rows',
        hasSelection,
        ...menuContext(cursorRow.value),
      })}
      onKeyDown={keyDown}
      onPointerDown={pointerDown}
      onMouseDown={mouseDown}
    >
      <Rows />
    </div>
  );
}

/** Children are laid over the rows; they place themselves with `position: absolute`. */
export function Viewport({ children }: { readonly children?: ComponentChildren }): JSX.Element {
  const style = { '--line-height': `${font.value.lineHeight}px`, '--gutter-width': `${gutterWidth.value}px` };
  return (
    <div class="viewport" style={style} onWheel={wheel}>
      <Grid />
      <VerticalScrollbar track={box.value.height} />
      <HorizontalScrollbar />
      <Notices />
      {children}
    </div>
  );
}
