/** What the bytes at the cursor mean as numbers, times and a character. */
import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { rangeOf } from '../../model/byte-range';
import { hexOffset } from '../../model/format';
import { numberReadings, plainReadings, type Reading } from '../../model/inspection';
import { INSPECTOR_PANEL } from '../../protocol/bytes';
import { IconButton } from '../controls/buttons';
import { Pane, type PaneProps } from '../controls/pane';
import { latestAnswer } from '../latest-answer';
import { contentVersion, runCommand, state } from '../store';
import { viewport } from '../viewport/instance';
import './inspector.css';

const isOpen = computed(() => state.value.panels.includes(INSPECTOR_PANEL));
const toggle = (): void => runCommand('hugeFile.toggleInspector');

/** A hit or a selected field is read from its first byte, whichever end has the caret. */
const offset = computed(() => rangeOf(viewport.cursor.selection).from);

const inspected = latestAnswer('inspect', () =>
  isOpen.value && contentVersion.value ? { offset: offset.value } : null,
);

/** In less than this, a panel at the side would cover the characters of a row of 16 bytes. */
const roomy = matchMedia('(min-width: 960px)');
const wantedPlace = signal<PaneProps['place']>(roomy.matches ? 'side' : 'bottom');
roomy.addEventListener('change', () => (wantedPlace.value = roomy.matches ? 'side' : 'bottom'));
const sizes = { side: signal(290), bottom: signal(220) };

function Readings({ title, readings }: { title: string; readings: readonly Reading[] }): JSX.Element {
  return (
    <table class="readings">
      <caption>{title}</caption>
      <tbody>
        {readings.map(({ label, value }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td class={value === null ? 'absent' : undefined}>{value ?? '–'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** It is listed in both places, and shows in the one that suits the editor's width. */
export function Inspector({ place }: Pick<PaneProps, 'place'>): JSX.Element | null {
  if (!isOpen.value || place !== wantedPlace.value) return null;
  const { result, problem } = inspected.value ?? {};
  const subject = result && `at ${hexOffset(result.offset)}`;
  return (
    <Pane place={place} title="Data Inspector" subject={subject} size={sizes[place]} onClose={toggle}>
      <div class="pane-content inspector" tabIndex={0}>
        {problem && <p class="pane-note">{problem}</p>}
        {result && (
          <>
            <Readings title="Byte" readings={plainReadings(result)} />
            <Readings title="Little endian" readings={numberReadings(result.bytes, true)} />
            <Readings title="Big endian" readings={numberReadings(result.bytes, false)} />
          </>
        )}
      </div>
    </Pane>
  );
}

/** For the toolbar. */
export function InspectorButton(): JSX.Element | null {
  if (!isOpen.value && state.value.mode === 'text') return null;
  return <IconButton icon="inspect" label="Data Inspector" pressed={isOpen.value} onClick={toggle} />;
}
