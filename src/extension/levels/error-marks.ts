/** The errors along the scrollbar. An open histogram counts them anyway; otherwise a filter's scan does. */
import { isDeepStrictEqual } from 'node:util';
import { ERROR_TERM } from '../../engine/log/error-steps';
import type { FilterScan } from '../../engine/query/filter-scan';
import { narrowedBy } from '../../model/filter';
import { RULER_BUCKETS } from '../../protocol/core';
import type { Viewer } from '../editor/viewer';
import { hasField } from '../layout/required';
import { backgroundOf } from '../services/background';
import { histogramOf } from '../time/histogram';

export function attachErrorMarks(viewer: Viewer): void {
  const { doc } = viewer;
  const background = backgroundOf(viewer);
  const histogram = histogramOf(viewer);
  let held: FilterScan | undefined;
  let drawn: readonly number[] | undefined;

  const hold = (scan: FilterScan | undefined): void => {
    held?.release();
    held = scan;
  };

  const count = (): readonly number[] | undefined => {
    const { mode, filter, rawAnsi } = viewer.view;
    const wanted = mode === 'text' && hasField(viewer, 'level');
    if (!wanted || (filter === null && histogram.counts)) {
      hold(undefined);
      return wanted ? histogram.errorDensity(RULER_BUCKETS) : undefined;
    }
    // A scan that F8 began has marks to show even where none may run unasked.
    const errors = narrowedBy(filter, [ERROR_TERM]);
    const known = doc.scans.existing(errors, rawAnsi);
    if (known?.status().state !== 'done' && !background.mayRun([known])) hold(undefined);
    else if (!known || held !== known) hold(doc.filter(errors, { rawAnsi }));
    return (held ?? known)?.density(RULER_BUCKETS);
  };

  const draw = (): void => {
    const density = count();
    if (isDeepStrictEqual(density, drawn)) return;
    drawn = density;
    const lane = { color: 'editorOverviewRuler.errorForeground', side: 'right' } as const;
    viewer.setLane('errors', density ? { ...lane, density } : null);
  };
  background.onChange(draw);
  viewer.own(() => hold(undefined));
}
