import type { JSX } from 'preact';
import { queryLabel } from '../../model/chips';
import { pinColor } from '../colors';
import { IconButton } from '../controls/buttons';
import { Icon } from '../icon';
import { state, update } from '../store';
import { focusRows } from '../viewport/instance';

/** The key to the pinned highlights: each in its colour, with a button that removes it. */
export function PinChips(): JSX.Element {
  const { pins } = state.value;
  return (
    <>
      {pins.map((pin) => {
        const label = queryLabel(pin.query);
        const remove = ({ currentTarget }: MouseEvent): void => {
          if (document.activeElement === currentTarget) focusRows();
          update({ pins: pins.filter((other) => other !== pin) });
        };
        return (
          <div
            key={pin.color}
            class="pin-chip"
            style={{ '--pin': pinColor(pin.color) }}
            title={`Highlight ${label}`}
          >
            <Icon name="pinned" />
            <span class="chip-text">{label}</span>
            <IconButton icon="close" label={`Remove Highlight ${label}`} onClick={remove} />
          </div>
        );
      })}
    </>
  );
}
