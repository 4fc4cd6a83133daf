/** The marks behind the vertical thumb. They are SVG so that they take the theme's colours through CSS. */
import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { published } from '../bridge';
import { themeColor } from '../colors';
import { filterScan, status } from '../store';
import { viewport } from './instance';
import { rulerBands } from './ruler-bands';
import type { Scale } from './scale';

const LANE_LEFT = { left: 1, center: 5, right: 10 };
const LANE_WIDTH = { left: 4, center: 5, right: 4 };

const lanes = published<'ruler'>('ruler', {});

interface RulerProps {
  readonly scale: ReadonlySignal<Scale>;
  readonly track: number;
}

function Lanes({ scale, track }: RulerProps): JSX.Element {
  const view = viewport.scroller.view.value;
  const shown = {
    size: status.value?.size ?? 0,
    floor: view?.floor ?? 0,
    passing: view?.mode === 'text' && view.filter ? filterScan.value?.density : undefined,
  };
  return (
    <>
      {Object.entries(lanes.value).map(([name, { color, side, density }]) => (
        <g key={name} data-lane={name} style={{ fill: themeColor(color) }}>
          {rulerBands(density, shown, scale.value, track).map(({ top, height, strength }) => (
            <rect x={LANE_LEFT[side]} width={LANE_WIDTH[side]} y={top} height={height} opacity={strength} />
          ))}
        </g>
      ))}
    </>
  );
}

function CursorMark({ scale, track }: RulerProps): JSX.Element | null {
  if (viewport.scroller.lines.value.length === 0) return null;
  const y = scale.value.fractionAt(viewport.cursor.range.value.head.offset) * (track - 2);
  return <rect class="ruler-cursor" x={0} width="100%" y={Math.round(y)} height={2} />;
}

export function Ruler(props: RulerProps): JSX.Element {
  return (
    <svg class="ruler" aria-hidden="true">
      <Lanes {...props} />
      <CursorMark {...props} />
    </svg>
  );
}
