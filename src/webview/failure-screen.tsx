import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Failure } from '../protocol/core';
import { holdFocus } from './focus';
import { Icon } from './icon';
import { runCommand } from './store';

/** Looks like the placeholder of an editor that could not be opened. */
export function FailureScreen({ failure }: { readonly failure: Failure }): JSX.Element {
  const screen = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holdFocus(() => screen.current?.querySelector('button')?.focus()), []);
  return (
    <div ref={screen} class="failure">
      <Icon name="error" />
      <p role="alert">{failure.message}</p>
      <div class="failure-actions">
        {failure.actions.map(({ label, command }, index) => (
          <button
            key={command}
            class={index === 0 ? 'button' : 'button secondary'}
            onClick={() => runCommand(command)}
          >
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}
