/** The row of chips and pinned highlights, with the filter's options and progress. It hides while empty. */
import { computed, signal } from '@preact/signals';
import { createRef, type JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { withChipAt, withoutTerms, type Chip, type ChipSet } from '../../model/chips';
import type { Term, TextTerm } from '../../model/filter';
import { EMPTY_QUERY } from '../../protocol/search';
import { onEvent, request } from '../bridge';
import { IconButton } from '../controls/buttons';
import { PinChips } from '../find/pin-chips';
import { runCommand, state, update } from '../store';
import { focusRows } from '../viewport/instance';
import { ChipView } from './chip';
import { FilterOptions } from './filter-options';
import { TermEditor } from './term-editor';
import './filter.css';

const filter = computed(() => state.value.filter);
/** The text term being written. A new one has no `replaces`. */
const editing = signal<{ readonly term: TextTerm; readonly replaces?: number } | null>(null);
/** The chip that is to have the focus once the bar has been drawn. */
const wantedFocus = signal<number | null>(null);
const bar = createRef<HTMLDivElement>();

const labels = (): HTMLElement[] => [...(bar.current?.querySelectorAll<HTMLElement>('.chip-label') ?? [])];

function addTerm(exclude: boolean): void {
  editing.value = { term: { type: 'text', query: EMPTY_QUERY, exclude } };
}

onEvent('chipAction', (action) => {
  if (action === 'focus' && filter.value.chips.length > 0) wantedFocus.value = 0;
  else addTerm(action === 'hide');
});

function pickerOf(term: Exclude<Term, TextTerm>): string {
  if (term.type === 'id') return term.field === 'pid' ? 'hugeFile.filterByPid' : 'hugeFile.filterByThread';
  return term.type === 'level' ? 'hugeFile.filterByLevel' : 'hugeFile.filterByTimeRange';
}

function edit({ term }: Chip, index: number): void {
  if (term.type === 'text') editing.value = { term, replaces: index };
  else runCommand(pickerOf(term));
}

function closeEditor(): void {
  const index = editing.value?.replaces;
  editing.value = null;
  if (index === undefined) focusRows();
  else wantedFocus.value = index;
}

async function applyTerm(term: TextTerm): Promise<void> {
  const index = editing.value?.replaces ?? filter.value.chips.length;
  await request('update', { filter: withChipAt(filter.value, index, { term, enabled: true }) });
  closeEditor();
}

function toggle(chip: Chip): void {
  const chips = filter.value.chips.map((each) =>
    each === chip ? { ...chip, enabled: !chip.enabled } : each,
  );
  update({ filter: { ...filter.value, chips, suspended: false } });
}

/** The chips are keyed by position, so the focus stays put and falls to the next chip, unless this is the last. */
function remove(chip: Chip, index: number): void {
  const all = labels();
  if (document.activeElement === all.at(-1) && index === all.length - 1) {
    if (index > 0) all[index - 1].focus();
    else focusRows();
  }
  if (editing.value?.replaces !== undefined) editing.value = null;
  update({ filter: withoutTerms(filter.value, (term) => term === chip.term) });
}

function moveFocus(event: KeyboardEvent): void {
  const all = labels();
  const index = all.findIndex((label) => label === event.target);
  const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: all.length - 1 }[event.key];
  if (event.key === 'Escape') focusRows();
  else if (index >= 0 && target !== undefined && !event.altKey) all.at(target % all.length)?.focus();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function Chips({ chips }: ChipSet): JSX.Element {
  const edited = editing.value;
  const editor = edited && (
    <TermEditor
      key={`editor ${edited.replaces} ${edited.term.exclude}`}
      initial={edited.term}
      onApply={applyTerm}
      onCancel={closeEditor}
    />
  );
  return (
    <>
      {chips.map((chip, index) =>
        index === edited?.replaces ? (
          editor
        ) : (
          <ChipView
            key={index}
            chip={chip}
            onEdit={() => edit(chip, index)}
            onToggle={() => toggle(chip)}
            onRemove={() => remove(chip, index)}
          />
        ),
      )}
      {(edited?.replaces ?? Infinity) >= chips.length && editor}
      {!edited && <IconButton icon="add" label="Add Term" onClick={() => addTerm(false)} />}
    </>
  );
}

export function FilterBar(): JSX.Element | null {
  const set = filter.value;
  const wanted = wantedFocus.value;
  useLayoutEffect(() => {
    if (wanted === null) return;
    (labels().at(wanted) ?? labels().at(-1))?.focus();
    wantedFocus.value = null;
  });
  const filtering = state.value.mode === 'text' && (set.chips.length > 0 || editing.value !== null);
  if (!filtering && state.value.pins.length === 0) return null;
  return (
    <div
      ref={bar}
      class={set.suspended ? 'filter-bar suspended' : 'filter-bar'}
      role="group"
      aria-label="Filter"
      onKeyDown={moveFocus}
    >
      {filtering && <Chips {...set} />}
      <PinChips />
      {filtering && set.chips.length > 0 && <FilterOptions />}
    </div>
  );
}
