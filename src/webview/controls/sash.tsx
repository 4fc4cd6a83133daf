import type { Signal } from '@preact/signals';
import type { JSX, TargetedKeyboardEvent, TargetedPointerEvent } from 'preact';
import { clamp } from '../../model/numbers';
import { trackDrag } from '../viewport/drag';
import './controls.css';

const KEY_STEP = 20;

export interface SashProps {
  /** Of the pane that holds it, which must be positioned. */
  readonly edge: 'left' | 'top';
  readonly label: string;
  readonly min: number;
  /** The pane's width or height in pixels. Its style sheet sets the most that it can be. */
  readonly size: Signal<number>;
}

/** The edge by which a pane is resized, with the pointer or the arrow keys. */
export function Sash({ edge, label, min, size }: SashProps): JSX.Element {
  const vertical = edge === 'left';
  const along = (event: PointerEvent): number => (vertical ? event.clientX : event.clientY);
  const measure = ({ parentElement: pane }: HTMLElement): number =>
    (vertical ? pane?.offsetWidth : pane?.offsetHeight) ?? size.value;
  const resize = (pixels: number): void => {
    size.value = clamp(Math.round(pixels), min, vertical ? innerWidth : innerHeight);
  };
  const onPointerDown = (down: TargetedPointerEvent<HTMLElement>): void => {
    const start = measure(down.currentTarget);
    down.preventDefault();
    trackDrag(down, (move) => resize(start + along(down) - along(move)));
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLElement>): void => {
    const index = (vertical ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']).indexOf(event.key);
    if (index < 0) return;
    event.preventDefault();
    event.stopPropagation();
    resize(measure(event.currentTarget) + (index === 0 ? KEY_STEP : -KEY_STEP));
  };
  return (
    <div
      class={`sash ${edge}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={vertical ? 'vertical' : 'horizontal'}
      aria-valuenow={size.value}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    />
  );
}
