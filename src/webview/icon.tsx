import type { JSX } from 'preact';

/** A codicon. It is decoration: whatever holds it carries the name for screen readers. */
export function Icon({ name }: { readonly name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}
