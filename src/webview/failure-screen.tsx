import type { JSX } from 'preact';
import type { Failure } from '../protocol/core';
import { Icon } from './icon';
import { runCommand } from './store';

/** Looks like the placeholder of an editor that could not be opened. */
export function FailureScreen({ failure }: { readonly failure: Failure }): JSX.Element {
  return (
    <div class="failure">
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
