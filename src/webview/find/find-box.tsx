/**
 * The find box. Its text lives here and is only reported to the host: an echo over a slow connection would
 * undo what had been typed since.
 */
import { effect, signal } from '@preact/signals';
import { createRef, type JSX } from 'preact';
import type { Query } from '../../model/query';
import { STALLED } from '../../model/status';
import { EMPTY_QUERY } from '../../protocol/search';
import { onEvent, published, request } from '../bridge';
import { IconButton } from '../controls/buttons';
import { ProgressBar } from '../controls/progress-bar';
import { IS_MAC, presentation, runCommand, state } from '../store';
import { focusRows, ROWS_ID, runOnSelection, viewport } from '../viewport/instance';
import { countText } from './count-text';
import { HistoryCursor } from './history-cursor';
import { isLetter, QueryInput } from './query-input';
import './find.css';

const status = published('findStatus', {
  problem: null,
  scan: null,
  rank: null,
  seeking: false,
  allHidden: false,
});
const history = published('findHistory', []);
const historyCursor = new HistoryCursor();

const input = createRef<HTMLInputElement>();
const draft = signal(EMPTY_QUERY);
/** Edits that the host has yet to answer. What it says of the box meanwhile is older than they are. */
let editsUnderWay = 0;

function focusBox(): void {
  input.current?.focus();
  input.current?.select();
}

function change(query: Query): void {
  draft.value = query;
  const { scroller, cursor } = viewport;
  const cursorOnScreen = cursor.index.value >= 0 && scroller.isOnScreen(cursor.index.value);
  const answered = (): void => void editsUnderWay--;
  editsUnderWay++;
  request('find', { query, cursorOnScreen }).then(answered, answered);
}

/** The host empties the box. Until it has, the next term is typed over the old one. */
function moveToFilter(hide: boolean): void {
  runCommand(hide ? 'hugeFile.hideFindMatches' : 'hugeFile.keepFindMatches');
  if (document.activeElement === input.current) input.current?.select();
}

function takeKey({ key, altKey, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (key === 'ArrowDown' && (IS_MAC ? metaKey : ctrlKey)) focusRows();
  else if (ctrlKey || metaKey) return false;
  else if (key === 'Enter' && altKey) moveToFilter(shiftKey);
  else if (key === 'Enter') runCommand(shiftKey ? 'hugeFile.findPrevious' : 'hugeFile.findNext');
  else if (key === 'Escape') {
    runCommand('hugeFile.stopFind');
    focusRows();
  } else if ((key === 'ArrowUp' || key === 'ArrowDown') && !shiftKey) {
    const pattern = historyCursor.step(history.value, draft.value.pattern, key === 'ArrowUp');
    if (pattern !== draft.value.pattern) change({ ...draft.value, pattern });
  } else return false;
  return true;
}

effect(function (this: { dispose(): void }) {
  if (!presentation.value) return;
  if (draft.peek() === EMPTY_QUERY) draft.value = presentation.value.state.findBox;
  this.dispose();
});

onEvent('findBox', ({ query, focus }) => {
  if (editsUnderWay > 0) return;
  draft.value = query;
  // The text must be in the input before it can be selected.
  if (input.current) input.current.value = query.pattern;
  if (focus) focusBox();
});

function takePageKey(event: KeyboardEvent): void {
  const { key, altKey, shiftKey, ctrlKey, metaKey, target } = event;
  // By way of the workbench, the command would come back too late for the letters that follow it.
  if (isLetter(event, 'F') && ctrlKey !== IS_MAC && metaKey === IS_MAC && !altKey && !shiftKey) {
    event.preventDefault();
    event.stopPropagation();
    runOnSelection('hugeFile.find');
    focusBox();
  }
  // The workbench would run the command and open its Run menu as well.
  if (isLetter(event, 'R') && altKey && !IS_MAC && !ctrlKey && !metaKey && !shiftKey) {
    event.preventDefault();
    event.stopPropagation();
    runCommand('hugeFile.toggleFindRegex');
  }
  const inRows = target instanceof HTMLElement && target.id === ROWS_ID;
  if (key === 'Escape' && inRows && state.value.find) runCommand('hugeFile.stopFind');
}

document.addEventListener('keydown', takePageKey);

export function FindBox(): JSX.Element {
  const query = draft.value;
  const { problem, scan, seeking } = status.value;
  const view = presentation.value?.view;
  const partial = !!view && (view.filter !== null || view.floor > 0);
  const { text, tone } = countText(status.value, partial);
  const running = scan?.state === 'running';
  const idle = query.pattern === '' || problem !== null;
  const explanation = scan?.stalled ? STALLED : undefined;
  return (
    <div class="find-bar" role="search">
      <QueryInput
        query={query}
        label="Find"
        placeholder={
          query.kind === 'bytes'
            ? 'Find bytes: 1F 8B ?? 00'
            : history.value.length > 0
              ? 'Find (⇅ for history)'
              : 'Find'
        }
        problem={problem ?? scan?.error ?? explanation}
        problemSeverity={explanation && 'warning'}
        offersBytes={state.value.mode !== 'text' || query.kind === 'bytes'}
        inputRef={input}
        onChange={change}
        onKey={takeKey}
      >
        {scan && <ProgressBar label="Counting results" scan={scan} />}
      </QueryInput>
      <span
        class={`find-count ${tone}`}
        role="status"
        aria-busy={running || seeking}
        title={
          scan && partial
            ? 'Results in the whole file. Next and Previous skip those that the view hides.'
            : undefined
        }
      >
        {text}
      </span>
      {running && (
        <IconButton
          icon="search-stop"
          label="Cancel Find"
          shortcut="Escape"
          onClick={() => runCommand('hugeFile.stopFind')}
        />
      )}
      <IconButton
        icon="arrow-up"
        label="Previous Match"
        shortcut="Shift+Enter"
        disabled={idle}
        onClick={() => runCommand('hugeFile.findPrevious')}
      />
      <IconButton
        icon="arrow-down"
        label="Next Match"
        shortcut="Enter"
        disabled={idle}
        onClick={() => runCommand('hugeFile.findNext')}
      />
      {state.value.mode === 'text' && (
        <IconButton
          icon="filter"
          label="Filter to Matching Lines"
          shortcut={IS_MAC ? '⌥Enter' : 'Alt+Enter'}
          disabled={problem !== null || query.kind === 'bytes'}
          onClick={({ shiftKey }) => moveToFilter(shiftKey)}
        >
          Filter
        </IconButton>
      )}
    </div>
  );
}
