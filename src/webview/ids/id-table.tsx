/** The panel's table. Only the rows on screen exist. */
import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { chosenIds, hidingId, keepingIds } from '../../model/id-chips';
import { ID_WORDS, type IdOrder } from '../../model/ids';
import type { IdField } from '../../model/log';
import { clamp } from '../../model/numbers';
import { Icon } from '../icon';
import { state, update } from '../store';
import { goToId, IdRow, ROW_HEIGHT, rowId } from './id-row';
import { census, listed, search, sortBy, sorting, visible } from './list-model';

export const ID_LIST = 'id-list';

/** Shows only this id, or all again if it was the only one. With `alongside`, adds it to those shown or takes it out. */
function choose(field: IdField, id: string, alongside: boolean): void {
  const { filter } = state.value;
  const kept = filter.suspended ? [] : chosenIds(filter, field);
  const others = kept.filter((other) => other !== id);
  const removes = kept.includes(id) && (alongside || others.length === 0);
  update({
    mode: 'text',
    filter: keepingIds(filter, field, removes ? others : [...(alongside ? kept : []), id]),
  });
}

interface SortButtonProps {
  readonly order: IdOrder;
  readonly text: string;
  readonly title: string;
}

function SortButton({ order, text, title }: SortButtonProps): JSX.Element {
  const { order: current, descending } = sorting.value;
  return (
    <button
      type="button"
      title={`Sort by ${title}`}
      aria-pressed={order === current}
      onClick={() => sortBy(order)}
    >
      {text}
      {order === current && <Icon name={descending ? 'chevron-down' : 'chevron-up'} />}
    </button>
  );
}

function Header({ field, named }: { readonly field: IdField; readonly named: boolean }): JSX.Element {
  const { order, descending } = sorting.value;
  const cell = (name: string, buttons: SortButtonProps[]): JSX.Element => (
    <div
      class={name}
      role="columnheader"
      aria-sort={
        buttons.some((button) => button.order === order) ? (descending ? 'descending' : 'ascending') : 'none'
      }
    >
      {buttons.map((button) => (
        <SortButton key={button.order} {...button} />
      ))}
    </div>
  );
  const { label, noun } = ID_WORDS[field];
  const name: SortButtonProps[] =
    named || order === 'name' ? [{ order: 'name', text: 'Name', title: 'name' }] : [];
  return (
    <div class="id-header" role="row" aria-rowindex={1}>
      {cell('id-label', [{ order: 'id', text: label, title: noun }, ...name])}
      {cell('id-lines', [{ order: 'lines', text: 'Lines', title: 'lines' }])}
      {census.value?.hasLevels && cell('id-errors', [{ order: 'errors', text: 'Errors', title: 'errors' }])}
      {cell('id-activity', [
        { order: 'first', text: 'First', title: 'first line' },
        { order: 'last', text: 'Last', title: 'last line' },
      ])}
    </div>
  );
}

export function IdTable({ field }: { readonly field: IdField }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [focus, setFocus] = useState(0);
  const list = listed.value?.query.field === field ? listed.value : null;
  const { ids = [], matching = 0 } = list ?? {};
  const start = list?.query.start ?? 0;
  const { first, count } = visible.value;

  const measure = (): void => {
    if (!element.current) return;
    const { scrollTop, clientHeight } = element.current;
    visible.value = {
      first: Math.floor(scrollTop / ROW_HEIGHT),
      count: Math.ceil(clientHeight / ROW_HEIGHT) + 1,
    };
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    setFocus(0);
    element.current?.scrollTo({ top: 0 });
  }, [field, search.value, sorting.value]);

  const moveTo = (index: number, box: HTMLElement): void => {
    const row = clamp(index, 0, Math.max(0, matching - 1));
    setFocus(row);
    box.scrollTop = Math.min(
      row * ROW_HEIGHT,
      Math.max(box.scrollTop, (row + 1) * ROW_HEIGHT - box.clientHeight),
    );
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLElement>): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.max(1, count - 2);
    const moves: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: matching,
      Home: -matching,
    };
    const move = moves[event.key];
    const summary = focus >= start ? ids.at(focus - start) : undefined;
    if (move !== undefined) moveTo(focus + move, event.currentTarget);
    else if (!summary) return;
    else if (event.key === 'Enter' && event.shiftKey) goToId(field, summary.id, 0);
    else if (event.key === 'Enter' || event.key === ' ') choose(field, summary.id, event.key === ' ');
    else if (event.key === 'Delete')
      update({ mode: 'text', filter: hidingId(state.value.filter, field, summary.id) });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const { filter } = state.value;
  const [kept, hidden] = [false, true].map(
    (exclude) => new Set(filter.suspended ? [] : chosenIds(filter, field, exclude)),
  );
  const from = Math.max(first, start);
  return (
    <div
      class="id-table"
      role="grid"
      aria-label={ID_WORDS[field].plural}
      aria-rowcount={matching + 1}
      aria-multiselectable="true"
    >
      <Header field={field} named={ids.some(({ name }) => name !== null)} />
      <div
        ref={element}
        id={ID_LIST}
        role="rowgroup"
        tabIndex={0}
        aria-activedescendant={matching > 0 ? rowId(focus) : undefined}
        onScroll={measure}
        onKeyDown={onKeyDown}
      >
        <div class="id-rows" style={{ height: `${matching * ROW_HEIGHT}px` }}>
          {ids.slice(from - start, Math.max(0, first + count - start)).map((summary, at) => (
            <IdRow
              key={summary.id}
              field={field}
              summary={summary}
              index={from + at}
              mark={kept.has(summary.id) ? 'kept' : hidden.has(summary.id) ? 'hidden' : null}
              focused={from + at === focus}
              onClick={(event) => {
                setFocus(from + at);
                choose(field, summary.id, event.ctrlKey || event.metaKey);
              }}
            />
          ))}
        </div>
      </div>
    </div>
  );
}
