import { computed } from '@preact/signals';
import { pinColor } from '../colors';
import { viewport } from './instance';

const marks = computed(() => viewport.scroller.window.value?.marks);

/** How a `MarkSpan.mark` is drawn. `current` is for the find hit that is selected. */
export function markLook(mark: number, current: boolean): { class: string; style?: Record<string, string> } {
  const style = marks.peek()?.at(mark)?.style ?? 'find';
  if (style === 'find') return { class: current ? 'mark find current' : 'mark find' };
  if (style === 'term') return { class: 'mark term' };
  return { class: 'mark pin', style: { '--pin': pinColor(style) } };
}
