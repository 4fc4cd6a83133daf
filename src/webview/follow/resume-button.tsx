import { computed, effect } from '@preact/signals';
import type { JSX } from 'preact';
import { published, send } from '../bridge';
import { Icon } from '../icon';
import { presentation, runCommand, state } from '../store';
import { focusRows, viewport } from '../viewport/instance';
import './follow.css';

const newLines = published('newLines', null);

/** Null until the host can answer. */
const paused = computed(() => presentation.value && state.value.follow && viewport.paused.value);

effect(() => {
  if (paused.value !== null) send('followPaused', { paused: paused.value });
});

function resume(): void {
  runCommand('hugeFile.resumeFollow');
  focusRows();
}

/** While Follow is paused, it floats at the edge where the new lines are. */
export function ResumeButton(): JSX.Element | null {
  if (!paused.value) return null;
  const atTop = presentation.value?.view.reversal !== 'none';
  return (
    <button
      type="button"
      class={`button resume-follow ${atTop ? 'top' : 'bottom'}`}
      title="Resume Follow"
      onClick={resume}
    >
      <Icon name={atTop ? 'arrow-up' : 'arrow-down'} />
      {newLines.value ?? 'Resume Follow'}
    </button>
  );
}
