/** A part beside or below the rows, with a title, a close button and an edge to resize it by. */
import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { focusRows } from '../viewport/instance';
import { IconButton } from './buttons';
import { Sash } from './sash';
import './pane.css';

const MIN_SIZE = { side: 180, bottom: 70 };

export interface PaneProps {
  readonly place: 'side' | 'bottom';
  readonly title: string;
  /** After the title: what the pane is showing. */
  readonly subject?: string;
  /** Its width at the side, its height at the bottom. */
  readonly size: Signal<number>;
  /** Buttons, before the one that closes it. */
  readonly actions?: ComponentChildren;
  readonly children: ComponentChildren;
  readonly onClose: () => void;
}

export function Pane({ place, title, subject, size, actions, children, onClose }: PaneProps): JSX.Element {
  return (
    <aside
      class={`pane ${place}`}
      style={{ flexBasis: `${size.value}px` }}
      aria-label={title}
      onKeyDown={({ key }) => key === 'Escape' && focusRows()}
    >
      <div class="pane-title">
        <h2>{title}</h2>
        <span class="pane-subject">{subject}</span>
        {actions}
        <IconButton icon="close" label={`Close ${title}`} onClick={onClose} />
      </div>
      {children}
      <Sash
        edge={place === 'side' ? 'left' : 'top'}
        label={`Size of ${title}`}
        min={MIN_SIZE[place]}
        size={size}
      />
    </aside>
  );
}
