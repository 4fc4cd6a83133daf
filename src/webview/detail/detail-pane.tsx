/** The record under the cursor, whole and wrapped, below the rows. */
import { computed, signal } from '@preact/signals';
import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { detailParts, type RecordText } from '../../model/detail';
import { countOf, formatCount, formatSize } from '../../model/format';
import { clamp } from '../../model/numbers';
import { DETAIL_PANEL } from '../../protocol/detail';
import { IconButton, LinkButton } from '../controls/buttons';
import { Pane } from '../controls/pane';
import { latestAnswer } from '../latest-answer';
import { contentVersion, IS_MAC, runCommand, state } from '../store';
import { font } from '../viewport/font';
import { cursorRow, viewport } from '../viewport/instance';
import { PartView } from './parts';
import './detail.css';

/** Drawn at a time, so that moving the cursor through huge records stays quick. */
const PARTS_AT_A_TIME = 1000;

const isOpen = computed(() => state.value.mode === 'text' && state.value.panels.includes(DETAIL_PANEL));
const rawAnsi = computed(() => state.value.rawAnsi);
const toggle = (): void => runCommand('hugeFile.toggleDetail');
const height = signal(220);

/** By row, so that moving along one asks nothing. */
const offset = computed(() => cursorRow.value?.offset ?? viewport.cursor.selection.head);
const answer = latestAnswer('record', () =>
  isOpen.value && contentVersion.value ? { offset: offset.value, rawAnsi: rawAnsi.value } : null,
);

const STEPS: Readonly<Record<string, number | undefined>> = {
  ArrowUp: -1,
  ArrowLeft: -1,
  ArrowDown: 1,
  ArrowRight: 1,
};

/** The pane is one stop for Tab, and the arrows go through its fields. */
function stepThroughFields(event: TargetedKeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (!step || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
  const fields = Array.from(event.currentTarget.querySelectorAll<HTMLElement>('.detail-field'));
  const index = fields.findIndex((field) => field === event.target);
  const next = fields.at(clamp(index + step, 0, fields.length - 1));
  // Past the last field, the arrows scroll through the text that follows it.
  if (!next || next === event.target) return;
  event.preventDefault();
  event.stopPropagation();
  next.focus();
}

function RecordView({ record }: { readonly record: RecordText }): JSX.Element {
  const { text, fields, level, whole, shownBytes } = record;
  const [limit, setLimit] = useState(PARTS_AT_A_TIME);
  // A growing file has the same record sent again and again.
  const parts = useMemo(() => detailParts(record), [text, JSON.stringify(fields)]);
  const drawn = useMemo(
    () => parts.slice(0, limit).map((part) => <PartView part={part} level={level} />),
    [parts, limit, level],
  );
  return (
    <div class="pane-content detail" style={font.value.style} tabIndex={0} onKeyDown={stepThroughFields}>
      {!whole && (
        <p class="pane-note">This is {formatSize(shownBytes)} of a record too long to show whole.</p>
      )}
      <div class="detail-text">{drawn}</div>
      {parts.length > limit && (
        <p class="pane-note">
          <LinkButton label="Show more" onClick={() => setLimit(limit * 4)} />
        </p>
      )}
    </div>
  );
}

function subjectOf({ from, to, text }: RecordText): string {
  const lines = text.split('\n').length;
  return `${lines > 1 ? `${countOf(lines, 'line')}, ` : ''}${formatSize(to - from)} at byte ${formatCount(from)}`;
}

export function DetailPane(): JSX.Element | null {
  if (!isOpen.value) return null;
  const { result, problem } = answer.value ?? {};
  const open = (
    <IconButton
      icon="go-to-file"
      label="Open Record in Editor"
      disabled={!result}
      onClick={() => runCommand('hugeFile.openRecordInEditor')}
    />
  );
  return (
    <Pane
      place="bottom"
      title="Detail"
      subject={result ? subjectOf(result) : ''}
      size={height}
      actions={open}
      onClose={toggle}
    >
      {result ? (
        <RecordView key={result.from} record={result} />
      ) : (
        <div class="pane-content">
          <p class="pane-note">{problem ?? (result === null && 'The file has no lines.')}</p>
        </div>
      )}
    </Pane>
  );
}

/** For the toolbar. */
export function DetailButton(): JSX.Element | null {
  if (state.value.mode !== 'text') return null;
  return (
    <IconButton
      icon="layout-panel"
      label="Detail Pane"
      shortcut={IS_MAC ? '⌥Enter' : 'Alt+Enter'}
      pressed={isOpen.value}
      onClick={toggle}
    />
  );
}
