import type { JSX, TargetedMouseEvent } from 'preact';
import { countOf, formatCount } from '../../model/format';
import { ID_WORDS, type IdSummary, lifetimeText } from '../../model/ids';
import type { IdField } from '../../model/log';
import { send } from '../bridge';
import { idColor } from '../colors';
import { status } from '../store';
import { ACTIVITY_PARTS, census } from './list-model';

export const ROW_HEIGHT = 22;
/** The height of a part of the strip in which the id occurs at all, so that one line can be seen. */
const LEAST_BAR = 0.5;

export const rowId = (index: number): string => `id-row-${index}`;

export function goToId(field: IdField, id: string, offset: number): void {
  send('goToId', { field, id, offset });
}

function Activity({ field, summary }: Pick<IdRowProps, 'field' | 'summary'>): JSX.Element {
  const bars = summary.activity.map((share, part) =>
    share === 0 ? '' : `M${part} 1v-${(LEAST_BAR + (1 - LEAST_BAR) * share).toFixed(2)}h1V1z`,
  );
  const onClick = (event: TargetedMouseEvent<HTMLElement>): void => {
    event.stopPropagation();
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const share = Math.max(0, (event.clientX - left) / width);
    goToId(field, summary.id, Math.floor(share * (status.value?.size ?? 0)));
  };
  return (
    <div
      class="id-activity"
      role="gridcell"
      title="Where in the file it is active. Click to go there."
      onClick={onClick}
    >
      <svg viewBox={`0 0 ${ACTIVITY_PARTS} 1`} preserveAspectRatio="none" aria-hidden="true">
        <path d={bars.join('')} />
      </svg>
    </div>
  );
}

interface IdRowProps {
  readonly field: IdField;
  readonly summary: IdSummary;
  readonly index: number;
  readonly mark: 'kept' | 'hidden' | null;
  readonly focused: boolean;
  readonly onClick: (event: MouseEvent) => void;
}

export function IdRow({ field, summary, index, mark, focused, onClick }: IdRowProps): JSX.Element {
  const { id, name, lines, errors } = summary;
  const hasLevels = census.value?.hasLevels;
  const title = [
    [ID_WORDS[field].label, id, name].filter(Boolean).join(' '),
    countOf(lines, 'line') + (hasLevels ? `, ${countOf(errors, 'error')}` : ''),
    lifetimeText(summary, census.value?.clock ?? null),
    mark === 'hidden' && 'Hidden by the filter',
  ];
  return (
    <div
      id={rowId(index)}
      class={['id-row', mark, focused && 'focused'].filter(Boolean).join(' ')}
      style={{ top: `${index * ROW_HEIGHT}px`, '--id-color': idColor(id) }}
      role="row"
      aria-rowindex={index + 2}
      aria-selected={mark === 'kept'}
      title={title.filter(Boolean).join('\n')}
      data-vscode-context={JSON.stringify({
        webviewSection: 'ids',
        [field]: id,
        preventDefaultContextMenuItems: true,
      })}
      onClick={onClick}
    >
      <div class="id-label" role="gridcell">
        <span class="id-text">{id}</span>
        {name !== null && <span class="id-name">{name}</span>}
      </div>
      <div class="id-lines" role="gridcell">
        {formatCount(lines)}
      </div>
      {hasLevels && (
        <div class="id-errors" role="gridcell">
          {errors > 0 && formatCount(errors)}
        </div>
      )}
      <Activity field={field} summary={summary} />
    </div>
  );
}
