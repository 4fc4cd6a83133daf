/** The Processes panel, beside the rows. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { countOf, formatCount, formatPercent } from '../../model/format';
import { ID_WORDS, type IdList, unlistedText } from '../../model/ids';
import type { IdField } from '../../model/log';
import { onEvent } from '../bridge';
import { IconButton, LinkButton } from '../controls/buttons';
import { InputBox } from '../controls/input-box';
import { ProgressBar } from '../controls/progress-bar';
import { Sash } from '../controls/sash';
import { Icon } from '../icon';
import { runCommand } from '../store';
import { focusRows } from '../viewport/instance';
import { ID_LIST, IdTable } from './id-table';
import { census, field, isOpen, listed, search, wantedField } from './list-model';
import './ids.css';

const TITLES = { pid: 'Processes', thread: 'Threads' };
const MIN_WIDTH = 180;

const width = signal(400);
const wantsFocus = signal(false);
onEvent('focusProcesses', () => (wantsFocus.value = true));

const toggle = (): void => runCommand('hugeFile.toggleProcesses');

function countText(shown: IdField, { matching, total, scan }: IdList): string {
  const { noun, plural } = ID_WORDS[shown];
  const all = countOf(total, noun, plural);
  const found = matching === total ? all : `${formatCount(matching)} of ${all}`;
  if (scan.state === 'done') return found;
  return `${found} in ${formatPercent(scan.scannedBytes, scan.totalBytes)} of the file`;
}

function Contents({ shown }: { readonly shown: IdField }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (wantsFocus.value) input.current?.focus();
    wantsFocus.value = false;
  }, [wantsFocus.value]);
  const list = listed.value?.query.field === shown ? listed.value : null;
  const problem = list && (list.scan.error ?? (list.unlistedLines > 0 ? unlistedText(shown, list) : null));
  const onKey = ({ key }: KeyboardEvent): boolean => {
    if (key === 'ArrowDown' || key === 'Enter') document.getElementById(ID_LIST)?.focus();
    else if (key === 'Escape' && search.value !== '') search.value = '';
    else return false;
    return true;
  };
  return (
    <>
      <InputBox
        value={search.value}
        label={`Search ${ID_WORDS[shown].plural} and names`}
        inputRef={input}
        onInput={(value) => (search.value = value)}
        onKey={onKey}
      />
      <IdTable field={shown} />
      {problem && (
        <p class="id-problem" role="alert">
          <Icon name="warning" />
          {problem}
        </p>
      )}
      <p class="id-count">{list ? countText(shown, list) : 'Counting...'}</p>
    </>
  );
}

export function ProcessesPanel(): JSX.Element | null {
  if (!isOpen.value || !census.value) return null;
  const { fields, scan } = census.value;
  const shown = field.value;
  return (
    <aside
      class="id-panel"
      style={{ width: `${width.value}px` }}
      aria-label="Processes"
      onKeyDown={({ key }) => key === 'Escape' && focusRows()}
    >
      <Sash edge="left" label="Width of the Processes panel" min={MIN_WIDTH} size={width} />
      <div class="id-title">
        {fields.length > 1 ? (
          fields.map((one) => (
            <button
              key={one}
              type="button"
              class="id-tab"
              aria-pressed={one === shown}
              onClick={() => (wantedField.value = one)}
            >
              {TITLES[one]}
            </button>
          ))
        ) : (
          <h2 class="id-tab">{TITLES[shown ?? 'pid']}</h2>
        )}
        <IconButton icon="close" label="Close Panel" onClick={toggle} />
        {scan && <ProgressBar label="Counting processes and threads" scan={scan} />}
      </div>
      {shown ? (
        <Contents shown={shown} />
      ) : (
        <p class="id-empty">
          No PIDs or threads were found in this file.{' '}
          <LinkButton label="Point them out..." onClick={() => runCommand('hugeFile.changeLayout')} />
        </p>
      )}
    </aside>
  );
}

/** For the toolbar, on a file that has ids. */
export function ProcessesButton(): JSX.Element | null {
  if (!isOpen.value && !census.value?.fields.length) return null;
  return <IconButton icon="server-process" label="Processes" pressed={isOpen.value} onClick={toggle} />;
}
