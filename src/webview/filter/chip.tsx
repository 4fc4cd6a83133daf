import type { JSX } from 'preact';
import { chipLabel, type Chip } from '../../model/chips';
import { idColor } from '../colors';
import { IconButton } from '../controls/buttons';
import { Icon } from '../icon';

export interface ChipProps {
  readonly chip: Chip;
  readonly onEdit: () => void;
  readonly onToggle: () => void;
  readonly onRemove: () => void;
}

/** One term. It is a single tab stop: Enter edits it, Space switches it and Delete removes it. */
export function ChipView({ chip, onEdit, onToggle, onRemove }: ChipProps): JSX.Element {
  const { term, enabled } = chip;
  const label = chipLabel(chip);
  const actions: Partial<Record<string, () => void>> = {
    Enter: onEdit,
    F2: onEdit,
    ' ': onToggle,
    Delete: onRemove,
    Backspace: onRemove,
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  return (
    <div class={enabled ? 'chip' : 'chip off'}>
      <IconButton
        icon={enabled ? 'pass-filled' : 'circle-large'}
        label={`Switch ${enabled ? 'Off' : 'On'} ${label}`}
        shortcut="Space"
        tabIndex={-1}
        onClick={onToggle}
      />
      <button
        type="button"
        class="chip-label"
        title={`Edit ${label} (Enter)`}
        aria-label={enabled ? label : `${label}, off`}
        aria-description="Enter edits, Space switches on or off, Delete removes"
        onClick={onEdit}
        onKeyDown={onKeyDown}
      >
        {term.type === 'id' && term.ids.length === 1 && (
          <span class="chip-dot" style={{ background: idColor(term.ids[0]) }} />
        )}
        <span class="chip-text">{label}</span>
        {term.type === 'text' && term.query.matchCase && <Icon name="case-sensitive" />}
        {term.type === 'text' && term.query.wholeWord && <Icon name="whole-word" />}
      </button>
      <IconButton icon="close" label={`Remove ${label}`} shortcut="Delete" tabIndex={-1} onClick={onRemove} />
    </div>
  );
}
