import type { Feature } from '../feature';
import { attachErrorMarks } from './error-marks';
import { stepToError } from './error-steps';
import { filterByLevel, filterByRowLevel } from './level-filter';

export const levels: Feature = {
  commands: {
    'hugeFile.filterByLevel': filterByLevel,
    'hugeFile.keepLevel': (viewer, _args, menu) => filterByRowLevel(viewer, menu, false),
    'hugeFile.hideLevel': (viewer, _args, menu) => filterByRowLevel(viewer, menu, true),
    'hugeFile.nextError': (viewer) => stepToError(viewer, 'down'),
    'hugeFile.previousError': (viewer) => stepToError(viewer, 'up'),
  },
  attach: attachErrorMarks,
};
