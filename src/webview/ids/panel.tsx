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
import { Pane } from '../controls/pane';
import { ProgressBar } from '../controls/progress-bar';
import { Icon } from '../icon';
import { runCommand } from '../store';
import { ID_LIST, IdTable } from './id-table';
import { census, field, isOpen, listed, listProblem, search, wantedField } from './list-model';
import './ids.css';

const SWITCH_LABELS = { pid: 'PIDs', thread: 'Threads' };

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
  const problem =
    listProblem.value ?? list?.scan.error ?? (list?.unlistedLines ? unlistedText(shown, list) : null);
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
  const fieldSwitch = fields.map((one) => (
    <IconButton
      key={one}
      label={`List ${ID_WORDS[one].plural}`}
      pressed={one === shown}
      onClick={() => (wantedField.value = one)}
    >
      {SWITCH_LABELS[one]}
    </IconButton>
  ));
  return (
    <Pane
      place="side"
      title="Processes"
      size={width}
      actions={fields.length > 1 && fieldSwitch}
      onClose={toggle}
    >
      <div class="id-panel">
        <div class="id-progress">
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
      </div>
    </Pane>
  );
}

/** For the toolbar, on a file that has ids. */
export function ProcessesButton(): JSX.Element | null {
  if (!isOpen.value && !census.value?.fields.length) return null;
  return <IconButton icon="server-process" label="Processes" pressed={isOpen.value} onClick={toggle} />;
}
