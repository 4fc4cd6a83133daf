/** The line above the rows that names their columns, for the kinds that have any. */
import type { JSX } from 'preact';
import { font } from './font';
import { gutterWidth } from './gutter';
import { viewport } from './instance';

export function Heading(): JSX.Element | null {
  const { heading } = viewport.scroller.kind.value;
  if (!heading) return null;
  const style = { ...font.value.style, marginLeft: `${gutterWidth.value}px` };
  return (
    <div class="rows-heading" style={style} aria-hidden="true">
      <div style={{ marginLeft: `${-Math.round(viewport.scroller.left.value)}px` }}>{heading}</div>
    </div>
  );
}
