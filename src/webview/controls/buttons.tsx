/** The workbench's small buttons, for the toolbar and for panels. */
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../icon';
import './controls.css';

export interface ButtonProps {
  readonly icon?: string;
  /** The name for screen readers, and the tooltip. */
  readonly label: string;
  /** Added to the tooltip, as `F3`. */
  readonly shortcut?: string;
  /** Makes the button a toggle. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly tabIndex?: number;
  /** Shown beside the icon. */
  readonly children?: ComponentChildren;
  readonly onClick: (event: MouseEvent) => void;
}

/** A flat button with an icon, a word or both. As in the workbench, a click does not take the focus. */
export function IconButton(props: ButtonProps): JSX.Element {
  const { icon, label, shortcut, pressed, disabled, tabIndex, children, onClick } = props;
  return (
    <button
      type="button"
      class="icon-button"
      title={shortcut ? `${label} (${shortcut})` : label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      tabIndex={tabIndex}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {children && <span class="icon-button-text">{children}</span>}
    </button>
  );
}

/** An action inside a sentence or a banner. */
export function LinkButton({ label, onClick }: Pick<ButtonProps, 'label' | 'onClick'>): JSX.Element {
  return (
    <button type="button" class="link-button" onClick={onClick}>
      {label}
    </button>
  );
}
